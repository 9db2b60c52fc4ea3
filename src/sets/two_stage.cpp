#include "sets/two_stage.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "solver/wide.hpp"

namespace suffice {
namespace internal {

void set_number(Program& program, std::size_t constraint, std::size_t variable, double value) {
  if (constraint == UncertainNumber::objective) {
    (variable == UncertainNumber::side ? program.constant : program.costs[variable]) = value;
    return;
  }
  auto& [terms, lower, upper] = program.region.constraints[constraint];
  if (variable == UncertainNumber::side) {
    if (std::isfinite(lower)) lower = value;
    if (std::isfinite(upper)) upper = value;
    return;
  }
  std::erase_if(terms, [&](const Term& term) { return term.index == variable; });
  if (value != 0) terms.push_back({variable, value});
}

TwoStageModel::TwoStageModel(Program given, const Placement& placement, std::vector<bool> recourse)
    : certain(std::move(given)),
      is_recourse(std::move(recourse)),
      columns_(placement.factors.size() - 1) {
  certain.costs.resize(certain.names.size());
  auto entries = placement.entries;
  for (std::size_t column = 0; column <= columns_; ++column) {
    for (const auto& [variable, factor] : placement.factors[column])
      entries[{UncertainNumber::objective, variable}][column] = factor;
  }
  for (const auto& [place, factors] : entries) {
    UncertainNumber number{place.first, place.second};
    for (const auto& [column, factor] : factors) {
      if (column == columns_) number.constant = factor;
      if (column < columns_ && factor != 0) number.factors.push_back({column, factor});
    }
    set_number(certain, place.first, place.second, number.factors.empty() ? number.constant : 0);
    if (!number.factors.empty()) numbers.push_back(std::move(number));
  }
  for (Constraint& constraint : certain.region.constraints)
    std::erase_if(constraint.terms, [](const Term& term) { return term.value == 0; });
}

Optimum TwoStageModel::minimize(const Query& /*query*/) const {
  throw InputError("a model with recourse or uncertain constraints has no linear cost");
}

std::vector<std::string> TwoStageModel::variable_names() const {
  std::vector<std::string> names;
  for (std::size_t variable = 0; variable < is_recourse.size(); ++variable) {
    if (!is_recourse[variable]) names.push_back(certain.names[variable]);
  }
  return names;
}

Program TwoStageModel::in_scenario(std::span<const double> scenario) const {
  Program program = certain;
  for (const UncertainNumber& number : numbers) {
    WideSum sum;
    sum.add(as_decimal(number.constant));
    for (const auto& [column, factor] : number.factors)
      sum.add(as_decimal(factor) * as_decimal(scenario[column]));
    if (!std::isfinite(sum.size)) throw InputError(name_of(number) + " overflows in some row");
    set_number(program, number.constraint, number.variable, sum.denoised().high);
  }
  return program;
}

bool TwoStageModel::has_fixed_recourse() const {
  return std::ranges::none_of(numbers, [&](const UncertainNumber& number) {
    return number.variable != UncertainNumber::side && is_recourse[number.variable];
  });
}

std::vector<bool> TwoStageModel::shared_constraints() const {
  std::vector<bool> is_shared;
  is_shared.reserve(certain.region.constraints.size());
  for (const Constraint& constraint : certain.region.constraints) {
    is_shared.push_back(std::ranges::none_of(
        constraint.terms, [&](const Term& term) { return is_recourse[term.index]; }));
  }
  for (const UncertainNumber& number : numbers) {
    if (number.constraint != UncertainNumber::objective) is_shared[number.constraint] = false;
  }
  return is_shared;
}

std::string TwoStageModel::matched() const {
  std::map<std::size_t, std::size_t> by_constraint;
  for (const UncertainNumber& number : numbers) ++by_constraint[number.constraint];
  const std::size_t costs = by_constraint[UncertainNumber::objective];
  const std::size_t constraints = by_constraint.size() - 1;
  const auto recourse = static_cast<std::size_t>(std::ranges::count(is_recourse, true));
  std::string text = grouped(recourse) + " of " + count_of(is_recourse.size(), "variable") +
                     (recourse == 1 ? " is" : " are") + " recourse, and the table goes into ";
  if (costs > 0) text += count_of(costs, "cost") + (constraints > 0 ? " and " : "");
  return text + (constraints > 0 || costs == 0 ? count_of(constraints, "constraint") : "");
}

std::string TwoStageModel::name_of(const UncertainNumber& number) const {
  const bool is_side = number.variable == UncertainNumber::side;
  const std::string variable = is_side ? "" : in_quotes(certain.names[number.variable]);
  if (number.constraint == UncertainNumber::objective)
    return is_side ? "the objective's constant" : "the cost of " + variable;
  return (is_side ? "the right-hand side of " : "the coefficient of " + variable + " in ") +
         in_quotes(certain.constraint_names[number.constraint]);
}

}  // namespace internal

bool Set::is_two_stage() const {
  return std::ranges::any_of(
      members_, [](const Member& member) { return internal::as_two_stage(*member) != nullptr; });
}

}  // namespace suffice
