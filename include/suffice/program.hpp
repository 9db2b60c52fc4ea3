#pragma once

#include <string>
#include <vector>

#include "suffice/linear_model.hpp"

namespace suffice {

/// A linear or mixed-integer program, as a model file holds it.
struct Program {
  LinearModel region;
  /// One for each variable.
  std::vector<std::string> names;
  /// The objective's own coefficients: one for each variable, or none if all are 0.
  std::vector<double> costs = {};
  double constant = 0;
  bool maximize = false;
  /// For maps and messages: one for each constraint, or none. A name may be empty.
  std::vector<std::string> constraint_names = {};
  /// By constraint, the constants that stood on the left and have been taken off its sides. They
  /// still apply when a map replaces a side.
  std::vector<Term> left_constants = {};
};

}  // namespace suffice
