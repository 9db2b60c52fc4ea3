#include "solver/safe_bound.hpp"

#include <algorithm>

namespace suffice::internal {

SafeBound::SafeBound(const Region& region, const Minimax& objective, const Multipliers& multipliers,
                     std::span<const Piece* const> pieces)
    : region_(region), coefficients_(region.bounds.size()) {
  if (multipliers.has_costs) {
    largest_noise_ = 1e3 * objective.least_tie();
    lacks_pieces_ = objective.pieces > 0 && pieces.empty();
    sides_.add(objective.constant);
    add(objective.common, 1);
    Wide total;
    for (const WideTerm& weight : multipliers.pieces) total += weight.value;
    for (std::size_t at = 0; at < pieces.size(); ++at)
      add(*pieces[at], multipliers.pieces[at].value / total);
  }
  for (const auto& [index, multiplier] : multipliers.constraints) {
    const auto& [terms, sides] = region.constraints[index];
    sides_.add(multiplier * (multiplier.high > 0 ? sides.lower : sides.upper));
    for (const auto& [variable, value] : terms)
      coefficients_[variable].reduced_cost.add(-multiplier * value);
  }
  smallest_signal_ = 1e-24 * (multipliers.has_costs ? objective.typical_cost : sides_.value.size());
}

void SafeBound::add(const Piece& piece, Wide weight) {
  for (const auto& [variable, value, tolerance] : piece) {
    coefficients_[variable].reduced_cost.add(weight * value);
    coefficients_[variable].tolerance += weight.high * tolerance;
  }
}

double SafeBound::over(const Box& box) const {
  if (lacks_pieces_) return -infinity;
  WideSum sum = sides_;
  for (std::size_t variable = 0; variable < box.size(); ++variable) {
    const Interval& implied = region_.implied_bounds[variable];
    const Interval range{std::max(box[variable].lower, implied.lower),
                         std::min(box[variable].upper, implied.upper)};
    if (!add_least_term(coefficients_[variable], range, sum)) return -infinity;
  }
  const double bound = (sum.value - sum.error).rounded_down();
  return std::isfinite(bound) ? bound : -infinity;
}

bool SafeBound::add_least_term(const Coefficient& coefficient, const Interval& range,
                               WideSum& sum) const {
  const WideSum& cost = coefficient.reduced_cost;
  if (cost.size == 0 && coefficient.tolerance == 0) return true;
  const double kink = coefficient.tolerance - cost.error;
  Wide least = range.lower <= 0 && range.upper >= 0 ? 0 : infinity;
  for (const Wide& end : {range.lower, range.upper}) {
    if (end.high == 0) continue;
    const Wide slope = cost.value + (end.high > 0 ? kink : -kink);
    if (end.is_finite()) {
      least = std::min(least, slope * end);
    } else if ((end.high > 0) != (slope.high > 0) &&
               slope.size() > std::clamp(cost.noise(), smallest_signal_, largest_noise_)) {
      return false;
    }
  }
  sum.add(least);
  return true;
}

double SafeBound::slope(std::size_t variable) const {
  const auto& [cost, tolerance] = coefficients_[variable];
  const double size = cost.value.size() * (1 - 1e-15) - tolerance - cost.error;
  return std::copysign(std::max(0.0, size), cost.value.high);
}

}  // namespace suffice::internal
