#pragma once

#include <string>
#include <vector>

#include "solver/tightening.hpp"
#include "solver/wide.hpp"

namespace suffice::internal {

/// What a user calls the parts of a model. Any may be missing or empty.
struct ModelNames {
  std::vector<std::string> variables = {};
  std::vector<std::string> constraints = {};
};

/// The bounds of each variable.
using Box = std::vector<Interval>;

/// The feasible region of a model, prepared once for all the problems that are posed over it.
struct Region {
  explicit Region(LinearModel given, ModelNames given_names = {});

  bool is_integer(std::size_t variable) const { return model.variables[variable].integer; }

  /// Whether the point, which is within the bounds, meets every constraint as it was given: within
  /// `feasibility_tolerance`, or to the last digit of a double.
  bool holds(std::span<const Wide> point) const;
  bool holds_exactly(std::span<const Wide> point) const;

  /// For messages.
  std::string variable_name(std::size_t variable) const;
  std::string constraint_name(std::size_t constraint) const;

  /// As given, with whole bounds on the integer variables.
  LinearModel model;
  ModelNames names;
  Tightening tightened;

  std::vector<WideConstraint> given_constraints;
  /// The tightened ones, and then the cuts.
  std::vector<WideConstraint> constraints;
  /// For LPs. Implied bounds on continuous variables are left out, as they only add degeneracy.
  Box bounds;
  Box implied_bounds;
  std::vector<std::size_t> integers;
  /// By variable: a power of two near its usual amount. See scaling.hpp.
  std::vector<double> units;
};

/// By how much a point may miss a constraint: 1e-9 of its terms, but at most 1e-6 of one unit of
/// any variable in it, so that no big-M buys slack; and on top, the rounding of its amounts and its
/// side to doubles.
double feasibility_tolerance(const WideConstraint& constraint, std::span<const Wide> point);

}  // namespace suffice::internal
