#pragma once

#include <algorithm>

#include "suffice/feasible_set.hpp"

namespace suffice::internal {

/// Every x >= 0. Only the direction of x decides which row is worst, so the oracle ranges over the
/// points whose amounts sum to 1.
class Orthant final : public FeasibleSet {
 public:
  explicit Orthant(std::size_t columns) : columns_(columns) {}

  std::size_t columns() const override { return columns_; }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }
  Traits traits() const override {
    return {.convex = true, .oracle_steps = static_cast<double>(columns_)};
  }

  Optimum minimize(const Query& query) const override {
    const auto cheapest = std::ranges::min_element(query.costs);
    return {Decision{{static_cast<std::size_t>(cheapest - query.costs.begin()), 1}}, *cheapest};
  }

  std::optional<bool> contains(const Decision& decision,
                               const Deadline& /*deadline*/) const override {
    return std::ranges::all_of(decision, [](const Term& term) { return term.value >= 0; });
  }

 private:
  std::size_t columns_;
};

}  // namespace suffice::internal
