#include "witness/lead_oracle.hpp"

#include <cmath>
#include <utility>

#include "core/kernels.hpp"
#include "core/tolerance.hpp"

namespace suffice {

LeadOracle::LeadOracle(const Costs& costs, const FeasibleSet& set, const Deadline& deadline)
    : costs_(costs), set_(set), deadline_(deadline), allowances_(costs.columns(), tolerance::drop) {
  for (std::size_t column = 0; column < costs.columns(); ++column) {
    if (!set.can_be_negative(column)) continue;
    allowances_[column] = 0;
    signed_columns_.push_back(column);
  }
}

void LeadOracle::headroom(std::size_t row, std::size_t rival, std::span<double> result) const {
  for (std::size_t column = 0; column < result.size(); ++column) {
    const double own = costs_.at(row, column);
    const double other = costs_.at(rival, column);
    result[column] = other - own + allowances_[column] * (std::abs(own) + std::abs(other));
  }
}

LeadOracle::Answer LeadOracle::ask(std::size_t row, const Mixture& mixture, std::span<double> room,
                                   std::span<const Fixing> fixings) const {
  // Where x has either sign, the tolerance is not linear. Half of it wipes out rounding noise,
  // which an unbounded set would blow up, and half is granted at the decision of greatest lead.
  std::vector<double> allowed(signed_columns_.empty() ? 0 : room.size());
  for (const std::size_t column : signed_columns_) {
    double involved = std::abs(costs_.at(row, column));
    for (const auto& [rival, weight] : mixture) {
      involved += weight * std::abs(costs_.at(rival, column));
    }
    allowed[column] = tolerance::drop / 2 * involved;
    if (std::abs(room[column]) <= allowed[column]) room[column] = 0;
  }
  Optimum optimum = set_.minimize({room, deadline_, fixings, 0, costs_.typical_cost()});
  double slack = 0;
  if (optimum.decision && !allowed.empty()) {
    for (const auto& [column, amount] : *optimum.decision) {
      slack += allowed[column] * std::abs(amount);
    }
  }
  return {optimum.bound >= -slack, std::move(optimum.decision)};
}

LeadOracle::Answer LeadOracle::ask(std::size_t row, const Mixture& mixture) const {
  std::vector<double> room(costs_.columns());
  std::vector<double> part(costs_.columns());
  for (const auto& [rival, weight] : mixture) {
    headroom(row, rival, part);
    kernels().add_scaled(room.data(), weight, part.data(), room.data(), room.size());
  }
  return ask(row, mixture, room);
}

Optimum LeadOracle::favourite(std::size_t row, std::span<const Fixing> fixings) const {
  std::vector<double> room(costs_.columns());
  for (std::size_t column = 0; column < room.size(); ++column) {
    room[column] = costs_.center()[column] - costs_.at(row, column);
  }
  return set_.minimize({room, deadline_, fixings, infinity, costs_.typical_cost()});
}

}  // namespace suffice
