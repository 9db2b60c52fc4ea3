#include "witness/search.hpp"

#include "core/tolerance.hpp"

namespace suffice::internal {

Decision point_of(const Blend& blend, std::size_t columns) {
  std::vector<double> amounts(columns);
  for (const auto& [decision, weight] : blend) {
    for (const auto& [column, amount] : decision) amounts[column] += weight * amount;
  }
  return nonzeros(amounts);
}

bool leads_all(const Costs& costs, const Challenger& row, const Panel& rivals,
               std::span<const Term> point, std::vector<double>& buffer) {
  return costs.leads(row, rivals.worst_row(point, buffer), point, tolerance::witness);
}

}  // namespace suffice::internal
