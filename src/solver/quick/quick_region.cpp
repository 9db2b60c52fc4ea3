#include "solver/quick/quick_region.hpp"

#include <algorithm>

#include "solver/quick/lines.hpp"
#include "solver/scaling.hpp"

namespace suffice::internal {
namespace {

constexpr std::size_t largest_tableau = 3'000'000;

/// An implied bound stands in for a missing one, from where it never binds.
Range tableau_range(const Region& region, std::size_t variable) {
  const double unit = region.units[variable];
  const double lower = region.implied_bounds[variable].lower.high / unit;
  const double upper = region.implied_bounds[variable].upper.high / unit;
  return {std::max(region.bounds[variable].lower.high / unit, lower - std::abs(lower) - 1),
          std::min(region.bounds[variable].upper.high / unit, upper + std::abs(upper) + 1)};
}

double middle_of(const Region& region, std::size_t variable) {
  const double unit = region.units[variable];
  const double lower = region.implied_bounds[variable].lower.high;
  const double upper = region.implied_bounds[variable].upper.high;
  return upper - lower < 100 * unit ? (lower + upper) / 2 : std::clamp(unit, lower, upper);
}

}  // namespace

std::shared_ptr<const QuickRegion> QuickRegion::of(const Region& region, const Deadline& deadline) {
  constexpr double no_limit = 1e200;
  const std::size_t variables = region.bounds.size();
  const auto is_empty = [](const Interval& range) { return range.lower > range.upper; };
  if ((variables + 1) * (region.given_constraints.size() + 20) > largest_tableau ||
      std::ranges::any_of(region.implied_bounds, is_empty) ||
      std::ranges::any_of(region.constraints, is_empty, &WideConstraint::sides))
    return nullptr;

  auto quick = std::make_shared<QuickRegion>(QuickRegion{variables});
  quick->lowers.assign(padded(variables), 0);
  quick->uppers.assign(padded(variables), 0);
  std::vector<Range> ranges(variables + 1);
  for (std::size_t variable = 0; variable < variables; ++variable) {
    ranges[variable] = tableau_range(region, variable);
    quick->lowers[variable] = std::max(region.implied_bounds[variable].lower.high, -no_limit);
    quick->uppers[variable] = std::min(region.implied_bounds[variable].upper.high, no_limit);
    if (const double amount = middle_of(region, variable); amount != 0)
      quick->middle.push_back({variable, amount});
  }
  for (const auto& [terms, sides] : region.constraints) {
    Constraint constraint{{}, sides.lower.high, sides.upper.high};
    for (const auto& [variable, value] : terms) constraint.terms.push_back({variable, value.high});
    quick->constraints.push_back(constraint);
    quick->constraint_units.push_back(scale_constraint(constraint, region.units));
    quick->scaled_constraints.push_back(std::move(constraint));
  }

  // A round takes more pivots, the more constraints there are.
  quick->pieces_per_round = std::clamp<std::size_t>(region.given_constraints.size() / 16, 3, 30);

  DualSimplex& start = quick->start = DualSimplex(ranges);
  // A tableau that outgrows the cache is worth keeping short.
  const bool is_large = variables * region.given_constraints.size() > 100'000;
  for (std::size_t index = 0; index < region.given_constraints.size(); ++index) {
    const auto& [terms, lower, upper] = quick->constraints[index];
    if (is_large && lower != upper && terms.size() <= 4) {
      quick->lazy.push_back(index);
    } else {
      quick->add_constraint(index, start);
    }
  }
  start.make_equations_nonbasic(deadline);
  for (std::size_t variable = 0; variable < variables; ++variable) {
    if (ranges[variable].is_free()) start.make_basic(variable);
  }
  start.take_work();
  return quick;
}

void QuickRegion::add_constraint(std::size_t index, DualSimplex& simplex) const {
  const auto& [terms, lower, upper] = scaled_constraints[index];
  simplex.add_row(first_constraint() + index, terms, {lower, upper});
}

}  // namespace suffice::internal
