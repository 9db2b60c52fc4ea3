#pragma once

#include <memory>

#include "suffice/criterion.hpp"
#include "suffice/sets.hpp"

// Which algorithm runs, by what a set can do. The methods ask here, and not for the set's traits.

namespace suffice::internal {

struct Region;

enum class Algorithm {
  enumeration,
  /// Over the hull, with the set's oracle alone.
  double_oracle,
  /// One LP over the description's relaxation, and then the double oracle.
  relaxation_first,
  /// Branch and bound on the columns, with the double oracle at each node.
  branching,
  /// Branch and bound on the description's integer variables.
  mip,
  /// For WidePaths: the double oracle, with branching or without, over the flows. For the optimum,
  /// a model of the few links that a better path could use.
  flows,
  branching_on_flows,
  corridor,
};

struct Choice {
  Algorithm algorithm;
  /// For those that need a description. With `branching`, its LPs are worth a try first.
  std::shared_ptr<const Region> region = {};
};

/// For "is there an x at which this row beats those?", and for the robust optimum, on one set.
Choice choose_for_hull(const FeasibleSet& set);
Choice choose_for_decisions(const FeasibleSet& set, bool has_level);
Choice choose_for_optimum(const FeasibleSet& set, std::size_t rows, const Deadline& deadline);

/// The rough cost of one oracle call, by which work is shared and rationed.
double oracle_steps(const FeasibleSet& set);
bool is_nonnegative(const FeasibleSet& set);
/// A decision is its columns, and costs nothing besides.
bool is_plain(const FeasibleSet& set);

/// Rough step counts of the ways to ask about some rows.
struct Estimates {
  bool favour_enumeration() const { return enumeration <= search; }

  double enumeration;
  double hull;
  double search;
};

/// What holds for a problem's whole range.
struct Plan {
  Plan() = default;
  Plan(std::span<const Set::Member> members, const FeasibleSet& all, Criterion criterion,
       const Deadline& deadline);

  Estimates estimates(std::size_t rows) const;

  double oracle_steps = 0;
  /// Infinite unless they can be listed.
  double decisions = infinity;
  bool is_nonnegative = false;
  /// Every member is, so that `exact` is `hull`.
  bool is_convex = false;
  /// The criterion is `exact`, and can do better than `hull`: some member is not convex, and each
  /// offers more than its oracle.
  bool searches_decisions = false;
};

}  // namespace suffice::internal
