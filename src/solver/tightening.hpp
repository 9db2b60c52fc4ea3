#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "suffice/linear_model.hpp"

namespace suffice::internal {

/// What follows from one constraint and the bounds that are known so far.
struct Deduction {
  std::size_t constraint = 0;
  /// Narrower bounds, by variable.
  std::vector<std::pair<std::size_t, Variable>> bounds = {};
  /// A stronger form of the constraint. It differs in its side, and in the coefficient of
  /// `trigger`, an integer variable that is never negative.
  std::optional<Constraint> replacement = {};
  std::size_t trigger = 0;
  /// The replacement speaks of one other variable only, and joins the constraint as a cut.
  bool is_cut = false;
};

/// A model with the same solutions, and the steps that lead to it.
struct Tightening {
  LinearModel model;
  std::vector<Deduction> deductions = {};
  /// Every solution meets them, but the relaxation does not.
  std::vector<Constraint> cuts = {};
};

/// Finds implied bounds, shrinks each big-M to the amount that it has to allow, and splits sum x <=
/// M y into the cuts x <= u y: bound propagation, coefficient reduction and disaggregation, as in
/// Savelsbergh, "Preprocessing and probing techniques for mixed integer programming problems".
/// Bounds never come to cross.
Tightening tighten(LinearModel model);

}  // namespace suffice::internal
