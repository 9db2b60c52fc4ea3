#pragma once

#include "suffice/sets.hpp"

namespace suffice::internal {

bool has_certain_costs(const FeasibleSet& set);

/// The set with one more column, which holds its certain costs in this unit.
Set::Member with_certain_amount(const Set::Member& set, double unit);

}  // namespace suffice::internal
