#include "sets/solutions.hpp"

#include <algorithm>
#include <cmath>

#include "core/costs.hpp"
#include "core/run_control.hpp"
#include "solver/minimize.hpp"

namespace suffice::internal {

/// A side such as 1e14 - 5.65 has more digits than a double.
void ModelSolutions::warn_of_rounded_sides(Caveats& caveats) const {
  const Region& region = *region_;
  for (std::size_t index = 0; index < region.given_constraints.size(); ++index) {
    const WideConstraint& constraint = region.given_constraints[index];
    const double rounding = rounding_of_sides(constraint);
    const auto is_blurred = [&](const WideTerm& term) {
      return rounding > 1e-6 * term.value.size();
    };
    const auto is_big_m = [&](const WideTerm& term) {
      return region.is_integer(term.index) && term.value.size() > 1e14 * rounding;
    };
    if (std::ranges::none_of(constraint.terms, is_blurred) ||
        std::ranges::none_of(constraint.terms, is_big_m))
      continue;
    return caveats.warn(
        "the side of " + region.constraint_name(index) +
        " has more than 15 digits, so results are for a rounded one; use a smaller big-M");
  }
}

ModelSolutions::ModelSolutions(LinearModel model, std::size_t columns, ModelNames names,
                               CertainCosts certain)
    : region_(std::make_shared<Region>(std::move(model), std::move(names))),
      certain_(std::move(certain)),
      can_be_negative_(columns) {
  for (std::size_t column = 0; column < columns; ++column)
    can_be_negative_[column] = region_->implied_bounds[column].lower < 0;
}

std::shared_ptr<const ModelSolutions> ModelSolutions::relaxed() const {
  const std::shared_ptr<ModelSolutions> set(new ModelSolutions);
  set->region_ = region_->relaxed();
  set->certain_ = certain_;
  set->has_signs_ = true;
  // A reason that counts on a sign is then still true of every solution.
  set->can_be_negative_ = can_be_negative_;
  set->first_solution_ = first_solution();
  return set;
}

Traits ModelSolutions::traits() const {
  const bool is_convex = region_->integers.empty();
  return {.convex = is_convex, .oracle_steps = is_convex ? 1e6 : 2e7};
}

std::vector<std::string> ModelSolutions::variable_names() const {
  const std::vector<std::string>& names = region_->names.variables;
  return {names.begin() + static_cast<std::ptrdiff_t>(std::min(columns(), names.size())),
          names.end()};
}

void ModelSolutions::prepare(const Deadline& deadline) const {
  warn_of_rounded_sides(caveats_of(deadline));
  const std::scoped_lock lock(preparing_);
  if (first_solution_.empty()) {
    const Minimum any =
        internal::minimize(*region_, {}, {.takes_any = true, .is_patient = true}, deadline);
    first_solution_ = any.point.value_or(first_solution_);
  }
  if (!has_signs_ && !first_solution_.empty()) find_signs(deadline);
}

void ModelSolutions::find_signs(const Deadline& deadline) const {
  has_signs_ = true;
  // Signs are of little use unless every column has one, so the first without ends the search.
  for (std::size_t column = 0; column < columns(); ++column) {
    if (!can_be_negative_[column]) continue;
    if (first_solution_[column] < 0) return;
    const Minimum lowest = internal::minimize(
        *region_, {.common = {{column, 1}}, .typical_cost = region_->units[column]},
        {.cutoff = 0, .takes_any = true, .effort = 0, .may_believe_highs = false}, deadline);
    if (lowest.bound < 0) return;
    can_be_negative_[column] = false;
  }
}

std::vector<double> ModelSolutions::first_solution() const {
  const std::scoped_lock lock(preparing_);
  return first_solution_;
}

Optimum ModelSolutions::minimize(const Query& query, std::span<const double> tolerances) const {
  Minimax objective{.typical_cost = query.typical_cost};
  for (std::size_t column = 0; column < query.costs.size(); ++column) {
    // The least tolerance keeps rounding from making a ray that costs nothing look like a gain.
    const double cost = query.costs[column];
    const double tolerance =
        std::max(1e-12 * std::abs(cost), tolerances.empty() ? 0 : tolerances[column]);
    if (tolerance > 0) objective.common.push_back({column, cost, tolerance});
  }
  if (query.typical_cost == 0 && !objective.common.empty()) {
    const auto size = [](const Cost& cost) { return std::abs(cost.value); };
    objective.typical_cost = size(std::ranges::min(objective.common, {}, size));
  }
  const std::vector<double> start =
      objective.common.empty() ? first_solution() : std::vector<double>();
  if (!start.empty()) return {nonzeros(std::span(start).first(columns())), 0};

  const Minimum minimum =
      internal::minimize(*region_, objective, {.cutoff = query.cutoff}, query.deadline);
  if (!minimum.point) return {std::nullopt, minimum.bound};
  Decision decision = nonzeros(std::span(*minimum.point).first(columns()));
  if (minimum.bound >= minimum.value && minimum.bound < query.cutoff && tolerances.empty())
    return Optimum::proven(std::move(decision), query.costs);
  return {std::move(decision), minimum.bound};
}

std::optional<bool> ModelSolutions::contains(const Decision& decision,
                                             const Deadline& deadline) const {
  constexpr double slack = 1e-6;
  std::vector<double> amounts(columns());
  for (const auto& [column, amount] : decision) amounts[column] = amount;
  Box box = region_->bounds;
  for (std::size_t column = 0; column < columns(); ++column) {
    const double amount = amounts[column];
    const double room = region_->is_integer(column) ? 0 : slack * (1 + std::abs(amount));
    if (room == 0 && amount != std::round(amount)) return false;
    box[column] = {std::max(box[column].lower, Wide(amount - room)),
                   std::min(box[column].upper, Wide(amount + room))};
  }
  const Minimum any = internal::minimize(*region_, {}, {.takes_any = true, .box = &box}, deadline);
  if (!any.point && any.bound < infinity) return std::nullopt;
  return any.point.has_value();
}

std::shared_ptr<const Region> region_of(const FeasibleSet& set) {
  if (const ModelSolutions* model = as_model(set)) return model->region();
  std::optional<LinearModel> description = set.describe();
  return description ? std::make_shared<Region>(std::move(*description)) : nullptr;
}

}  // namespace suffice::internal
