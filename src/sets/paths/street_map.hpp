#pragma once

#include <memory>

#include "sets/paths/trip.hpp"

namespace suffice::internal {

/// A network with its links listed under each node. The trips of a family share it.
struct StreetMap {
  /// A link as seen from one of its ends.
  struct Step {
    std::uint32_t link;
    std::uint32_t far_end;
    std::uint32_t column;
  };

  explicit StreetMap(std::shared_ptr<const Network> whole);

  const Link& link(std::size_t number) const { return network->links[number]; }
  bool has_cycle() const;
  /// Each column is one link, so that fixing it says which way to go.
  bool is_directed() const { return network->links.size() == network->columns; }

  std::shared_ptr<const Network> network;
  std::vector<std::vector<Step>> leaving;
  std::vector<std::vector<Step>> entering;
};

/// The cheapest way to send one unit from source to target with at most one on each link: a path,
/// and cycles wherever they pay. Fixings need a directed map, and the bound is then for the simple
/// paths that obey them.
Optimum cheapest_flow(const StreetMap& map, std::size_t source, std::size_t target,
                      const Query& query);

/// A simple path from source to target that uses only the flow's columns.
Decision path_within(const StreetMap& map, std::size_t source, std::size_t target,
                     const Decision& flow);

}  // namespace suffice::internal
