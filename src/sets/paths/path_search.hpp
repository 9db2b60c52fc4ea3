#pragma once

#include "sets/paths/trip.hpp"
#include "suffice/feasible_set.hpp"

namespace suffice::internal {

/// The cheapest simple path of a trip by branch and bound, for trips too large for a diagram.
/// It gives up after `budget` steps, and then returns its best path with a weaker bound.
/// Without negative cycles and a length limit, it goes straight to the optimum.
Optimum search_paths(const Trip& trip, const Query& query, std::size_t budget);

}  // namespace suffice::internal
