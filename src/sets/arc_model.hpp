#pragma once

#include <span>

#include "sets/graph.hpp"
#include "suffice/linear_model.hpp"

namespace suffice::internal {

/// A linear model in the making, for decisions that choose links.
struct ArcModel {
  /// Each column is 0/1, and is 1 if one of its links is chosen.
  ArcModel(std::size_t columns, std::span<const Link> all_links);

  /// For each node, the sum of the chosen links that have it at this end. It has no bounds yet.
  std::vector<Constraint> degrees(std::size_t nodes, std::size_t Link::* end) const;

  /// Gives each node a rank that rises along chosen links, after Miller, Tucker and Zemlin.
  void forbid_cycles(std::size_t nodes);

  std::span<const Link> links;
  /// By link. It is the column's own variable unless the column has two links.
  std::vector<std::size_t> variables;
  LinearModel model;
};

}  // namespace suffice::internal
