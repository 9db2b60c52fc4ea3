#pragma once

#include <optional>
#include <vector>

#include "sets/diagram.hpp"
#include "sets/graph.hpp"

namespace suffice {

/// The part of a graph that matters for simple paths between two different nodes.
struct Trip {
  /// Leaves out loops, links into the source or out of the target, and links that are on no walk
  /// between them. No link is left if there is no path.
  Trip(std::size_t node_count, const std::vector<Link>& all_links, std::size_t from,
       std::size_t to);

  std::size_t nodes;
  std::size_t source;
  std::size_t target;
  std::vector<Link> links;

  /// For each node, the links that leave it.
  std::vector<std::vector<Link>> outgoing() const;
};

/// The trip's paths, or nothing if its links hold a cycle.
std::optional<Diagram> acyclic_diagram(const Trip& trip);

/// One unit of flow from source to target, for a trip without cycles.
LinearModel flow_model(const Trip& trip, std::size_t columns);

}  // namespace suffice
