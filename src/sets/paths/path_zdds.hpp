#pragma once

#include <optional>

#include "sets/paths/trip.hpp"
#include "sets/zdd.hpp"

// Ways to store all of a trip's paths. Those with a `budget` give up after so many steps or states,
// or at the deadline.

namespace suffice::internal {

/// The trip's own graph. It must have no cycle and no length limit.
Zdd acyclic_zdd(const Trip& trip);

/// Walks along every path, and merges their equal endings.
std::optional<Zdd> walked_zdd(const Trip& trip, std::size_t budget, const Deadline& deadline);

/// Sweeps across the graph, and merges the partial paths that cross the sweep line alike (Knuth's
/// frontier method). Its size depends on the graph's width, not on the number of paths.
/// It ignores a length limit.
std::optional<Zdd> frontier_zdd(const Trip& trip, std::size_t budget, const Deadline& deadline);

}  // namespace suffice::internal
