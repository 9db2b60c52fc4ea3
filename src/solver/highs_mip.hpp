#pragma once

#include "solver/branch_and_bound.hpp"

namespace suffice::internal {

/// What HiGHS says about a MIP.
struct SolverWord {
  /// Only if there is no fault.
  double bound = -infinity;
  /// Why it is not believed, if that lies in the model.
  std::optional<std::string> fault = {};
  bool is_out_of_nodes = false;
};

/// Hands the problem that `search` has not finished to HiGHS, for its cuts and heuristics. The
/// points that it finds are checked, and offered to the search.
SolverWord ask_highs(const Region& region, const Minimax& objective, const Goal& goal,
                     BranchAndBound& search, double nodes, const Deadline& deadline);

}  // namespace suffice::internal
