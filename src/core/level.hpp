#pragma once

#include <cmath>

#include "suffice/certificate.hpp"

namespace suffice::internal {

/// Only the decisions whose worst case is at most `value` are served.
///
/// A decision that is exactly at the level must count, so searches reach a little above it. The
/// thresholds are staggered as in tolerance.hpp, and far below `least_lead`, so that the sliver
/// above the level gives no row a reason to stay.
struct Level {
  bool is_set() const { return value < infinity; }

  /// What the checker demands, and what a search proves.
  double checked() const { return above(1e-13); }
  double proven() const { return above(2e-13); }
  /// A row that costs more than this shows that a decision is beyond the level.
  double exceeded() const { return above(1e-11); }
  /// A smaller lead is a tie, even at a decision that costs nothing.
  double least_lead() const { return 1e-10 * size; }
  /// For rows that will be covered in their turn, and so may be a tie above the level.
  Level widened() const { return {above(1e-9), size, best, mixture}; }

  double above(double share) const { return value + share * (size + std::abs(value)); }

  double value = infinity;
  /// The costs involved at the best decision.
  double size = 0;
  /// Hints: that decision, and a mixture under which none costs much less. It may be empty.
  Decision best = {};
  Mixture mixture = {};
};

inline const Level no_level;

}  // namespace suffice::internal
