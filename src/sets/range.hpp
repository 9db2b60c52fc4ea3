#pragma once

#include "core/costs.hpp"
#include "core/run_control.hpp"
#include "suffice/criterion.hpp"
#include "suffice/sets.hpp"

namespace suffice {

/// Where x ranges under a criterion.
struct Range {
  /// As applied: without a set, `pairwise` is `pareto`, and `hull` and `exact` are `convex`.
  Criterion criterion;
  /// Never empty. Under `pareto` and `convex` it is all x >= 0, whatever the set.
  std::vector<Set::Member> members;
  /// The members as one set.
  Set::Member all;

  bool is_orthant() const {
    return criterion == Criterion::pareto || criterion == Criterion::convex;
  }
};

inline Costs::Scaling scaling_for(const Range& range) {
  return range.is_orthant() ? Costs::Scaling::each_column : Costs::Scaling::whole_table;
}

bool is_nonnegative(const FeasibleSet& set);

/// Prepares the set. Throws InputError if the set does not fit the table or the criterion, and
/// EmptySetError.
Range range_of(const Table& table, const Set& set, Criterion criterion, const RunControl& run);

}  // namespace suffice
