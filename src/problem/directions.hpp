#pragma once

#include <optional>

#include "suffice/sets.hpp"

// A two-stage model is reduced as a plain table is over all x >= 0, once each column is turned so
// that more of it is never better for any decision.

namespace suffice::internal {

/// Each column times 1 or -1, or 0 if no model uses it. A column with no direction must be equal in
/// a row and its reason, so its negative follows after the last one. With `maximize`, less is
/// worse, as in any table of profits. All members must be two-stage models.
Table oriented(const Table& table, std::span<const Set::Member> members, bool maximize);

/// Why a decision's cost need not be convex in the scenario. Nothing if it is.
std::optional<std::string> obstacle_to_convexity(std::span<const Set::Member> members);

}  // namespace suffice::internal
