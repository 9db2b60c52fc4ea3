#include "suffice/feasible_set.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace suffice {

double cost_of(std::span<const Term> decision, std::span<const double> costs) {
  double sum = 0;
  for (const auto& [column, amount] : decision) sum += amount * costs[column];
  return sum;
}

Optimum Optimum::proven(Decision decision, std::span<const double> costs) {
  const double cost = cost_of(decision, costs);
  return {std::move(decision), cost};
}

void FeasibleSet::enumerate(const Visitor& /*visit*/) const {
  throw std::logic_error("a set that states its number of decisions must override enumerate");
}

std::optional<bool> FeasibleSet::contains(const Decision& decision,
                                          const Deadline& deadline) const {
  if (traits().fixable) {
    std::vector<Fixing> fixings(columns(), Fixing::zero);
    for (const auto& [column, amount] : decision) {
      if (amount != 1) return false;
      fixings[column] = Fixing::one;
    }
    const std::vector<double> no_costs(columns());
    const Optimum optimum = minimize({no_costs, deadline, fixings});
    if (optimum.decision || optimum.bound == infinity) return optimum.decision.has_value();
    return std::nullopt;
  }
  if (!traits().decisions) return std::nullopt;
  std::optional<bool> found = false;
  enumerate([&](std::span<const Term> other) {
    if (std::ranges::is_permutation(other, decision)) {
      found = true;
    } else if (deadline.passed()) {
      found = std::nullopt;
    }
    return found == false;
  });
  return found;
}

}  // namespace suffice
