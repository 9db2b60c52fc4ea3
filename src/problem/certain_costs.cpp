#include "problem/certain_costs.hpp"

#include <algorithm>

#include "sets/solutions.hpp"

namespace suffice::internal {
namespace {

/// A set with one more column, in which every decision has nothing.
class Widened final : public FeasibleSet {
 public:
  explicit Widened(Set::Member set) : set_(std::move(set)) {}

  std::size_t columns() const override { return set_->columns() + 1; }
  Traits traits() const override { return set_->traits(); }
  bool can_be_negative(std::size_t column) const override {
    return column < set_->columns() && set_->can_be_negative(column);
  }
  void enumerate(const Visitor& visit) const override { set_->enumerate(visit); }

  Optimum minimize(const Query& query) const override {
    if (!query.fixings.empty() && query.fixings.back() == Fixing::one) return Optimum::empty();
    Query narrow = query;
    narrow.costs = query.costs.first(set_->columns());
    if (!query.fixings.empty()) narrow.fixings = query.fixings.first(set_->columns());
    return set_->minimize(narrow);
  }

  std::optional<bool> contains(const Decision& decision, const Deadline& deadline) const override {
    if (std::ranges::count(decision, set_->columns(), &Term::index) > 0) return false;
    return set_->contains(decision, deadline);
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

}  // namespace

bool has_certain_costs(const FeasibleSet& set) {
  const CertainCosts certain = set.certain_costs();
  return certain.constant != 0 || !certain.terms.empty();
}

Set::Member with_certain_amount(const Set::Member& set, double unit) {
  const ModelSolutions* given = as_model(*set);
  if (given == nullptr && !has_certain_costs(*set)) return std::make_shared<Widened>(set);
  const auto [terms, constant] = set->certain_costs();
  LinearModel model = *set->describe();
  const std::size_t amount = set->columns();
  Widened::insert_variable(model, amount, {-infinity, infinity});
  Constraint definition{{{amount, 1}}, constant / unit, constant / unit};
  for (const auto& [variable, cost] : terms)
    definition.terms.push_back({variable + 1, -cost / unit});
  model.constraints.push_back(std::move(definition));
  ModelNames names = given != nullptr ? given->region()->names : ModelNames{};
  if (!names.variables.empty())
    names.variables.emplace(names.variables.begin() + static_cast<std::ptrdiff_t>(amount),
                            "certain costs");
  names.constraints.resize(model.constraints.size() - 1);
  names.constraints.emplace_back("certain costs");
  return std::make_shared<ModelSolutions>(std::move(model), amount + 1, std::move(names));
}

}  // namespace suffice::internal
