#include "recourse/fixed_decision.hpp"

#include <algorithm>

namespace suffice::internal {
namespace {

SizedSum plus_terms(SizedSum sum, std::span<const Term> terms, std::span<const double> point) {
  for (const auto& [variable, value] : terms) sum.add(value * point[variable]);
  return sum;
}

SizedSum total(const FixedDecision::Plan& plan, const FixedDecision::Situation& situation,
               std::size_t at) {
  const SizedSum sum{plan.activities[at].value + situation.shifts[at].value,
                     plan.activities[at].size + situation.shifts[at].size};
  return situation.terms.empty() ? sum : plus_terms(sum, situation.terms[at], plan.point);
}

}  // namespace

FixedDecision::FixedDecision(const TwoStageProblem& posed, std::vector<double> point)
    : problem(posed), decision(std::move(point)) {
  const TwoStageModel& model = problem.model;
  const auto& [variables, constraints] = model.certain.region;
  strictness_.resize(constraints.size());
  const auto note = [&](std::size_t constraint, std::size_t variable, double coefficient) {
    auto& [smallest, has_integer] = strictness_[constraint];
    smallest = std::min(smallest, std::abs(coefficient));
    has_integer = has_integer || variables[variable].integer;
  };
  for (const UncertainNumber& number : model.numbers) {
    const bool is_cost = number.constraint == UncertainNumber::objective;
    const bool is_side = number.variable == UncertainNumber::side;
    if (!is_cost && (changing_.empty() || changing_.back() != number.constraint))
      changing_.push_back(number.constraint);
    if (!is_cost && !is_side) note(number.constraint, number.variable, 1);
    double factor = is_cost ? problem.sign : is_side ? -1 : 1;
    if (!is_side && !model.is_recourse[number.variable]) factor *= decision[number.variable];
    targets_.push_back({changing_.size() - (is_cost ? 0 : 1), factor});
  }
  const std::vector<bool> is_shared = model.shared_constraints();
  for (std::size_t index = 0; index < constraints.size(); ++index) {
    for (const auto& [variable, value] : constraints[index].terms) note(index, variable, value);
    if (!is_shared[index] && !std::ranges::binary_search(changing_, index))
      steady_.push_back(index);
  }
}

void FixedDecision::load(std::size_t row, Situation& situation) const {
  const TwoStageModel& model = problem.model;
  const std::span<const double> scenario = problem.table.row(row);
  situation.shifts.assign(changing_.size() + 1, {});
  for (std::vector<Term>& terms : situation.terms) terms.clear();
  for (std::size_t at = 0; at < targets_.size(); ++at) {
    const UncertainNumber& number = model.numbers[at];
    const auto [place, factor] = targets_[at];
    const SizedSum sum =
        plus_terms({number.constant, std::abs(number.constant)}, number.factors, scenario);
    if (number.variable == UncertainNumber::side || !model.is_recourse[number.variable]) {
      situation.shifts[place].value += factor * sum.value;
      situation.shifts[place].size += std::abs(factor) * sum.size;
    } else {
      situation.terms.resize(situation.shifts.size());
      // What is left of decimals that cancel is no coefficient.
      if (std::abs(sum.value) > 0x1p-50 * sum.size)
        situation.terms[place].push_back({number.variable, factor * sum.value});
    }
  }
}

FixedDecision::Plan FixedDecision::plan_of(std::vector<double> point) const {
  const Program& certain = problem.model.certain;
  Plan plan{std::move(point)};
  for (const std::size_t index : changing_)
    plan.activities.push_back(plus_terms({}, certain.region.constraints[index].terms, plan.point));
  SizedSum& cost = plan.activities.emplace_back();
  cost.add(problem.sign * certain.constant);
  for (std::size_t variable = 0; variable < plan.point.size(); ++variable)
    cost.add(problem.sign * certain.costs[variable] * plan.point[variable]);
  return plan;
}

std::optional<FixedDecision::Plan> FixedDecision::checked_plan(std::vector<double> point) const {
  const auto& [variables, constraints] = problem.model.certain.region;
  for (std::size_t variable = 0; variable < point.size(); ++variable) {
    const auto [lower, upper, integer] = variables[variable];
    const double amount = point[variable];
    if (!problem.model.is_recourse[variable]) continue;
    if (!(amount >= lower && amount <= upper) || (integer && amount != std::round(amount)))
      return std::nullopt;
  }
  for (const std::size_t index : steady_) {
    if (!is_met(index, plus_terms({}, constraints[index].terms, point))) return std::nullopt;
  }
  return plan_of(std::move(point));
}

bool FixedDecision::is_met(std::size_t constraint, SizedSum activity) const {
  const auto& [terms, lower, upper] = problem.model.certain.region.constraints[constraint];
  const double miss = std::max(lower - activity.value, activity.value - upper);
  const auto [smallest_coefficient, has_integer] = strictness_[constraint];
  // Beside a big-M, the rounding of this very sum must not hide a miss.
  const double rounding = has_integer ? -0x1p-53 * static_cast<double>(terms.size() + 8) : 0x1p-51;
  return std::isfinite(activity.size) &&
         miss <= std::min(1e-12 * activity.size, 1e-9 * smallest_coefficient) +
                     rounding * activity.size;
}

bool FixedDecision::is_feasible(const Plan& plan, const Situation& situation) const {
  for (std::size_t at = 0; at < changing_.size(); ++at) {
    if (!is_met(changing_[at], total(plan, situation, at))) return false;
  }
  return true;
}

SizedSum FixedDecision::cost(const Plan& plan, const Situation& situation) {
  return total(plan, situation, situation.shifts.size() - 1);
}

std::vector<double> FixedDecision::slopes(std::span<const double> weights,
                                          const std::optional<Plan>& plan) const {
  std::vector<double> result(problem.table.columns());
  for (std::size_t at = 0; at < targets_.size(); ++at) {
    const UncertainNumber& number = problem.model.numbers[at];
    double weight = weights[targets_[at].index] * targets_[at].value;
    if (number.variable != UncertainNumber::side && problem.model.is_recourse[number.variable])
      weight *= plan ? plan->point[number.variable] : 0;
    for (const auto& [column, factor] : number.factors) result[column] += weight * factor;
  }
  return result;
}

}  // namespace suffice::internal
