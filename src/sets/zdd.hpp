#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "suffice/feasible_set.hpp"

namespace suffice::internal {

/// A zero-suppressed decision diagram (Minato), with any number of steps from a node: a set of 0/1
/// decisions, stored as the paths through an acyclic graph whose steps name columns.
/// Any number of decisions can be counted, and optimised over, in one pass over the steps.
class Zdd {
 public:
  using Node = std::uint32_t;
  /// Where every path ends.
  static constexpr Node end = 0;
  static constexpr std::uint32_t no_column = std::numeric_limits<std::uint32_t>::max();

  struct Step {
    Node next;
    std::uint32_t column;

    bool operator==(const Step&) const = default;
  };

  /// Adds a node with at least one step, each to an older node. Paths start at the newest node,
  /// and none may name a column twice.
  Node add_node(std::span<const Step> steps);

  std::size_t step_count() const { return steps_.size(); }
  double count_paths() const;

  /// Honours fixings.
  Optimum minimize(const Query& query) const;
  void enumerate(const FeasibleSet::Visitor& visit) const;

 private:
  friend class ZddBuilder;

  Node start() const { return static_cast<Node>(first_step_.size() - 2); }
  std::span<const Step> steps_from(Node node) const {
    return {steps_.data() + first_step_[node], steps_.data() + first_step_[node + 1]};
  }
  template <class Value, class Extend>
  std::pair<Value, std::optional<Decision>> cheapest_path(Value none, Value wanted,
                                                          const Extend& extend) const;

  std::vector<std::uint32_t> first_step_{0, 0};
  std::vector<Step> steps_;
};

/// Builds a diagram from its end backwards, in which no two nodes have the same steps.
class ZddBuilder {
 public:
  /// The node with these steps, or nothing if there is no step.
  std::optional<Zdd::Node> node_with(std::span<const Zdd::Step> steps);

  /// The last node that was asked for must lead to all the others.
  Zdd finish() { return std::move(zdd_); }

 private:
  Zdd::Node& slot_for(std::span<const Zdd::Step> steps);

  Zdd zdd_;
  /// An open hash table of nodes, in which Zdd::end marks a vacant slot.
  std::vector<Zdd::Node> slots_ = std::vector<Zdd::Node>(64);
};

}  // namespace suffice::internal
