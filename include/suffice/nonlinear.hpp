#pragma once

#include <functional>
#include <span>

#include "suffice/reduce.hpp"

namespace suffice {

/// f(x, c): the cost of a decision under a scenario. It is called from one thread only.
using Objective =
    std::function<double(std::span<const double> decision, std::span<const double> scenario)>;

/// Reduces for any objective over a list of decisions, one a row. They need not have as many
/// columns as the table. Takes memory for one number per scenario and decision.
/// Throws InputError unless the criterion is `pairwise` or `exact`, if a certificate is asked for
/// (`verify` could not check it), and if the objective returns a value that is not finite.
Reduction reduce_nonlinear(const Table& table, const Table& decisions, const Objective& objective,
                           const ReduceOptions& options = {});

}  // namespace suffice
