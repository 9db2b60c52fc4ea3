#pragma once

#include "core/costs.hpp"
#include "sets/paths/trip.hpp"

namespace suffice::internal {

/// A graph whose walks from source to target stand for some of a trip's paths. Each link is a
/// stretch of the trip's own links, and is its own column.
struct Corridor {
  Corridor() = default;
  Corridor(const Network& network, std::size_t from, std::size_t to);

  /// Keeps the walks that cost `limit` or less, and joins the links that have no junction between
  /// them. The costs are by link, and >= 0.
  Corridor narrowed(std::span<const double> costs, double limit) const;
  Corridor without(std::size_t link) const;
  /// The walks that take this link: a copy of the graph before it, and one after it.
  Corridor through(std::size_t link) const;

  /// The costs of each link, from those of the trip's columns. There must be a link.
  Table table_from(const Costs& costs) const;
  /// The trip's columns on these links.
  Decision columns_on(std::span<const Term> taken) const;
  /// One unit of flow. Cycles cost something, so it needs no constraint against them.
  LinearModel flow_model() const;

  void add(std::size_t from, std::size_t to, Rows columns);

  std::size_t nodes = 0;
  std::size_t source = 0;
  std::size_t target = 0;
  std::vector<Link> links;
  /// By link: the trip's columns.
  std::vector<Rows> stretches;
};

}  // namespace suffice::internal
