#include "core/indices.hpp"
#include "recourse/extensive_form.hpp"
#include "sets/solutions.hpp"
#include "suffice/errors.hpp"
#include "suffice/solve.hpp"

namespace suffice {

Program robust_counterpart(const Table& table, const Set& set, std::size_t member, bool maximize) {
  if (member >= set.members().size())
    throw InputError("the set has no member " + std::to_string(member));
  const FeasibleSet& chosen = *set.members()[member];
  if (const auto* model = internal::as_two_stage(chosen);
      model && model->columns() == table.columns()) {
    const double sign = maximize || set.maximizes() ? -1 : 1;
    return internal::ExtensiveForm({*model, table, sign}, internal::row_numbers(0, table.rows()))
        .program();
  }
  std::optional<LinearModel> description = chosen.describe();
  if (!description || chosen.columns() != table.columns()) {
    throw InputError("a model needs a set that fits the table and has a linear description");
  }
  Program program{std::move(*description), table.names(), {}, 0, maximize || set.maximizes()};
  auto& [variables, constraints] = program.region;
  std::vector<std::string>& names = program.names;
  while (names.size() < table.columns()) names.push_back("x" + std::to_string(names.size()));
  if (const auto* model = internal::as_model(chosen)) {
    // With a map, the model's own names come first, and a column's amount must not take one.
    for (std::size_t column = 0; column < model->mapped_columns.size(); ++column)
      names[column] = model->mapped_columns[column].value_or("amount_of_" + names[column]);
  }
  for (const std::string& name : chosen.variable_names()) names.push_back(name);
  while (names.size() < variables.size()) names.push_back("helper" + std::to_string(names.size()));

  const std::size_t worst = variables.size();
  variables.push_back({-infinity, infinity});
  names.emplace_back("worst_case");
  program.costs.resize(variables.size());
  program.costs[worst] = 1;
  const auto [terms, constant] = chosen.certain_costs();
  for (const auto& [variable, cost] : terms) program.costs[variable] = cost;

  // The constant goes into the constraints, because readers disagree on one in the objective.
  for (std::size_t row = 0; row < table.rows(); ++row) {
    Constraint scenario{internal::nonzeros(table.row(row))};
    scenario.terms.push_back({worst, -1});
    (program.maximize ? scenario.lower : scenario.upper) = 0 - constant;
    constraints.push_back(std::move(scenario));
  }
  return program;
}

}  // namespace suffice
