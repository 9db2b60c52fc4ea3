#pragma once

#include "exact_reference.hpp"
#include "two_stage_cases.hpp"

// Two-stage problems in rationals. Values are costs: infinity if there is no solution, and minus
// infinity if there is no limit. Integer variables need finite bounds.

namespace suffice::testing {

/// Of the one model that has a copy of the recourse for each of these rows.
double exact_optimum(const TwoStageCase& posed, const Rows& rows);

/// Of a decision in one row. Each constraint may be missed by `slack` of the size of its fixed
/// part.
double exact_cost(const TwoStageCase& posed, const std::vector<double>& decision, std::size_t row,
                  double slack = 0);

}  // namespace suffice::testing
