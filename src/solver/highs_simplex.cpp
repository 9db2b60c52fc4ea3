// HiGHS finds the basis. Iterative refinement with its factorisation then gives that basis's
// solution to wide accuracy: residuals are computed wide, and corrections in plain doubles.

#include <algorithm>
#include <optional>

#include "solver/scaling.hpp"
#include "solver/simplex.hpp"
#include "solver/solver.hpp"

namespace suffice::internal {
namespace {

using Outcome = LpAnswer::Outcome;

constexpr int most_refinements = 5;

/// Brings the largest residual to about 1, and returns its size before; 0 if there is none.
double normalize(std::vector<double>& residuals) {
  double largest = 0;
  for (const double residual : residuals) largest = std::max(largest, std::abs(residual));
  if (largest == 0 || !std::isfinite(largest)) return 0;
  for (double& residual : residuals) residual /= largest;
  return largest;
}

/// What is left of a value that the correction all but cancels is the correction's own noise.
void correct(Wide& value, double correction, double size) {
  if (std::abs(correction) < 1e-13) return;
  value += correction * size;
  if (value.size() < 1e-9 * std::abs(correction * size)) value = 0;
}

double residual_of(const WideSum& sum) {
  return sum.value.size() > 4 * sum.error ? sum.value.high : 0;
}

Wide nearest_end(const Interval& range, double value) {
  const Wide end = range.upper.high - value < value - range.lower.high ? range.upper : range.lower;
  return end.is_finite() ? end : range.clamp(0);
}

class HighsSimplex final : public Simplex {
 public:
  HighsSimplex(const LinearProgram& program, std::vector<double> units, double cost_unit,
               bool is_strict)
      : program_(program),
        units_(std::move(units)),
        cost_unit_(cost_unit),
        solver_(scaled_model()) {
    std::vector<double> costs;
    costs.reserve(units_.size());
    for (const Wide& cost : program.costs)
      costs.push_back(within_reach(cost.high * units_[costs.size()] / cost_unit_));
    solver_.set_costs(costs);
    solver_.use_devex();
    if (is_strict) solver_.tighten_tolerances();
  }

  LpAnswer solve(const Deadline& deadline) override {
    catch_up();
    const SolverResult result = solver_.solve(deadline);
    const std::optional<Solver::Basis> basis = solver_.basis(result.outcome);
    if (!basis) return {};

    LpAnswer answer{.is_basic = std::vector<bool>(units_.size())};
    answer.is_basic.resize(ranges_.size());
    for (const std::size_t index : basis->basic) answer.is_basic[index] = true;
    answer.values = refined_values(*basis, answer.is_basic);
    if (result.outcome == SolverResult::Outcome::unbounded) {
      answer.outcome = Outcome::unbounded;
      for (const double step : basis->ray)
        answer.ray.emplace_back(step * units_[answer.ray.size()]);
      // One nonbasic constraint may be what moves along the ray.
      refine(answer.ray, *basis, answer.is_basic,
             [](const Interval& /*sides*/, const WideSum& step) {
               return step.value.size() > 1e-7 * step.size ? step.value : 0;
             });
    } else {
      const bool is_optimal = result.outcome == SolverResult::Outcome::optimal;
      answer.outcome = is_optimal ? Outcome::optimal : Outcome::infeasible;
      answer.multipliers = refined_multipliers(*basis, answer.is_basic, is_optimal);
    }
    return answer;
  }

 private:
  Constraint scaled_constraint(const WideConstraint& given) {
    Constraint constraint{{}, given.sides.lower.high, given.sides.upper.high};
    for (const auto& [variable, value] : given.terms)
      constraint.terms.push_back({variable, value.high});
    constraint_units_.push_back(scale_constraint(constraint, units_));
    ranges_.push_back(given.sides);
    return constraint;
  }

  LinearModel scaled_model() {
    LinearModel model;
    ranges_ = program_.bounds;
    for (const auto& [lower, upper] : ranges_) {
      const double unit = units_[model.variables.size()];
      model.variables.push_back({lower.high / unit, upper.high / unit});
    }
    for (const WideConstraint& constraint : program_.constraints)
      model.constraints.push_back(scaled_constraint(constraint));
    return model;
  }

  void catch_up() {
    while (constraint_units_.size() < program_.constraints.size())
      solver_.add_constraint(scaled_constraint(program_.constraints[constraint_units_.size()]));
    for (std::size_t index = 0; index < ranges_.size(); ++index) {
      if (ranges_[index] == program_.range(index)) continue;
      const auto [lower, upper] = ranges_[index] = program_.range(index);
      if (index < units_.size()) {
        solver_.set_bounds(index, lower.high / units_[index], upper.high / units_[index]);
      } else {
        const double unit = constraint_units_[index - units_.size()];
        solver_.set_constraint_bounds(index - units_.size(), lower.high / unit, upper.high / unit);
      }
    }
  }

  /// So that the nonbasic variables and constraints are at their bounds.
  std::vector<Wide> refined_values(const Solver::Basis& basis, const std::vector<bool>& is_basic) {
    std::vector<Wide> values;
    for (std::size_t variable = 0; variable < units_.size(); ++variable) {
      const double value = basis.values[variable] * units_[variable];
      values.push_back(is_basic[variable] ? value : nearest_end(ranges_[variable], value));
    }
    refine(values, basis, is_basic, [](const Interval& sides, const WideSum& activity) {
      return nearest_end(sides, activity.value.high);
    });
    return values;
  }

  /// Moves the basic variables until each nonbasic constraint has the activity that `aim` wants.
  template <class Aim>
  void refine(std::vector<Wide>& values, const Solver::Basis& basis,
              const std::vector<bool>& is_basic, const Aim& aim) {
    std::vector<double> residuals(constraint_units_.size());
    for (int round = 0; round < most_refinements; ++round) {
      for (std::size_t index = 0; index < residuals.size(); ++index) {
        if (is_basic[units_.size() + index]) continue;
        WideSum excess = dot(program_.constraints[index].terms, values);
        excess.add(-aim(program_.constraints[index].sides, excess));
        residuals[index] = -residual_of(excess) / constraint_units_[index];
      }
      const double size = normalize(residuals);
      if (size == 0) break;
      const std::vector<double> corrections = solver_.solve_with_basis(residuals);
      for (std::size_t at = 0; at < corrections.size(); ++at) {
        const std::size_t variable = basis.basic[at];
        if (variable < units_.size())
          correct(values[variable], corrections[at], size * units_[variable]);
      }
    }
  }

  /// So that the basic variables have no reduced cost. In a Farkas ray, one of them keeps its own.
  std::vector<Wide> refined_multipliers(const Solver::Basis& basis,
                                        const std::vector<bool>& is_basic, bool with_costs) {
    std::vector<Wide> multipliers;
    multipliers.reserve(constraint_units_.size());
    for (const double unit : constraint_units_)
      multipliers.emplace_back(basis.multipliers[multipliers.size()] * cost_unit_ / unit);
    std::vector<double> residuals(multipliers.size());
    for (int round = 0; round < most_refinements; ++round) {
      const std::vector<WideSum> reduced = reduced_costs(multipliers, is_basic, with_costs);
      for (std::size_t at = 0; at < residuals.size(); ++at) {
        const std::size_t variable = basis.basic[at];
        if (variable >= units_.size()) continue;
        const WideSum& cost = reduced[variable];
        const bool is_meant = !with_costs && cost.value.size() > 1e-9 * cost.size;
        residuals[at] = is_meant ? 0 : residual_of(cost) * units_[variable];
      }
      const double size = normalize(residuals);
      if (size == 0) break;
      const std::vector<double> corrections = solver_.solve_with_transposed_basis(residuals);
      for (std::size_t index = 0; index < corrections.size(); ++index) {
        if (is_basic[units_.size() + index]) continue;
        correct(multipliers[index], corrections[index], size / constraint_units_[index]);
      }
    }
    return multipliers;
  }

  /// Of the basic variables only.
  std::vector<WideSum> reduced_costs(const std::vector<Wide>& multipliers,
                                     const std::vector<bool>& is_basic, bool with_costs) const {
    std::vector<WideSum> reduced(units_.size());
    for (std::size_t variable = 0; with_costs && variable < reduced.size(); ++variable)
      reduced[variable].add(program_.costs[variable]);
    for (std::size_t index = 0; index < multipliers.size(); ++index) {
      if (multipliers[index].high == 0) continue;
      for (const auto& [variable, value] : program_.constraints[index].terms) {
        if (is_basic[variable]) reduced[variable].add(-multipliers[index] * value);
      }
    }
    return reduced;
  }

  const LinearProgram& program_;
  std::vector<double> units_;
  double cost_unit_;
  std::vector<double> constraint_units_;
  /// As HiGHS has them, before scaling.
  std::vector<Interval> ranges_;
  Solver solver_;
};

}  // namespace

std::unique_ptr<Simplex> highs_simplex(const LinearProgram& program,
                                       std::vector<double> variable_units, double cost_unit,
                                       bool is_strict) {
  return std::make_unique<HighsSimplex>(program, std::move(variable_units), cost_unit, is_strict);
}

}  // namespace suffice::internal
