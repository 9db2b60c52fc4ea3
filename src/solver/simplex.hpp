#pragma once

#include <memory>
#include <vector>

#include "solver/wide.hpp"
#include "suffice/run.hpp"

namespace suffice::internal {

/// Between two solves, bounds and sides may change, and constraints may be added.
struct LinearProgram {
  std::vector<Wide> costs;
  std::vector<Interval> bounds;
  std::vector<WideConstraint> constraints;

  /// A variable's bounds, or after the variables, the sides of a constraint.
  const Interval& range(std::size_t index) const {
    return index < bounds.size() ? bounds[index] : constraints[index - bounds.size()].sides;
  }
};

/// A hint, to be checked. Only `outcome` is set after a failure.
struct LpAnswer {
  enum class Outcome { optimal, infeasible, unbounded, failed };

  Outcome outcome = Outcome::failed;
  /// The last basic solution, feasible or not.
  std::vector<Wide> values = {};
  /// By constraint: the duals, or if infeasible a Farkas ray. Positive ones press on a lower side.
  std::vector<Wide> multipliers = {};
  /// If unbounded.
  std::vector<Wide> ray = {};
  /// For the variables, and then the constraints.
  std::vector<bool> is_basic = {};
};

/// Follows a changing LP, which must outlive it, and starts each solve from the last basis.
class Simplex {
 public:
  virtual ~Simplex() = default;

  virtual LpAnswer solve(const Deadline& deadline) = 0;
};

/// A dense tableau in wide arithmetic. It has no absolute tolerance, so it needs no scaling and
/// resolves what HiGHS cannot. It starts from the basis of `start`, if that has one.
std::unique_ptr<Simplex> dense_simplex(const LinearProgram& program, const LpAnswer& start = {});

/// HiGHS, on the LP in these units, with its solution refined to wide accuracy. Strict tolerances
/// give a better basis, but often none.
std::unique_ptr<Simplex> highs_simplex(const LinearProgram& program,
                                       std::vector<double> variable_units, double cost_unit,
                                       bool is_strict);

}  // namespace suffice::internal
