#pragma once

#include "core/irreducible.hpp"
#include "recourse/scoring.hpp"

namespace suffice::internal {

/// In the terms of costs.
struct TwoStageOptimum {
  /// By the model's variables, of which the recourse means nothing. Empty if none was found.
  std::vector<double> decision;
  SizedSum objective{infinity};
  std::size_t worst_row = 0;
  double bound = -infinity;
  /// They alone prove the bound. Those that its multipliers do without come first.
  Rows rows = {};
  std::size_t idle_rows = 0;
  Status status = Status::complete;
};

/// By column-and-constraint generation (Zeng and Zhao). Throws UnboundedError, and an EmptySetError
/// that names rows which conflict.
TwoStageOptimum solve_two_stage(const TwoStageProblem& problem, double gap, const RunControl& run);

/// Throws EmptySetError if the constraints that all rows share plainly leave no decision.
void require_decision(const TwoStageProblem& problem, const RunControl& run);

/// Of the optimum's rows, those that its bound needs.
Irreducible support_of(const TwoStageProblem& problem, const TwoStageOptimum& optimum,
                       const RunControl& run);

}  // namespace suffice::internal
