#pragma once

// A row's lead over another at a decision x is judged against the costs involved,
// (|row| + |other|) . |x|. So neither units nor huge costs in unused columns matter.
//
// The thresholds are staggered so that rounding cannot leave a lead without a verdict. A row is at
// most two drops away from the kept rows, which keeps the total slack below 1e-9 of its own costs.

namespace suffice::internal::tolerance {

/// Rows this close to the worst one count as worst too.
inline constexpr double tie = 0.5e-10;
/// A larger lead is a reason to stay.
inline constexpr double witness = 1e-10;
/// A row that never leads by more may go.
inline constexpr double drop = 2e-10;
/// What the checker accepts.
inline constexpr double check = 2.5e-10;

}  // namespace suffice::internal::tolerance
