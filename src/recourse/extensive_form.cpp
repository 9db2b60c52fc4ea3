#include "recourse/extensive_form.hpp"

#include <algorithm>

namespace suffice::internal {

ExtensiveForm::ExtensiveForm(const TwoStageProblem& problem, Rows rows,
                             std::span<const double> decision)
    : problem_(problem), rows_(std::move(rows)) {
  const TwoStageModel& model = problem.model;
  copy_size_ = static_cast<std::size_t>(std::ranges::count(model.is_recourse, true));
  one_ = model.is_recourse.size() - copy_size_;
  std::size_t next_recourse = one_ + 1;
  for (std::size_t variable = 0; variable < model.is_recourse.size(); ++variable) {
    places_.push_back(model.is_recourse[variable] ? next_recourse++ : model_.variables.size());
    if (model.is_recourse[variable]) continue;
    Variable& own = model_.variables.emplace_back(model.certain.region.variables[variable]);
    if (!decision.empty()) own.lower = own.upper = decision[variable];
    names_.variables.push_back(model.certain.names[variable]);
  }
  model_.variables.push_back({1, 1});
  names_.variables.emplace_back("one");
  const std::vector<bool> is_shared = model.shared_constraints();
  for (std::size_t index = 0; index < is_shared.size() && decision.empty(); ++index) {
    if (is_shared[index]) add_constraint(model.certain, index, "");
  }
  for (const std::size_t row : rows_) add_copy(row, is_shared);
}

std::size_t ExtensiveForm::place(std::size_t variable, std::size_t copy) const {
  return places_[variable] + (places_[variable] > one_ ? copy * copy_size_ : 0);
}

void ExtensiveForm::add_constraint(const Program& program, std::size_t index,
                                   const std::string& suffix) {
  for (Term& term : model_.constraints.emplace_back(program.region.constraints[index]).terms)
    term.index = place(term.index, costs_.size());
  const bool has_name =
      index < program.constraint_names.size() && !program.constraint_names[index].empty();
  names_.constraints.push_back(
      (has_name ? program.constraint_names[index] : std::to_string(index + 1)) + suffix);
}

void ExtensiveForm::add_copy(std::size_t row, const std::vector<bool>& is_shared) {
  const Program program = problem_.model.in_scenario(problem_.table.row(row));
  const std::string suffix = "_row" + std::to_string(problem_.table.number_of(row));
  first_constraints_.push_back(model_.constraints.size());
  for (std::size_t index = 0; index < is_shared.size(); ++index) {
    if (!is_shared[index]) add_constraint(program, index, suffix);
  }
  std::vector<Term> costs;
  if (program.constant != 0) costs.push_back({one_, problem_.sign * program.constant});
  for (std::size_t variable = 0; variable < places_.size(); ++variable) {
    if (const double cost = program.costs[variable]; cost != 0)
      costs.push_back({place(variable, costs_.size()), problem_.sign * cost});
    if (!problem_.model.is_recourse[variable]) continue;
    model_.variables.push_back(program.region.variables[variable]);
    names_.variables.push_back(program.names[variable] + suffix);
  }
  std::ranges::sort(costs);
  costs_.push_back(std::move(costs));
}

Minimum ExtensiveForm::minimize(const Goal& goal, const Deadline& deadline, double floor) const {
  // So that costs which cancel along a ray but for their rounding do not make it a gain.
  constexpr double rounding = 0x1p-50;
  std::vector<std::vector<Term>> costs = costs_;
  double smallest_cost = infinity;
  for (const std::vector<Term>& terms : costs) {
    for (const auto& [variable, cost] : terms) {
      if (variable != one_) smallest_cost = std::min(smallest_cost, std::abs(cost));
    }
  }
  if (floor > -infinity) costs.push_back({{one_, floor}});
  const auto piece = [&](std::size_t copy) {
    Piece terms;
    for (const auto& [variable, cost] : costs[copy])
      terms.push_back({variable, cost, rounding * std::abs(cost)});
    return terms;
  };
  const auto scores = [&](std::span<const Term> point, std::vector<double>& values) {
    std::vector<double> amounts(model_.variables.size());
    for (const auto& [variable, amount] : point) amounts[variable] = amount;
    values.clear();
    for (const std::vector<Term>& terms : costs) values.push_back(cost_of(terms, amounts));
    return std::span<const double>(values);
  };
  const Minimax objective{.typical_cost = smallest_cost < infinity ? smallest_cost : 0,
                          .pieces = costs.size(),
                          .columns = model_.variables.size(),
                          .piece = piece,
                          .scores = scores};
  return internal::minimize(Region(model_, names_), objective, goal, deadline);
}

std::vector<double> ExtensiveForm::plan_at(std::span<const double> point, std::size_t copy) const {
  std::vector<double> plan(places_.size());
  for (std::size_t variable = 0; variable < plan.size(); ++variable)
    plan[variable] = point[place(variable, copy)];
  return plan;
}

Rows ExtensiveForm::rows_behind(const Minimum& minimum) const {
  if (!minimum.is_one_mixture) return rows_;
  std::vector<bool> is_used(rows_.size() + 1);
  for (const Term& piece : minimum.pieces) is_used[piece.index] = true;
  for (const auto& [constraint, multiplier] : minimum.multipliers) {
    const auto copies = std::ranges::upper_bound(first_constraints_, constraint);
    if (copies != first_constraints_.begin() && std::abs(multiplier) > 0)
      is_used[static_cast<std::size_t>(copies - first_constraints_.begin()) - 1] = true;
  }
  Rows rows;
  for (std::size_t copy = 0; copy < rows_.size(); ++copy) {
    if (is_used[copy]) rows.push_back(rows_[copy]);
  }
  return rows;
}

Program ExtensiveForm::program() const {
  Program program{model_, names_.variables, {}, 0, problem_.sign < 0, names_.constraints};
  auto& [variables, constraints] = program.region;
  const std::size_t worst = variables.size();
  variables.push_back({-infinity, infinity});
  program.names.emplace_back("worst_case");
  program.costs.resize(variables.size());
  program.costs[worst] = 1;
  for (std::vector<Term> terms : costs_) {
    terms.push_back({worst, -problem_.sign});
    constraints.push_back({std::move(terms), -infinity, 0});
  }
  program.constraint_names.resize(constraints.size());
  return program;
}

}  // namespace suffice::internal
