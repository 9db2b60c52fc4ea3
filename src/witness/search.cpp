#include "witness/search.hpp"

#include "core/tolerance.hpp"

namespace suffice {

Decision point_of(const Blend& blend, std::size_t columns) {
  std::vector<double> amounts(columns);
  for (const auto& [decision, weight] : blend) {
    for (const auto& [column, amount] : decision) amounts[column] += weight * amount;
  }
  return nonzeros(amounts);
}

Decision nonzeros(std::span<const double> amounts) {
  Decision terms(amounts.size() + 1);
  std::size_t count = 0;
  for (std::size_t column = 0; column < amounts.size(); ++column) {
    terms[count] = {column, amounts[column]};
    count += static_cast<std::size_t>(amounts[column] != 0);
  }
  terms.resize(count);
  return terms;
}

bool leads_all(const Costs& costs, std::size_t row, const Panel& rivals,
               std::span<const Term> point, std::vector<double>& buffer) {
  return costs.leads(row, rivals.worst_row(point, buffer), point, tolerance::witness);
}

}  // namespace suffice
