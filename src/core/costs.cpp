#include "core/costs.hpp"

#include <algorithm>
#include <cmath>

#include "core/kernels.hpp"
#include "core/magnitudes.hpp"
#include "suffice/feasible_set.hpp"

namespace suffice::internal {

Costs::Costs(const Table& table, bool maximize, Scaling scaling)
    : table_(table),
      scaling_(scaling),
      factors_(table.columns()),
      largest_(table.columns()),
      center_(table.columns()) {
  std::vector<double> smallest(columns(), infinity);
  kernels().measure_columns(table.row(0).data(), rows(), columns(), smallest.data(),
                            largest_.data(), center_.data());
  const Magnitudes overall{std::ranges::min(smallest), std::ranges::max(largest_)};
  for (std::size_t column = 0; column < columns(); ++column) {
    const double scale = scale_for(
        scaling == Scaling::each_column ? Magnitudes{smallest[column], largest_[column]} : overall);
    factors_[column] = maximize ? -scale : scale;
    largest_[column] *= scale;
    center_[column] =
        std::clamp(center_[column] * factors_[column], -largest_[column], largest_[column]);
  }
  if (scaling == Scaling::whole_table)
    typical_cost_ = typical_cost_in(table, overall.smallest) * unit();
}

void Costs::load(std::size_t row, std::span<double> costs) const {
  const std::span<const double> values = table_.row(row);
  for (std::size_t column = 0; column < values.size(); ++column) {
    costs[column] = factors_[column] * values[column];
  }
}

std::size_t Costs::first_not_below(std::span<const double> ceiling, double margin,
                                   std::size_t begin, std::size_t end) const {
  return begin + kernels().first_not_below(table_.row(begin).data(), end - begin, factors_.data(),
                                           ceiling, margin);
}

std::vector<double> Costs::mixed(std::span<const Term> mixture) const {
  if (mixture.empty()) return center_;
  std::vector<double> sums(columns());
  for (const auto& [row, weight] : mixture) {
    for (std::size_t column = 0; column < sums.size(); ++column)
      sums[column] += weight * at(row, column);
  }
  return sums;
}

double Costs::cost(std::size_t row, std::span<const Term> decision) const {
  double sum = 0;
  for (const auto& [column, amount] : decision) sum += amount * at(row, column);
  return sum;
}

bool Costs::leads(const Challenger& row, std::size_t other, std::span<const Term> decision,
                  double share) const {
  double lead = 0;
  double involved = 0;
  for (const auto& [column, amount] : decision) {
    const double own = row.factor * at(row.row, column);
    const double rival = at(other, column);
    lead += amount * (own - rival);
    involved += std::abs(amount) * (std::abs(own) + std::abs(rival));
  }
  return lead - row.offset > share * involved;
}

double Costs::most_involved(std::span<const Term> decision) const {
  double sum = 0;
  for (const auto& [column, amount] : decision) sum += std::abs(amount) * largest_[column];
  return 2 * sum;
}

Decision Costs::unscaled(Decision decision) const {
  if (scaling_ == Scaling::whole_table) return decision;
  double largest = 0;
  for (auto& [column, amount] : decision) {
    amount *= std::abs(factors_[column]);
    largest = std::max(largest, amount);
  }
  for (Term& term : decision) term.value /= largest;
  return decision;
}

Decision Costs::scaled(Decision decision) const {
  if (scaling_ == Scaling::whole_table) return decision;
  for (auto& [column, amount] : decision) amount /= std::abs(factors_[column]);
  return decision;
}

bool has_no_negative_cost(const Table& table) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (std::ranges::any_of(table.row(row), [](double cost) { return cost < 0; })) return false;
  }
  return true;
}

WorstCase worst_case_of(const Table& table, std::span<const Term> decision, bool maximize) {
  WorstCase worst{.value = maximize ? infinity : -infinity};
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double cost = cost_of(decision, table.row(row));
    if (maximize ? cost < worst.value : cost > worst.value) worst = {row, cost};
  }
  for (const auto& [column, amount] : decision)
    worst.involved += std::abs(amount * table.row(worst.row)[column]);
  return worst;
}

}  // namespace suffice::internal
