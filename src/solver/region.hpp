#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "solver/tightening.hpp"
#include "solver/wide.hpp"
#include "suffice/run.hpp"

namespace suffice::internal {

/// What a user calls the parts of a model. Any may be missing or empty.
struct ModelNames {
  std::vector<std::string> variables = {};
  std::vector<std::string> constraints = {};
};

/// The bounds of each variable.
using Box = std::vector<Interval>;

struct QuickRegion;

/// The feasible region of a model, prepared once for all the problems that are posed over it.
struct Region {
  explicit Region(LinearModel given, ModelNames given_names = {});

  /// The same without the demand for whole numbers, but with all that follows from it here.
  std::shared_ptr<const Region> relaxed() const;

  /// The same with more constraints, which come after the given ones and imply no bounds.
  std::shared_ptr<const Region> limited(const std::vector<Constraint>& limits) const;

  bool is_integer(std::size_t variable) const { return model.variables[variable].integer; }

  /// Then a claim should not rest on HiGHS, even if that takes long.
  bool has_few_integers() const { return integers.size() <= 24; }

  /// Whether the point, which is within the bounds, meets every constraint as it was given: within
  /// `feasibility_tolerance`, or to the last digit of a double.
  bool holds(std::span<const Wide> point) const;
  bool holds_exactly(std::span<const Wide> point) const;

  /// Made at the first call. Null if the quick solver does not take this region.
  const QuickRegion* quick(const Deadline& deadline) const;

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

 private:
  /// A copy of a region is there to be changed, so it makes its own.
  struct Cache {
    Cache() = default;
    Cache(const Cache& /*other*/) {}
    Cache& operator=(const Cache&) = delete;

    std::once_flag is_made;
    std::shared_ptr<const QuickRegion> quick;
  };

  mutable Cache cache_;
};

/// By how much a point may miss a constraint: 1e-9 of its terms, but at most 1e-6 of one unit of
/// any variable in it, so that no big-M buys slack; and on top, the rounding of its amounts and its
/// side to doubles.
double feasibility_tolerance(const WideConstraint& constraint, std::span<const Wide> point);

}  // namespace suffice::internal
