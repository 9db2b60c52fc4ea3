#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "suffice/linear_model.hpp"

namespace suffice {

/// What follows from one constraint and the bounds that are known so far.
struct Deduction {
  std::size_t constraint = 0;
  /// Narrower bounds, by variable.
  std::vector<std::pair<std::size_t, Variable>> bounds = {};
  /// A stronger form of the constraint. It differs in its side, and in the coefficient of
  /// `trigger`, an integer variable whose lower bound is 0.
  std::optional<Constraint> replacement = {};
  std::size_t trigger = 0;
};

/// A model with the same solutions, and the steps that lead to it.
struct Tightening {
  LinearModel model;
  std::vector<Deduction> deductions;
};

/// Finds implied bounds, and shrinks each big-M to the amount that it has to allow: bound
/// propagation and coefficient reduction, as in Savelsbergh, "Preprocessing and probing techniques
/// for mixed integer programming problems". Bounds never come to cross.
Tightening tighten(LinearModel model);

}  // namespace suffice
