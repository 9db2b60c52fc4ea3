#include "sets/whole_objective.hpp"

#include <algorithm>
#include <cmath>

#include "core/magnitudes.hpp"
#include "core/text.hpp"
#include "sets/names.hpp"
#include "sets/solutions.hpp"
#include "suffice/errors.hpp"

namespace suffice {
namespace {

[[noreturn]] void refuse_ratio(const std::string& cause) {
  throw InputError("a ratio is undefined, because " + cause +
                   "; use --absolute (absolute=True) for a difference");
}

void require_no_negative_cost(const Table& table, const std::string& what) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (std::size_t column = 0; column < table.columns(); ++column) {
      if (table.row(row)[column] >= 0) continue;
      refuse_ratio("row " + std::to_string(table.number_of(row)) + " of " + what + " has " +
                   shortest(table.row(row)[column]) + " in " + column_name(table, column));
    }
  }
}

/// A set with one more column, in which every decision has nothing.
class Widened final : public FeasibleSet {
 public:
  explicit Widened(Set::Member set) : set_(std::move(set)) {}

  std::size_t columns() const override { return set_->columns() + 1; }
  Traits traits() const override { return set_->traits(); }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }
  void enumerate(const Visitor& visit) const override { set_->enumerate(visit); }

  Optimum minimize(const Query& query) const override {
    if (!query.fixings.empty() && query.fixings.back() == Fixing::one) return Optimum::empty();
    Query narrow = query;
    narrow.costs = query.costs.first(set_->columns());
    if (!query.fixings.empty()) narrow.fixings = query.fixings.first(set_->columns());
    return set_->minimize(narrow);
  }

  std::optional<LinearModel> describe() const override {
    std::optional<LinearModel> model = set_->describe();
    if (model) insert_variable(*model, set_->columns(), {0, 0});
    return model;
  }

  static void insert_variable(LinearModel& model, std::size_t index, const Variable& variable) {
    model.variables.insert(model.variables.begin() + static_cast<std::ptrdiff_t>(index), variable);
    for (Constraint& constraint : model.constraints) {
      for (Term& term : constraint.terms)
        term.index += static_cast<std::size_t>(term.index >= index);
    }
  }

 private:
  Set::Member set_;
};

bool has_certain_costs(const Set::Member& set) {
  const CertainCosts certain = set->certain_costs();
  return certain.constant != 0 || !certain.terms.empty();
}

/// The set with one more column, which holds its certain costs in this unit.
Set with_certain_amount(const Set::Member& set, double unit) {
  const ModelSolutions* given = as_model(*set);
  if (given == nullptr && !has_certain_costs(set)) return Set(std::make_shared<Widened>(set));
  const auto [terms, constant] = set->certain_costs();
  if (constant < 0) refuse_ratio("the model's constant is negative");
  LinearModel model = *set->describe();
  const std::size_t amount = set->columns();
  Widened::insert_variable(model, amount, {-infinity, infinity});
  Constraint definition{{{amount, 1}}, constant / unit, constant / unit};
  for (const auto& [variable, cost] : terms) {
    if (cost < 0) refuse_ratio("a variable without a column has a negative cost in the model");
    definition.terms.push_back({variable + 1, -cost / unit});
  }
  model.constraints.push_back(std::move(definition));
  ModelNames names = given != nullptr ? given->region()->names : ModelNames{};
  if (!names.variables.empty())
    names.variables.emplace(names.variables.begin() + static_cast<std::ptrdiff_t>(amount),
                            "certain costs");
  names.constraints.resize(model.constraints.size() - 1);
  names.constraints.emplace_back("certain costs");
  return Set(std::make_shared<ModelSolutions>(std::move(model), amount + 1, std::move(names)));
}

}  // namespace

WholeObjective::WholeObjective(const Table& table, const Set& set, Criterion criterion,
                               bool absolute, const RunControl& run)
    : table_(table), absolute_(absolute) {
  if (criterion == Criterion::pareto || criterion == Criterion::pairwise) {
    throw InputError("a guarantee needs the criterion convex, hull or exact, not " +
                     std::string(to_string(criterion)));
  }
  range_ = range_of(table, set, criterion, run);
  if (absolute) {
    if (!range_.is_orthant()) return;
    throw InputError(
        "a difference has no bound over all x >= 0; with --absolute, give a bounded "
        "feasible set and the criterion hull or exact");
  }
  require_no_negative_cost(table, "the table");
  for (std::size_t column = 0; column < table.columns(); ++column) {
    if (range_.all->can_be_negative(column)) {
      refuse_ratio("the amount of " + column_name(table, column) + " can be negative");
    }
  }
  if (std::ranges::none_of(set.members(), has_certain_costs)) return;

  // A power of ten keeps the model's costs the short decimals that they are.
  const double typical = typical_cost_in(table, magnitudes_in(table).smallest);
  certain_unit_ = typical > 0 ? std::pow(10.0, std::floor(std::log10(typical))) : 1;
  extended_ = with_certain_column(table);
  std::vector<Set> members;
  for (const Set::Member& member : set.members()) {
    members.push_back(with_certain_amount(member, *certain_unit_));
    const FeasibleSet& whole = *members.back().members()[0];
    whole.prepare(run);
    if (whole.can_be_negative(table.columns()))
      refuse_ratio("the model's own costs can be negative");
  }
  range_ = range_of(*extended_, Family(members), criterion, run);
}

Table WholeObjective::extend(const Table& small) const {
  if (!absolute_) require_no_negative_cost(small, "the small table");
  return certain_unit_ ? with_certain_column(small) : small;
}

Table WholeObjective::with_certain_column(const Table& table) const {
  std::vector<double> values;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    values.insert(values.end(), table.row(row).begin(), table.row(row).end());
    values.push_back(*certain_unit_);
  }
  return {table.columns() + 1, std::move(values)};
}

}  // namespace suffice
