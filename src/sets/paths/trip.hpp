#pragma once

#include <span>
#include <vector>

#include "sets/graph.hpp"
#include "suffice/linear_model.hpp"

namespace suffice::internal {

/// What all the trips of a family share.
struct Network {
  std::size_t nodes;
  std::size_t columns;
  std::vector<Link> links;
  /// By column, >= 0. All 0 without a detour limit.
  std::vector<double> lengths;
  /// The longest path allowed, as a multiple of the shortest.
  double detour = infinity;
  std::vector<std::string> node_names = {};
};

/// Links, listed under each node.
using Adjacency = std::vector<std::vector<Link>>;

Adjacency adjacency(std::size_t nodes, std::span<const Link> links, std::size_t Link::* end);

/// Dijkstra's algorithm. Follows each link listed under a node to its `far` end.
std::vector<double> distances(const Adjacency& links, std::size_t start, std::size_t Link::* far,
                              std::span<const double> lengths);

/// The part of a network that matters for the simple paths between two nodes. There must be one.
struct Trip {
  Trip(const Network& whole, std::size_t from, std::size_t to);

  /// Whether a path that has this length at `node` can still arrive within the limit.
  bool is_in_reach(std::size_t node, double length) const {
    return length + to_target[node] <= longest;
  }

  const Network& network;
  std::size_t source;
  std::size_t target;
  /// Without loops, links into the source or out of the target, and links on no short enough walk.
  std::vector<Link> links;
  Adjacency leaving;
  std::vector<double> to_target;
  /// The length that no path may exceed; infinite without a detour limit.
  double longest;
  /// The nodes that have links, each before all that lead to it. Empty if there is a cycle.
  std::vector<std::size_t> backward_order;
};

/// One unit of flow from source to target, within the length limit and without cycles.
LinearModel flow_model(const Trip& trip);

}  // namespace suffice::internal
