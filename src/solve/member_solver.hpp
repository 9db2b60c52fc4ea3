#pragma once

#include "core/running_scores.hpp"
#include "problem/problem.hpp"
#include "solve/incumbent.hpp"
#include "solver/minimize.hpp"

namespace suffice::internal {

/// One member's robust problem.
struct Task {
  const Costs& costs;
  const Panel& all_rows;
  const FeasibleSet& set;
  const Deadline& deadline;
  Incumbent& incumbent;
};

/// The panel has every row. Both must outlive the result.
Minimax worst_row_of(const Costs& costs, const Panel& rows, double tolerance);

/// Each of these returns early at the deadline.
void solve_by_enumeration(const Task& task, RunningScores& scores);
/// Bounds from mixtures, with branching or without. It knows no certain costs.
void solve_by_oracle(const Task& task, int root_rounds, bool branches);
/// For WidePaths, whose costs must be >= 0.
void solve_by_corridor(const Task& task, const RunControl& run);
/// The goal says how far to go. Throws UnboundedError and EmptySetError.
void solve_by_model(const Task& task, const Region& region, Goal goal);

/// Solves the members of a set over one table, by the method that suits each.
class MemberSolver {
 public:
  MemberSolver(const Problem& problem, const Table& table, double gap, const RunControl& run);

  /// In the terms of its own costs. `last_resort` is for a first decision once the deadline has
  /// passed. A `cutoff` for the incumbent is as the user counts it.
  Incumbent solve(const FeasibleSet& set, std::size_t worker, const Deadline& last_resort,
                  std::optional<double> cutoff = {});

  /// A bound that takes no search, as the user counts it: from single rows, their mean, and a
  /// model's relaxation. Throws UnboundedError.
  double quick_bound(const FeasibleSet& set, std::size_t members, const Deadline& deadline) const;

  /// A value in the terms of its own costs, as the user counts it.
  double as_given(double value) const { return costs_.as_given(value); }

 private:
  Costs costs_;
  Panel rows_;
  double gap_;
  double grain_ = 0;
  /// Known only if a member is a wide graph.
  bool has_negative_cost_ = false;
  const RunControl& run_;
  std::vector<std::optional<RunningScores>> scores_;
};

}  // namespace suffice::internal
