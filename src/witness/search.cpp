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

bool leads_all(const Costs& costs, const Question& question, std::span<const Term> point,
               std::vector<double>& buffer) {
  const std::size_t strongest = question.rivals.worst_row(point, buffer);
  return costs.leads(question.row, strongest, point, tolerance::witness) &&
         !(question.level->is_set() && costs.cost(strongest, point) > question.level->exceeded());
}

}  // namespace suffice::internal
