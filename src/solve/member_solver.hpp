#pragma once

#include "core/running_scores.hpp"
#include "solve/incumbent.hpp"

namespace suffice {

/// Solves the members of a set over one table, by the method that suits each.
class MemberSolver {
 public:
  MemberSolver(const Table& table, bool maximize, double gap, const RunControl& run);

  /// In the terms of its own costs. `last_resort` is for a first decision once the deadline has
  /// passed.
  Incumbent solve(const FeasibleSet& set, std::size_t worker, const Deadline& last_resort);

  /// A bound that takes no search, as the user counts it: from single rows, their mean, and a
  /// model's relaxation. Throws UnboundedError.
  double quick_bound(const FeasibleSet& set, std::size_t members, const Deadline& deadline) const;

  /// A value in the terms of its own costs, as the user counts it.
  double as_given(double value) const {
    return value / (costs_.holds_profits() ? -costs_.unit() : costs_.unit());
  }

 private:
  Costs costs_;
  Panel rows_;
  double gap_;
  double grain_;
  const RunControl& run_;
  std::vector<std::optional<RunningScores>> scores_;
};

}  // namespace suffice
