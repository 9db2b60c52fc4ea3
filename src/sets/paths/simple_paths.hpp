#pragma once

#include <memory>

#include "sets/paths/trip.hpp"
#include "suffice/sets.hpp"

namespace suffice::internal {

/// How much work may go into storing a trip's paths, before its oracle becomes a search.
struct PathBudget {
  /// Steps of a walk along every path.
  std::size_t walk;
  /// States of a sweep across the graph.
  std::size_t sweep;
};

/// The simple paths between two different nodes. There must be one.
Set::Member simple_paths(std::shared_ptr<const Network> network, std::size_t source,
                         std::size_t target, PathBudget budget);

/// Turns the trips on large networks with cycles and no detour limit into WidePaths.
void avoid_diagrams(std::vector<Set::Member>& members, std::size_t fewest_links = 400);

}  // namespace suffice::internal
