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
  /// By constraint and variable, where `constant` is the right-hand side: the factor on each
  /// column, and on the one after the last for the certain part.
  std::map<std::pair<std::size_t, std::size_t>, std::map<std::size_t, double>> entries = {};
};

/// Each column is the cost of the variable of its name. Both throw InputError.
Placement place_by_names(const std::vector<std::string>& columns, const Program& program);
Placement place_by_map(const std::vector<std::string>& columns, const Program& program,
                       const Map& map);

/// By variable: whether one of the names, patterns or lists has it. Throws InputError.
std::vector<bool> named_variables(const Program& program, const std::vector<std::string>& lists);

}  // namespace suffice::internal
