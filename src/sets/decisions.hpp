#pragma once

#include "suffice/sets.hpp"

namespace suffice::internal {

/// The set of these decisions, of which there must be one.
Set::Member listed_decisions(std::vector<Decision> decisions, std::size_t columns);

}  // namespace suffice::internal
