#pragma once

#include "core/run_control.hpp"
#include "recourse/fixed_decision.hpp"

namespace suffice::internal {

/// What is known of a decision on a table.
struct Scores {
  /// Each row has a checked recourse that costs no more than `worst`.
  bool is_complete = false;
  /// The least cost in the worst row.
  SizedSum worst{-infinity};
  std::size_t worst_row = 0;
  /// A few rows outside the master: those without a recourse, or else the worst, if they are worse
  /// than the master's own.
  Rows troubles = {};
};

/// Scores the decision at a point of a master. `suspects` are the rows that are likely to be bad,
/// and it adds to them. The result does not depend on the number of threads.
Scores score(const TwoStageProblem& problem, const ExtensiveForm& master,
             std::span<const double> point, Rows& suspects, const RunControl& run);

}  // namespace suffice::internal
