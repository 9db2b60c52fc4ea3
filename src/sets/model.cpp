#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "sets/names.hpp"
#include "sets/solutions.hpp"
#include "suffice/errors.hpp"

namespace suffice {
using namespace internal;
namespace {

/// The solver drops smaller coefficients and refuses larger ones.
void require_solvable(const Program& program) {
  const std::size_t variables = program.region.variables.size();
  if (program.names.size() != variables ||
      (!program.costs.empty() && program.costs.size() != variables)) {
    throw InputError("a program needs one name and one cost for each variable");
  }
  for (const Constraint& constraint : program.region.constraints) {
    for (const auto& [variable, value] : constraint.terms) {
      if (variable >= variables)
        throw InputError("there is no variable " + std::to_string(variable));
      if (value == 0 || (std::abs(value) > 1e-12 && std::abs(value) < 1e15)) continue;
      throw InputError("the coefficient " + shortest(value) + " of " +
                       in_quotes(program.names[variable]) +
                       " is not between 1e-12 and 1e15 in size; rescale its constraint");
    }
  }
}

/// The solver would take all the amounts of such a model for 0.
void require_visible_amounts(const LinearModel& region) {
  double largest = 0;
  const auto note = [&](const auto& bounded) {
    for (const double bound : {bounded.lower, bounded.upper}) {
      if (std::isfinite(bound)) largest = std::max(largest, std::abs(bound));
    }
  };
  std::ranges::for_each(region.variables, note);
  std::ranges::for_each(region.constraints, note);
  if (largest > 0 && largest < 1e-6) {
    throw InputError(
        "no bound or right-hand side reaches 1e-6; use smaller units for the variables");
  }
}

template <class Bounded>
bool is_unsatisfiable(const Bounded& bounded) {
  if (std::isnan(bounded.lower) || std::isnan(bounded.upper))
    throw InputError("a bound is not a number");
  return bounded.lower > bounded.upper || bounded.lower == infinity || bounded.upper == -infinity;
}

void require_sound_bounds(const Program& program) {
  for (std::size_t variable = 0; variable < program.names.size(); ++variable) {
    if (!is_unsatisfiable(program.region.variables[variable])) continue;
    throw EmptySetError("the feasible set is empty: no value of " +
                        in_quotes(program.names[variable]) + " is within its bounds");
  }
  if (std::ranges::any_of(program.region.constraints, is_unsatisfiable<Constraint>)) {
    throw EmptySetError("the feasible set is empty: the two sides of a constraint cross");
  }
}

/// The program's solutions, with the table's columns as its first variables.
Set::Member in_table_order(const Table& table, const Program& program) {
  if (table.names().empty()) {
    throw InputError("the table needs a header, whose names say which variables its costs are for");
  }
  const NameIndex variables(program.names, "variables");
  const NameIndex columns(table.names(), "table columns");
  for (const std::string& name : table.names()) {
    if (variables.find(name)) continue;
    throw InputError("the table column " + in_quotes(name) + " matches no variable" +
                     suggestion(name, program.names));
  }
  require_sound_bounds(program);
  LinearModel model = program.region;
  CertainCosts certain{.constant = program.constant};
  std::vector<std::size_t> places;
  std::vector<std::string> other_names;
  for (const std::string& name : program.names) {
    const std::optional<std::size_t> column = columns.find(name);
    const std::size_t place = column ? *column : table.columns() + other_names.size();
    if (!column) other_names.push_back(name);
    model.variables[place] = program.region.variables[places.size()];
    const double cost = program.costs.empty() ? 0 : program.costs[places.size()];
    if (!column && cost != 0) certain.terms.push_back({place, cost});
    places.push_back(place);
  }
  for (Constraint& constraint : model.constraints) {
    for (Term& term : constraint.terms) term.index = places[term.index];
  }
  ModelNames names{table.names(), program.constraint_names};
  names.variables.insert(names.variables.end(), other_names.begin(), other_names.end());
  return std::make_shared<ModelSolutions>(std::move(model), table.columns(), std::move(names),
                                          std::move(certain));
}

}  // namespace

Model::Model(const Table& table, const Program& program) {
  require_solvable(program);
  require_visible_amounts(program.region);
  members_ = {in_table_order(table, program)};
  maximizes_ = program.maximize;
}

}  // namespace suffice
