#include "core/magnitudes.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"

namespace suffice::internal {
namespace {

/// The sizes of up to `count` costs that are not 0, from all over the table.
std::vector<double> sample_of_sizes(const Table& table, std::size_t count) {
  constexpr std::size_t prime_stride = 1'000'003;
  const std::size_t cells = table.rows() * table.columns();
  const double* const costs = table.row(0).data();
  std::vector<double> sizes;
  for (std::size_t step = 0; step < cells && sizes.size() < count; ++step) {
    const double cost = costs[step * prime_stride % cells];
    if (cost != 0) sizes.push_back(std::abs(cost));
  }
  return sizes;
}

double lower_quartile(std::vector<double>& values) {
  const auto quartile = values.begin() + (std::ssize(values) - 1) / 4;
  std::ranges::nth_element(values, quartile);
  return *quartile;
}

}  // namespace

Magnitudes magnitudes_in(const Table& table) {
  Magnitudes found;
  for (const double cost : std::span(table.row(0).data(), table.rows() * table.columns())) {
    found.smallest = std::min(found.smallest, cost != 0 ? std::abs(cost) : infinity);
    found.largest = std::max(found.largest, std::abs(cost));
  }
  return found;
}

double scale_for(const Magnitudes& magnitudes) {
  const auto [smallest, largest] = magnitudes;
  if (largest == 0) return 1;
  // The smallest needs room below it for tolerances, and the largest above it for sums.
  const int wanted = std::max(-1 - std::ilogb(largest), -900 - std::ilogb(smallest));
  const int exponent = std::min({wanted, 990 - std::ilogb(largest), 1022});
  if (std::ilogb(smallest) + exponent < -1034) {
    throw InputError(
        "the costs range in size from " + shortest(smallest) + " to " + shortest(largest) +
        ", which is too wide to compute with; cap the largest, or set the smallest to 0");
  }
  return std::ldexp(1.0, exponent);
}

double typical_cost_in(const Table& table, double smallest) {
  constexpr double wide_gap = 1024;
  if (smallest == infinity) return 0;
  std::vector<double> sizes = sample_of_sizes(table, 128);
  sizes.push_back(smallest);
  const double quartile = lower_quartile(sizes);
  if (quartile <= wide_gap * smallest) return quartile;

  sizes = sample_of_sizes(table, 4096);
  double reach = smallest;
  for (double before = 0; reach > before && reach < quartile;) {
    before = reach;
    for (const double size : sizes)
      reach = size <= wide_gap * before ? std::max(reach, size) : reach;
  }
  if (reach >= quartile) return quartile;
  std::erase_if(sizes, [&](double size) { return size > reach; });
  sizes.push_back(smallest);
  return lower_quartile(sizes);
}

std::vector<double> column_means(const Table& table) {
  std::vector<double> means(table.columns());
  for (std::size_t column = 0; column < means.size(); ++column) {
    long double sum = 0;
    for (std::size_t row = 0; row < table.rows(); ++row) sum += table.row(row)[column];
    means[column] = static_cast<double>(sum / static_cast<long double>(table.rows()));
  }
  return means;
}

}  // namespace suffice::internal
