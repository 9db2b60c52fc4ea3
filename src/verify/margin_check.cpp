#include <algorithm>

#include "core/tolerance.hpp"
#include "sets/solutions.hpp"
#include "verify/checker.hpp"

namespace suffice::internal {

MarginCheck::MarginCheck(const Claim& claim, Margin margin, std::size_t row)
    : claim_(claim),
      margin_(std::move(margin)),
      row_(row),
      costs_(margin_.slopes),
      allowed_if_signed_(costs_.size()) {
  for (std::size_t column = 0; column < costs_.size(); ++column) {
    double& cost = costs_[column];
    const double allowed = margin_.tolerances[column];
    if (!claim.problem.all->can_be_negative(column)) {
      cost += allowed;
      is_plain_ = is_plain_ && cost >= 0;
    } else if (std::abs(cost) <= tolerance::drop / tolerance::check / 2 * allowed) {
      cost = 0;
    } else {
      allowed_if_signed_[column] = allowed;
      is_plain_ = is_plain_ && cost == 0;
    }
  }
}

Answer MarginCheck::holds(std::size_t member, double constant, Patience patience,
                          std::span<const Fixing> fixings) {
  if (constant == -infinity) return Answer::no;
  if (is_plain_ && constant >= 0) return Answer::yes;
  const auto is_finite = [](double cost) { return std::isfinite(cost); };
  if (!is_finite(constant) || (grid_.empty() && !std::ranges::all_of(costs_, is_finite)))
    return Answer::unknown;
  const FeasibleSet& set = claim_.set(member);
  if (as_model(set) == nullptr) {
    const Traits traits = set.traits();
    if (!traits.fixable) return by_oracle(set, constant, fixings);
    const Answer answer = by_grid(set, constant, fixings);
    if (answer != Answer::unknown || claim_.run.passed()) return answer;
    // A set of the user's own is whatever its oracle says.
    if (traits.rounds_by_decision || claim_.models.checker(member) == nullptr)
      return by_oracle(set, constant, fixings);
    if (!fixings.empty()) return Answer::unknown;
  }
  margin_.constant = constant;
  return claim_.models.has_margin(member, row_, {{&margin_, 1}, claim_.typical_cost}, patience);
}

Answer MarginCheck::by_oracle(const FeasibleSet& set, double constant,
                              std::span<const Fixing> fixings) const {
  // Only a level can make the costs so much larger than the tolerances that their sum's rounding
  // matters.
  std::vector<double> lowered;
  for (std::size_t column = 0; constant < 0 && column < costs_.size(); ++column) {
    const double rounding = 0x1p-53 * static_cast<double>(costs_.size()) * std::abs(costs_[column]);
    const bool is_signed = claim_.problem.all->can_be_negative(column);
    lowered.push_back(costs_[column] - (is_signed ? 0 : rounding));
  }
  const Optimum least = set.minimize(
      {constant < 0 ? lowered : costs_, claim_.run, fixings, -constant, claim_.typical_cost});
  if (!least.decision) return least.bound >= -constant ? Answer::yes : Answer::unknown;
  double allowed = constant;
  for (const auto& [column, amount] : *least.decision)
    allowed += allowed_if_signed_[column] * std::abs(amount);
  if (least.bound >= -allowed) return Answer::yes;
  return cost_of(*least.decision, costs_) < -allowed ? Answer::no : Answer::unknown;
}

/// With amounts of 0 and 1, no sum that matters exceeds all the gains and the constant's shortfall
/// together. So larger costs are cut, and all are rounded down to whole steps, which add exactly.
Answer MarginCheck::by_grid(const FeasibleSet& set, double constant,
                            std::span<const Fixing> fixings) {
  if (const double shortfall = std::max(0.0, -constant); shortfall != grid_shortfall_) {
    grid_shortfall_ = shortfall;
    grid_ = margin_.slopes;
    std::ranges::transform(grid_, margin_.tolerances, grid_.begin(), std::plus{});
    double reach = shortfall;
    for (const double cost : grid_) reach += std::max(0.0, -cost);
    const double step = std::ldexp(1.0, std::clamp(std::ilogb(reach), -900, 1023) - 49);
    for (double& cost : grid_) cost = std::floor(std::min(cost, 2 * reach) / step) * step;
  }
  const Optimum least = set.minimize({grid_, claim_.run, fixings, -constant, claim_.typical_cost});
  if (least.bound >= -constant) return Answer::yes;
  if (!least.decision) return Answer::unknown;
  const double value =
      cost_of(*least.decision, margin_.slopes) + cost_of(*least.decision, margin_.tolerances);
  return value < -constant ? Answer::no : Answer::unknown;
}

}  // namespace suffice::internal
