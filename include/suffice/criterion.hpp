#pragma once

#include <string_view>

namespace suffice {

/// What it takes for a row to go.
enum class Criterion {
  pareto,    ///< One kept row is at least as bad in every column.
  convex,    ///< At each x >= 0, some kept row is at least as bad.
  pairwise,  ///< One kept row is at least as bad for every decision.
  hull,      ///< At each blend of decisions, some kept row is at least as bad.
  exact,     ///< For each decision, some kept row is at least as bad.
};

std::string_view to_string(Criterion criterion);

/// Takes a criterion's name or the paper's label for it, such as "Red-4S", in any letter case.
/// Throws InputError for anything else.
Criterion parse_criterion(std::string_view name);

}  // namespace suffice
