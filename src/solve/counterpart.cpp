#include "core/costs.hpp"
#include "sets/names.hpp"
#include "solve/model_rows.hpp"
#include "suffice/errors.hpp"
#include "suffice/reduce.hpp"

namespace suffice {

Table model_rows(const Table& table, const Set& set, const Table* small, bool maximize,
                 const RunOptions& run) {
  if (small != nullptr) return in_columns_of(table, *small);
  // On a set that is too large to list, `exact` can take far longer than solving.
  double decisions = 0;
  for (const Set::Member& member : set.members())
    decisions += member->traits().decisions.value_or(infinity);
  const Criterion criterion = decisions <= 1e7 ? Criterion::exact : Criterion::hull;
  return table.subset(reduce(table, set, {criterion, maximize, false, run}).kept);
}

Program robust_counterpart(const Table& table, const Set& set, std::size_t member, bool maximize) {
  if (member >= set.members().size())
    throw InputError("the set has no member " + std::to_string(member));
  const FeasibleSet& chosen = *set.members()[member];
  std::optional<LinearModel> description = chosen.describe();
  if (!description || chosen.columns() != table.columns()) {
    throw InputError("a model needs a set that fits the table and has a linear description");
  }
  Program program{std::move(*description), table.names(), {}, 0, maximize || set.maximizes()};
  auto& [variables, constraints] = program.region;
  std::vector<std::string>& names = program.names;
  while (names.size() < table.columns()) names.push_back("x" + std::to_string(names.size()));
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
    Constraint scenario{nonzeros(table.row(row))};
    scenario.terms.push_back({worst, -1});
    (program.maximize ? scenario.lower : scenario.upper) = 0 - constant;
    constraints.push_back(std::move(scenario));
  }
  return program;
}

}  // namespace suffice
