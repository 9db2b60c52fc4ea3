#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "sets/placement.hpp"
#include "sets/solutions.hpp"
#include "sets/two_stage.hpp"
#include "suffice/errors.hpp"

namespace suffice {
using namespace internal;
namespace {

/// The solver drops smaller coefficients and refuses larger ones.
void require_solvable(double coefficient, const std::string& variable, const std::string& remedy) {
  const double size = std::abs(coefficient);
  if (size == 0 || (size > 1e-12 && size < 1e15)) return;
  throw InputError("the coefficient " + shortest(coefficient) + " of " + in_quotes(variable) +
                   " is not between 1e-12 and 1e15 in size; rescale " + remedy);
}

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
      require_solvable(value, program.names[variable], "its constraint");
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

/// Puts a column's amount among the first variables. Where that is one of the program's own, and in
/// no other column, it moves there. Otherwise a helper variable stands for it.
class Arranger {
 public:
  Arranger(const Program& program, const Placement& placement, std::vector<std::string> columns)
      : program_(program),
        placement_(placement),
        uses_(program.names.size()),
        places_(program.names.size(), nowhere),
        names_{std::move(columns), program.constraint_names} {
    for (const auto& factors : std::span(placement.factors).first(names_.variables.size())) {
      for (const auto& [variable, factor] : factors) {
        if (variable != Placement::constant) ++uses_[variable];
      }
    }
  }

  std::shared_ptr<ModelSolutions> arrange(bool is_mapped) {
    const std::size_t columns = names_.variables.size();
    std::vector<std::optional<std::string>> own_names(columns);
    for (std::size_t column = 0; column < columns; ++column) {
      if (const std::optional<std::size_t> variable = own_variable(column)) {
        places_[*variable] = column;
        own_names[column] = names_.variables[column] = program_.names[*variable];
      }
    }
    model_.variables.assign(columns, {-infinity, infinity});
    for (std::size_t variable = 0; variable < places_.size(); ++variable) {
      if (places_[variable] == nowhere) {
        places_[variable] = model_.variables.size();
        model_.variables.emplace_back();
        names_.variables.push_back(program_.names[variable]);
      }
      model_.variables[places_[variable]] = program_.region.variables[variable];
    }
    model_.constraints = program_.region.constraints;
    for (Constraint& constraint : model_.constraints) {
      for (Term& term : constraint.terms) term.index = places_[term.index];
    }
    for (std::size_t column = 0; column < columns; ++column) {
      if (!own_names[column]) define_helper(column);
    }
    auto set = std::make_shared<ModelSolutions>(std::move(model_), columns, std::move(names_),
                                                certain_costs());
    if (is_mapped) set->mapped_columns = std::move(own_names);
    return set;
  }

  std::string matched() const {
    const std::size_t count = uses_.size() - static_cast<std::size_t>(std::ranges::count(uses_, 0));
    std::size_t priced = 0;
    for (std::size_t variable = 0; variable < program_.costs.size(); ++variable)
      priced += static_cast<std::size_t>(program_.costs[variable] != 0 && !is_named(variable));
    std::string text = grouped(count) + " of " + count_of(uses_.size(), "variable") +
                       (count == 1 ? " takes its" : " take their") + " cost from the table";
    if (priced == 0) return text;
    return text + ", and " + grouped(priced) + (priced == 1 ? " keeps" : " keep") +
           " the model's own";
  }

 private:
  static constexpr std::size_t nowhere = -1;

  bool is_named(std::size_t variable) const {
    return uses_[variable] > 0 || placement_.factors.back().contains(variable);
  }

  std::optional<std::size_t> own_variable(std::size_t column) const {
    if (placement_.factors[column].size() != 1) return std::nullopt;
    const auto [variable, factor] = *placement_.factors[column].begin();
    const bool is_own = variable != Placement::constant && factor == 1 && uses_[variable] == 1 &&
                        !placement_.factors.back().contains(variable);
    return is_own ? std::optional(variable) : std::nullopt;
  }

  void define_helper(std::size_t column) {
    Constraint definition{{{column, 1}}, 0, 0};
    for (const auto& [variable, factor] : placement_.factors[column]) {
      if (variable == Placement::constant) {
        definition.lower = definition.upper = factor;
      } else if (factor != 0) {
        require_solvable(factor, program_.names[variable], "the table's column");
        definition.terms.push_back({places_[variable], -factor});
      }
    }
    names_.constraints.resize(model_.constraints.size());
    names_.constraints.push_back("amount of " + names_.variables[column]);
    model_.constraints.push_back(std::move(definition));
  }

  CertainCosts certain_costs() const {
    const std::map<std::size_t, double>& certain = placement_.factors.back();
    const auto cost_for = [&](std::size_t variable, bool is_replaced, double own) {
      return certain.contains(variable) ? certain.at(variable) : is_replaced ? 0 : own;
    };
    const bool has_constant = std::ranges::any_of(placement_.factors, [](const auto& factors) {
      return factors.contains(Placement::constant);
    });
    CertainCosts costs{.constant = cost_for(Placement::constant, has_constant, program_.constant)};
    for (std::size_t variable = 0; variable < places_.size(); ++variable) {
      const double own = program_.costs.empty() ? 0 : program_.costs[variable];
      if (const double cost = cost_for(variable, uses_[variable] > 0, own); cost != 0)
        costs.terms.push_back({places_[variable], cost});
    }
    return costs;
  }

  const Program& program_;
  const Placement& placement_;
  /// By variable: the columns that have it, and where it is in the model.
  std::vector<std::size_t> uses_;
  std::vector<std::size_t> places_;
  LinearModel model_;
  ModelNames names_;
};

Placement placement_for(const Table& table, const std::vector<std::string>& columns,
                        const Program& program, const std::optional<Map>& map) {
  if (map) return place_by_map(columns, program, *map);
  if (table.names().empty())
    throw InputError("the table needs a header, whose names say which variables its costs are for");
  return place_by_names(columns, program);
}

bool has_uncertain_constraint(const Placement& placement) {
  const auto has_column = [&](const auto& entry) {
    return entry.second.begin()->first + 1 < placement.factors.size();
  };
  return std::ranges::any_of(placement.entries, has_column);
}

}  // namespace

bool Set::is_mapped() const {
  return std::ranges::any_of(members_, [](const Member& member) {
    const ModelSolutions* model = as_model(*member);
    return as_two_stage(*member) != nullptr || (model != nullptr && !model->mapped_columns.empty());
  });
}

Model::Model(const Table& table, const Program& program) : Model(table, program, {}, {}) {}

Model::Model(const Table& table, const Program& program, const Map& map)
    : Model(table, program, map, {}) {}

Model::Model(const Table& table, const Program& program, const std::optional<Map>& map,
             const std::vector<std::string>& recourse) {
  require_solvable(program);
  std::vector<std::string> columns = table.names();
  while (columns.size() < table.columns()) columns.push_back(std::to_string(columns.size()));
  const Placement placement = placement_for(table, columns, program, map);
  maximizes_ = program.maximize;
  warnings_ = placement.warnings;
  if (!recourse.empty() || has_uncertain_constraint(placement)) {
    const auto model = std::make_shared<TwoStageModel>(
        program, placement,
        in_place("--recourse", [&] { return named_variables(program, recourse); }));
    require_sound_bounds(model->certain);
    members_ = {model};
    matched_ = model->matched();
    return;
  }
  Program placed = program;
  for (const auto& [place, certain] : placement.entries)
    set_number(placed, place.first, place.second, certain.begin()->second);
  if (!placement.entries.empty()) require_solvable(placed);
  require_visible_amounts(placed.region);
  require_sound_bounds(placed);
  Arranger arranger(placed, placement, columns);
  members_ = {arranger.arrange(map.has_value())};
  matched_ = arranger.matched();
}

}  // namespace suffice
