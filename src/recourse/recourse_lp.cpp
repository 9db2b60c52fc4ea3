#include "recourse/recourse_lp.hpp"

#include <algorithm>

#include "solver/quick/dual_simplex.hpp"
#include "solver/scaling.hpp"
#include "solver/solver.hpp"

namespace suffice::internal {
namespace {

using Situation = FixedDecision::Situation;

/// The recourse in its units. The changing constraints come first, and lack their shifts.
class ScaledRecourse {
 public:
  /// Without units, it finds its own.
  ScaledRecourse(const FixedDecision& fixed, const Situation& situation,
                 std::vector<double> units = {})
      : fixed_(fixed), units_(std::move(units)) {
    const TwoStageModel& given = fixed.problem.model;
    places_.resize(given.is_recourse.size());
    for (std::size_t variable = 0; variable < places_.size(); ++variable) {
      if (!given.is_recourse[variable]) continue;
      places_[variable] = model.variables.size();
      model.variables.push_back(given.certain.region.variables[variable]);
      costs.push_back(fixed.problem.sign * given.certain.costs[variable]);
    }
    for (const std::size_t index : fixed.changing()) add_constraint(index);
    for (const std::size_t index : fixed.steady()) add_constraint(index);
    for (std::size_t at = 0; at < situation.terms.size(); ++at) {
      for (const auto& [variable, value] : situation.terms[at]) {
        if (at == shifts()) costs[places_[variable]] = value;
        if (at < shifts()) model.constraints[at].terms.push_back({places_[variable], value});
      }
    }
    scale(situation);
  }

  const std::vector<double>& units() const { return units_; }
  std::size_t shifts() const { return fixed_.changing().size(); }
  double shift(const Situation& situation, std::size_t at) const {
    return situation.shifts[at].value / constraint_units_[at];
  }

  /// From scaled amounts, and scaled slopes by shift.
  RecourseLp::Hint hint(std::span<const double> amounts, std::vector<double> slopes,
                        bool is_infeasible) const {
    for (std::size_t at = 0; at < slopes.size(); ++at)
      slopes[at] *= cost_unit_ / constraint_units_[at];
    slopes.push_back(is_infeasible ? 0 : 1);
    if (is_infeasible) return {true, {}, std::move(slopes)};
    std::vector<double> point = fixed_.decision;
    for (std::size_t variable = 0; variable < point.size(); ++variable) {
      if (!fixed_.problem.model.is_recourse[variable]) continue;
      const std::size_t place = places_[variable];
      const auto [lower, upper, integer] = fixed_.problem.model.certain.region.variables[variable];
      const double amount = std::abs(amounts[place]) < 1e-13 ? 0 : amounts[place] * units_[place];
      const bool is_whole = integer && std::abs(amount - std::round(amount)) < 1e-9;
      point[variable] = std::clamp(is_whole ? std::round(amount) : amount, lower, upper);
    }
    return {false, std::move(point), std::move(slopes)};
  }

  LinearModel model;
  std::vector<double> costs;

 private:
  void add_constraint(std::size_t index) {
    const TwoStageModel& given = fixed_.problem.model;
    const auto& [terms, lower, upper] = given.certain.region.constraints[index];
    Constraint& constraint = model.constraints.emplace_back();
    double fixed_part = 0;
    for (const auto& [variable, value] : terms) {
      if (given.is_recourse[variable]) constraint.terms.push_back({places_[variable], value});
      if (!given.is_recourse[variable]) fixed_part += value * fixed_.decision[variable];
    }
    constraint.lower = lower - fixed_part;
    constraint.upper = upper - fixed_part;
  }

  std::vector<double> own_units(const Situation& situation) const {
    // A shift's size says more than its value, in which demand and supply may cancel.
    LinearModel sized = model;
    for (std::size_t at = 0; at < shifts(); ++at) {
      if (const double size = situation.shifts[at].size; size > 0)
        sized.constraints[at].lower = sized.constraints[at].upper = size;
    }
    return variable_units(sized);
  }

  void scale(const Situation& situation) {
    if (units_.empty()) units_ = own_units(situation);
    for (Constraint& constraint : model.constraints) {
      const std::size_t at = constraint_units_.size();
      constraint_units_.push_back(scale_constraint(constraint, units_));
      if (!constraint.terms.empty() || at >= shifts() || !(situation.shifts[at].size > 0)) continue;
      constraint_units_[at] = std::exp2(std::ilogb(situation.shifts[at].size));
      constraint.lower /= constraint_units_[at];
      constraint.upper /= constraint_units_[at];
    }
    double smallest = infinity;
    double largest = 0;
    for (std::size_t place = 0; place < costs.size(); ++place) {
      auto& [lower, upper, integer] = model.variables[place];
      lower /= units_[place];
      upper /= units_[place];
      integer = false;
      costs[place] *= units_[place];
      if (costs[place] != 0) smallest = std::min(smallest, std::abs(costs[place]));
      largest = std::max(largest, std::abs(costs[place]));
    }
    if (largest > 0) cost_unit_ = std::exp2(std::ilogb(std::max(smallest, 1e-6 * largest)));
    for (double& cost : costs) cost /= cost_unit_;
  }

  const FixedDecision& fixed_;
  /// By the model's variable, for the recourse.
  std::vector<std::size_t> places_;
  std::vector<double> units_;
  std::vector<double> constraint_units_;
  double cost_unit_ = 1;
};

/// Each shift is a fixed variable of the tableau. It never enters the basis, so its column holds
/// the slopes.
class TableauLp final : public RecourseLp {
 public:
  explicit TableauLp(std::shared_ptr<const ScaledRecourse> scaled) : scaled_(std::move(scaled)) {
    const auto& [variables, constraints] = scaled_->model;
    std::vector<Range> ranges;
    ranges.reserve(variables.size());
    for (const Variable& variable : variables) ranges.push_back({variable.lower, variable.upper});
    ranges.resize(variables.size() + scaled_->shifts() + 1, {0, 0});
    simplex_ = DualSimplex(ranges);
    for (std::size_t at = 0; at < constraints.size(); ++at) {
      std::vector<Term> terms = constraints[at].terms;
      if (at < scaled_->shifts()) terms.push_back({variables.size() + at, 1});
      simplex_.add_row(ranges.size() + at, terms, {constraints[at].lower, constraints[at].upper});
    }
    for (std::size_t variable = 0; variable < variables.size(); ++variable) {
      if (ranges[variable].is_free()) simplex_.make_basic(variable);
    }
    simplex_.set_costs(nonzeros(scaled_->costs));
  }

  std::unique_ptr<RecourseLp> clone() const override { return std::make_unique<TableauLp>(*this); }
  std::size_t rows_per_clone() const override { return 8; }

  Hint solve(const Situation& situation, const Deadline& deadline) override {
    const std::size_t first = scaled_->costs.size();
    for (std::size_t at = 0; at < scaled_->shifts(); ++at) {
      const double shift = scaled_->shift(situation, at);
      simplex_.set_bounds(first + at, {shift, shift});
    }
    const DualSimplex::Outcome outcome = simplex_.solve(infinity, deadline);
    const auto slopes_in = [&](std::span<const double> form, double sign) {
      std::vector<double> slopes(scaled_->shifts());
      for (std::size_t at = 0; at < slopes.size(); ++at) slopes[at] = sign * form[first + at];
      return slopes;
    };
    if (outcome == DualSimplex::Outcome::infeasible) {
      const DualSimplex::Row& stuck = simplex_.rows()[simplex_.stuck_row()];
      const double sign = stuck.value < stuck.range.lower ? -1 : 1;
      return scaled_->hint({}, slopes_in(simplex_.form(simplex_.stuck_row()), sign), true);
    }
    if (outcome != DualSimplex::Outcome::optimal) return {};
    std::vector<double> amounts(first);
    for (std::size_t place = 0; place < first; ++place) amounts[place] = simplex_.value(place);
    return scaled_->hint(amounts, slopes_in(simplex_.reduced_costs(), 1), false);
  }

 private:
  std::shared_ptr<const ScaledRecourse> scaled_;
  DualSimplex simplex_;
};

class HighsLp final : public RecourseLp {
 public:
  explicit HighsLp(std::shared_ptr<const ScaledRecourse> scaled)
      : scaled_(std::move(scaled)), solver_(scaled_->model) {
    solver_.set_costs(scaled_->costs);
    solver_.avoid_presolve();
  }

  std::unique_ptr<RecourseLp> clone() const override {
    auto copy = std::make_unique<HighsLp>(scaled_);
    copy->solver_.start_from(solver_);
    return copy;
  }
  std::size_t rows_per_clone() const override { return 16; }

  Hint solve(const Situation& situation, const Deadline& deadline) override {
    for (std::size_t at = 0; at < scaled_->shifts(); ++at) {
      const Constraint& constraint = scaled_->model.constraints[at];
      const double shift = scaled_->shift(situation, at);
      solver_.set_constraint_bounds(at, constraint.lower - shift, constraint.upper - shift);
    }
    const SolverResult result = solver_.solve(deadline);
    const bool is_infeasible = result.outcome == SolverResult::Outcome::infeasible;
    std::vector<double> slopes = result.duals;
    if (is_infeasible) {
      const std::optional<Solver::Basis> basis = solver_.basis(result.outcome);
      if (!basis) return {true};
      slopes = basis->multipliers;
    } else if (result.outcome != SolverResult::Outcome::optimal || result.values.empty()) {
      return {};
    }
    slopes.resize(scaled_->shifts());
    for (double& slope : slopes) slope = -slope;
    return scaled_->hint(result.values, std::move(slopes), is_infeasible);
  }

 private:
  std::shared_ptr<const ScaledRecourse> scaled_;
  Solver solver_;
};

std::unique_ptr<RecourseLp> warm_lp(std::shared_ptr<const ScaledRecourse> scaled) {
  constexpr std::size_t largest_tableau = 500'000;
  const std::size_t variables = scaled->costs.size();
  if (variables == 0 ||
      (variables + scaled->shifts()) * scaled->model.constraints.size() <= largest_tableau)
    return std::make_unique<TableauLp>(std::move(scaled));
  return std::make_unique<HighsLp>(std::move(scaled));
}

/// Where a row changes the recourse's own numbers, each has an LP of its own.
class ColdLp final : public RecourseLp {
 public:
  ColdLp(const FixedDecision& fixed, std::vector<double> units)
      : fixed_(fixed), units_(std::move(units)) {}

  std::unique_ptr<RecourseLp> clone() const override { return std::make_unique<ColdLp>(*this); }
  std::size_t rows_per_clone() const override { return 1; }

  Hint solve(const Situation& situation, const Deadline& deadline) override {
    return warm_lp(std::make_shared<ScaledRecourse>(fixed_, situation, units_))
        ->solve(situation, deadline);
  }

 private:
  const FixedDecision& fixed_;
  std::vector<double> units_;
};

}  // namespace

std::unique_ptr<RecourseLp> RecourseLp::of(const FixedDecision& fixed, const Situation& situation) {
  auto scaled = std::make_shared<ScaledRecourse>(fixed, situation);
  if (fixed.problem.model.has_fixed_recourse()) return warm_lp(std::move(scaled));
  return std::make_unique<ColdLp>(fixed, scaled->units());
}

}  // namespace suffice::internal
