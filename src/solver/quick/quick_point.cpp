#include "solver/quick/quick_point.hpp"

#include <algorithm>

namespace suffice::internal {
namespace {

/// The value, or the bound or 0 that it is within `noise` of.
Wide snapped(Wide value, const Interval& bounds, double noise) {
  for (const Wide& end : {bounds.lower, bounds.upper, Wide()}) {
    if (std::abs(value.high - end.high) <= noise + 1e-15 * value.size() &&
        (value - end).size() <= noise)
      return bounds.clamp(end);
  }
  return bounds.clamp(value);
}

/// Moves the basic variables so that the nonbasic constraints are at their sides, and the nonbasic
/// pieces are equal.
void refine_point(QuickLp& lp, const DualSimplex& simplex, std::vector<Wide>& point) {
  const QuickRegion& quick = lp.quick;
  std::vector<double> residuals(simplex.nonbasic_values().size());
  for (std::size_t column = 0; column < simplex.columns().size(); ++column) {
    const auto& [variable, range] = simplex.columns()[column];
    const double value = simplex.nonbasic_values()[column];
    if (variable < quick.first_constraint() || (value != range.lower && value != range.upper))
      continue;
    if (variable >= quick.first_piece()) {
      Wide missing = simplex.value(quick.epigraph()) * lp.unit;
      for (const Cost& cost : lp.pieces[variable - quick.first_piece()].terms) {
        if (point[cost.variable].high != 0) missing += point[cost.variable] * -cost.value;
      }
      residuals[column] = missing.high / lp.unit;
      continue;
    }
    const std::size_t index = variable - quick.first_constraint();
    const auto& [terms, sides] = lp.region.constraints[index];
    const Wide missing =
        (value == range.lower ? sides.lower : sides.upper) - dot(terms, point).value;
    residuals[column] = missing.high / quick.constraint_units[index];
    lp.work += 100 * static_cast<double>(terms.size());
  }
  for (std::size_t row = 0; row < simplex.rows().size(); ++row) {
    const std::size_t variable = simplex.rows()[row].variable;
    if (variable >= quick.variables) continue;
    point[variable] += lp.region.units[variable] *
                       line_product(simplex.form(row).data(), residuals.data(), residuals.size());
  }
}

}  // namespace

std::optional<std::vector<Wide>> checked_point(QuickLp& lp, const DualSimplex& simplex,
                                               bool must_be_best) {
  const Region& region = lp.region;
  const std::span<const double> amounts = lp.point_of(simplex).first(region.bounds.size());
  std::vector<Wide> point(amounts.begin(), amounts.end());
  const auto tidy = [&](double noise) {
    for (std::size_t variable = 0; variable < point.size(); ++variable) {
      Wide& amount = point[variable];
      amount = region.is_integer(variable)
                   ? region.bounds[variable].clamp(std::nearbyint(amount.high))
                   : snapped(amount, region.bounds[variable], noise * region.units[variable]);
    }
  };
  tidy(1e-13);
  const bool has_amounts = region.integers.size() < point.size();
  for (int round = 0; (round == 0 && must_be_best && has_amounts) || !region.holds_exactly(point);
       ++round) {
    if (round == 2 || !has_amounts) return std::nullopt;
    refine_point(lp, simplex, point);
    tidy(1e-22);
  }
  return point;
}

PointValue value_at(QuickLp& lp, std::span<const Wide> point) {
  const auto sum_of = [&](const Piece& piece) {
    WideSum sum;
    double allowed = 0;
    for (const auto& [variable, value, tolerance] : piece) {
      if (point[variable].high == 0) continue;
      sum.add(point[variable] * value);
      allowed += granted_tolerance * tolerance * point[variable].size();
    }
    return std::pair(sum, allowed);
  };
  const auto [common, common_allowed] = sum_of(lp.common.terms);
  const Wide base = common.value + lp.objective.constant;
  if (lp.objective.pieces == 0) return {base.high, (base + common_allowed).high, common.size};

  std::vector<double> rounded(point.size());
  std::ranges::transform(point, rounded.begin(), &Wide::high);
  const std::span<const double> scores = lp.scores_at(rounded);
  PointValue largest{-infinity, -infinity};
  const auto include = [&](std::size_t number) {
    const auto [sum, allowed] = sum_of(lp.pieces[number].terms);
    const Wide value = base + sum.value;
    if (value.high > largest.plain) largest.involved = common.size + sum.size;
    largest.plain = std::max(largest.plain, value.high);
    largest.tolerant = std::max(largest.tolerant, (value + (allowed + common_allowed)).high);
  };
  // The scores are rounded, so a few that come close to the highest count too.
  constexpr int most_ties = 200;
  const auto top = static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin());
  include(top);
  const double close = scores[top] - 1e-13 * largest.involved;
  int ties = 0;
  for (std::size_t number = 0; number < scores.size() && ties < most_ties; ++number) {
    if (number == top || !(scores[number] > close)) continue;
    include(number);
    ++ties;
  }
  return largest.plain > -infinity ? largest : PointValue{};
}

}  // namespace suffice::internal
