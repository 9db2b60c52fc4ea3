#include "approximate/instance.hpp"

#include "witness/search.hpp"

namespace suffice::internal {

Table mixed_rows(const Table& table, const Design& design) {
  std::vector<double> values;
  for (const Mixture& mixture : design) {
    for (std::size_t column = 0; column < table.columns(); ++column) {
      double sum = 0;
      double lowest = infinity;
      double highest = -infinity;
      for (const auto& [row, weight] : mixture) {
        const double value = table.row(row)[column];
        sum += weight * value;
        lowest = std::min(lowest, value);
        highest = std::max(highest, value);
      }
      // Rounding must not move a constant column.
      values.push_back(std::clamp(sum, lowest, highest));
    }
  }
  return {table.columns(), std::move(values), table.names()};
}

Mixture mixture_from(std::span<const double> weights, double smallest) {
  smallest = std::min(smallest, std::ranges::max(weights));
  Mixture mixture;
  double total = 0;
  for (std::size_t row = 0; row < weights.size(); ++row) {
    if (weights[row] < smallest) continue;
    mixture.push_back({row, weights[row]});
    total += weights[row];
  }
  for (Term& term : mixture) term.value /= total;
  return mixture;
}

Instance::Instance(Table rows, Problem posed)
    : table(std::move(rows)),
      problem(std::move(posed)),
      costs(problem.costs_of(table)),
      measure(problem.measure_of(costs)),
      panel(costs, row_numbers(0, table.rows())),
      values(table.rows() * table.columns()) {
  for (std::size_t index = 0; index < table.rows(); ++index) {
    costs.load(index, {&values[index * columns()], columns()});
  }
}

Excess Instance::judge(const Table& representatives, const RunControl& run, double floor) const {
  return excess(problem, table, representatives, run, std::max(floor, measure.perfect()));
}

Decision Instance::point(const Blend& blend) const {
  return costs.scaled(point_of(blend, columns()));
}

}  // namespace suffice::internal
