#pragma once

#include "core/irreducible.hpp"
#include "problem/problem.hpp"
#include "suffice/solve.hpp"

namespace suffice::internal {

/// Rows that alone prove the bound of a solution with a decision. None if that cannot be shown.
Irreducible support_of(const Problem& problem, const FeasibleSet& set, const Solution& solution,
                       const RunControl& run);

}  // namespace suffice::internal
