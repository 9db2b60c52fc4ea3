#include "solver/region.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "solver/quick/quick_region.hpp"
#include "solver/scaling.hpp"

namespace suffice::internal {
namespace {

LinearModel with_whole_bounds(LinearModel model) {
  for (Variable& variable : model.variables) {
    if (!variable.integer) continue;
    variable = {std::ceil(variable.lower - 1e-9), std::floor(variable.upper + 1e-9), true};
  }
  return model;
}

double violation(const WideConstraint& constraint, std::span<const Wide> point) {
  const Wide activity = dot(constraint.terms, point).value;
  return (activity - constraint.sides.clamp(activity)).size();
}

std::string name_among(const std::vector<std::string>& names, std::size_t index) {
  const bool has_name = index < names.size() && !names[index].empty();
  return has_name ? in_quotes(names[index]) : "number " + grouped(index + 1);
}

}  // namespace

Region::Region(LinearModel given, ModelNames given_names)
    : model(with_whole_bounds(std::move(given))),
      names(std::move(given_names)),
      tightened(tighten(model)),
      units(variable_units(tightened.model)) {
  for (std::size_t index = 0; index < model.constraints.size(); ++index) {
    given_constraints.push_back(as_decimal(model.constraints[index]));
    constraints.push_back(as_decimal(tightened.model.constraints[index]));
  }
  for (const Constraint& cut : tightened.cuts) constraints.push_back(as_decimal(cut));
  const auto interval_of = [](const Variable& variable) {
    return Interval{as_decimal(variable.lower), as_decimal(variable.upper)};
  };
  for (std::size_t index = 0; index < model.variables.size(); ++index) {
    implied_bounds.push_back(interval_of(tightened.model.variables[index]));
    bounds.push_back(is_integer(index) ? implied_bounds.back()
                                       : interval_of(model.variables[index]));
    if (is_integer(index)) integers.push_back(index);
  }
}

std::shared_ptr<const Region> Region::relaxed() const {
  auto region = std::make_shared<Region>(*this);
  region->tightened.deductions.clear();
  for (Variable& variable : region->tightened.model.variables) variable.integer = false;
  region->model = region->tightened.model;
  region->integers.clear();
  std::copy_n(constraints.begin(), given_constraints.size(), region->given_constraints.begin());
  return region;
}

std::shared_ptr<const Region> Region::limited(const std::vector<Constraint>& limits) const {
  auto region = std::make_shared<Region>(*this);
  region->constraints.resize(given_constraints.size());
  for (const Constraint& limit : limits) {
    WideConstraint wide{{}, {limit.lower, limit.upper}};
    for (const auto& [variable, value] : limit.terms) wide.terms.push_back({variable, value});
    region->model.constraints.push_back(limit);
    region->tightened.model.constraints.push_back(limit);
    region->given_constraints.push_back(wide);
    region->constraints.push_back(std::move(wide));
  }
  region->constraints.insert(region->constraints.end(),
                             constraints.begin() + std::ssize(given_constraints),
                             constraints.end());
  return region;
}

bool Region::holds(std::span<const Wide> point) const {
  return std::ranges::all_of(given_constraints, [&](const WideConstraint& constraint) {
    const double miss = violation(constraint, point);
    return miss == 0 || miss <= feasibility_tolerance(constraint, point);
  });
}

bool Region::holds_exactly(std::span<const Wide> point) const {
  return std::ranges::all_of(given_constraints, [&](const WideConstraint& constraint) {
    const double miss = violation(constraint, point);
    return miss == 0 || miss <= 1e-6 * feasibility_tolerance(constraint, point);
  });
}

const QuickRegion* Region::quick(const Deadline& deadline) const {
  std::call_once(cache_.is_made, [&] { cache_.quick = QuickRegion::of(*this, deadline); });
  return cache_.quick.get();
}

std::string Region::variable_name(std::size_t variable) const {
  return "variable " + name_among(names.variables, variable);
}

std::string Region::constraint_name(std::size_t constraint) const {
  return "constraint " + name_among(names.constraints, constraint);
}

double feasibility_tolerance(const WideConstraint& constraint, std::span<const Wide> point) {
  double terms = 0;
  double fractional_terms = 0;
  double smallest_coefficient = infinity;
  for (const auto& [variable, value] : constraint.terms) {
    const double amount = point[variable].size();
    terms += value.size() * amount;
    if (amount != std::floor(amount) || amount > 1e6) fractional_terms += value.size() * amount;
    smallest_coefficient = std::min(smallest_coefficient, value.size());
  }
  return std::min(1e-9 * terms, 1e-6 * smallest_coefficient) + 0x1p-51 * fractional_terms +
         4 * rounding_of_sides(constraint);
}

}  // namespace suffice::internal
