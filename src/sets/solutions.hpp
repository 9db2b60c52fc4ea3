#pragma once

#include "suffice/sets.hpp"

namespace suffice {

/// The solutions of a linear model, cut to their first `columns` variables. The oracle is a solver.
Set::Member solutions_of(LinearModel model, std::size_t columns, CertainCosts certain = {},
                         std::vector<std::string> names = {});

}  // namespace suffice
