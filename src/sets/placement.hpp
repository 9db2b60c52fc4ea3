#pragma once

#include <map>

#include "suffice/map.hpp"
#include "suffice/program.hpp"

namespace suffice::internal {

/// Where a table's columns go in a program.
struct Placement {
  /// Stands for the objective's constant among the variables.
  static constexpr std::size_t constant = -1;

  /// By column, and then for the certain part: the factor on each variable.
  std::vector<std::map<std::size_t, double>> factors;
  std::vector<std::string> warnings = {};
};

/// Each column is the cost of the variable of its name. Both throw InputError.
Placement place_by_names(const std::vector<std::string>& columns, const Program& program);
Placement place_by_map(const std::vector<std::string>& columns, const Program& program,
                       const Map& map);

}  // namespace suffice::internal
