#pragma once

#include <optional>
#include <string>

#include "solver/minimax.hpp"
#include "solver/region.hpp"

// The one policy for scaling what goes to HiGHS, whose tolerances are absolute. Variables are
// measured in their usual amounts, constraints in their usual terms, and costs by what the decision
// at hand costs. Units are powers of two, so they round nothing.

namespace suffice::internal {

/// They follow the right-hand sides. Bounds and big-Ms count only where nothing else does, since
/// they are often just large numbers. Integer variables have the unit 1.
std::vector<double> variable_units(const LinearModel& model);

/// Puts the constraint in those units, and divides it by its own, which is returned.
double scale_constraint(Constraint& constraint, std::span<const double> variable_units);

/// `involved` is the size of the costs at the decision at hand, or 0 if there is none.
double cost_unit(const Region& region, const Minimax& objective, double involved);

/// Cuts a scaled number to what HiGHS takes. Its answer is then no more than a hint.
double within_reach(double scaled);

/// What keeps HiGHS's word on this region from being good, as a phrase that names the place.
std::optional<std::string> scaling_fault(const Region& region);
/// The same for costs in this unit.
std::optional<std::string> scaling_fault(const Region& region, const Piece& piece,
                                         double cost_unit);

}  // namespace suffice::internal
