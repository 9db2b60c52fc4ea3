#include "problem/plan.hpp"

#include <algorithm>

#include "problem/certain_costs.hpp"
#include "sets/paths/wide_paths.hpp"
#include "sets/solutions.hpp"

namespace suffice::internal {

Choice choose_for_hull(const FeasibleSet& set) {
  if (as_wide_paths(set) != nullptr) return {Algorithm::flows};
  // The relaxation of a set that can be counted is rarely worth its LP.
  constexpr double steps_of_an_lp = 1e6;
  const Traits traits = set.traits();
  auto region =
      traits.oracle_steps >= steps_of_an_lp && !traits.decisions ? region_of(set) : nullptr;
  return {region ? Algorithm::relaxation_first : Algorithm::double_oracle, region};
}

Choice choose_for_decisions(const FeasibleSet& set, bool has_level) {
  const Traits traits = set.traits();
  if (traits.convex) return choose_for_hull(set);
  if (as_wide_paths(set) != nullptr) return {Algorithm::branching_on_flows};
  // Few of these are below the level, and one pass finds those for all the rows.
  if (has_level && traits.decisions.value_or(infinity) <= 2e4) return {Algorithm::enumeration};
  if (traits.fixable) return {Algorithm::branching};
  auto region = traits.decisions.value_or(infinity) > 1e7 ? region_of(set) : nullptr;
  return {region ? Algorithm::mip : Algorithm::enumeration, region};
}

Choice choose_for_optimum(const FeasibleSet& set, std::size_t rows, const Deadline& deadline) {
  const Traits traits = set.traits();
  if (as_wide_paths(set) != nullptr) return {Algorithm::corridor};
  if (as_model(set) != nullptr || !is_plain(set) ||
      !(traits.fixable || traits.decisions || deadline.passed())) {
    if (auto region = region_of(set)) return {Algorithm::mip, region};
  }
  // A search takes about as long as a few hundred oracle calls and passes over the table.
  const double listing = traits.decisions.value_or(infinity) * static_cast<double>(100 + rows);
  const double searching =
      100 * traits.oracle_steps + 10 * static_cast<double>(rows * set.columns());
  if (traits.decisions && (listing <= searching || !traits.fixable))
    return {Algorithm::enumeration};
  if (!traits.fixable) return {Algorithm::double_oracle};
  // With few constraints, a node's LP takes far less time than its game. A flow is the
  // exception, since its oracle is quick and its LP is weak.
  const auto is_balance = [](const Constraint& constraint) {
    return std::ranges::any_of(constraint.terms, [](const Term& term) { return term.value < 0; });
  };
  std::optional<LinearModel> model = set.describe();
  const bool is_compact = model && model->variables.size() == set.columns() &&
                          4 * model->constraints.size() <= set.columns() &&
                          std::ranges::none_of(model->constraints, is_balance);
  return {Algorithm::branching, is_compact ? std::make_shared<Region>(std::move(*model)) : nullptr};
}

double oracle_steps(const FeasibleSet& set) { return set.traits().oracle_steps; }

bool is_nonnegative(const FeasibleSet& set) {
  for (std::size_t column = 0; column < set.columns(); ++column) {
    if (set.can_be_negative(column)) return false;
  }
  return true;
}

bool is_plain(const FeasibleSet& set) {
  return !has_certain_costs(set) && set.variable_names().empty();
}

Plan::Plan(std::span<const Set::Member> members, const FeasibleSet& all, Criterion criterion,
           const Deadline& deadline)
    : oracle_steps(all.traits().oracle_steps),
      decisions(all.traits().decisions.value_or(infinity)),
      is_nonnegative(internal::is_nonnegative(all)),
      is_convex(std::ranges::all_of(members,
                                    [](const Set::Member& set) { return set->traits().convex; })) {
  const auto is_searchable = [&](const Set::Member& set) {
    return set->traits().fixable || set->traits().decisions || deadline.passed() || set->describe();
  };
  searches_decisions =
      criterion == Criterion::exact && !is_convex && std::ranges::all_of(members, is_searchable);
}

Estimates Plan::estimates(std::size_t rows) const {
  const double hull = 20 * static_cast<double>(rows) * oracle_steps;
  return {decisions * static_cast<double>(100 + rows), hull, std::max(5e6, 10 * hull)};
}

}  // namespace suffice::internal
