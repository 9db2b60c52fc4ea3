#include "approximate/loss_table.hpp"

#include <limits>

#include "core/kernels.hpp"

namespace suffice::internal {
namespace {

/// The most that rounding does to a sum of so many products and a few steps more, as a share of the
/// sum of their sizes.
double rounding_share(std::size_t terms) {
  return static_cast<double>(terms + 8) * std::numeric_limits<double>::epsilon();
}

}  // namespace

std::vector<double> losses_at(const Instance& instance, std::span<const Term> point) {
  std::vector<double> losses(instance.rows());
  double least_truth = -infinity;
  for (std::size_t row = 0; row < losses.size(); ++row) {
    double cost = 0;
    double size = 0;
    for (const auto& [column, amount] : point) {
      const double term = amount * instance.row(row)[column];
      cost += term;
      size += std::abs(term);
    }
    const double error = rounding_share(point.size()) * size;
    least_truth = std::max(least_truth, cost - error);
    losses[row] = cost + error;
  }
  const double weight = instance.measure.weight(least_truth);
  for (double& loss : losses) loss = std::max(0.0, weight * (least_truth - loss));
  return losses;
}

Term best_reply(std::span<const std::vector<double>> losses, std::span<const Term> blend) {
  thread_local std::vector<double> sums;
  sums.assign(losses.front().size(), 0);
  double total = 0;
  for (const auto& [point, weight] : blend) {
    kernels().add_scaled(sums.data(), weight, losses[point].data(), sums.data(), sums.size());
    total += weight;
  }
  const auto least = std::ranges::min_element(sums);
  const double loss = *least / total * (1 - rounding_share(2 * blend.size()));
  return {static_cast<std::size_t>(least - sums.begin()), std::isfinite(loss) ? loss : 0};
}

LossTable::LossTable(const Instance& instance) : instance_(instance), by_row_(instance.rows()) {}

std::size_t LossTable::capacity() const {
  constexpr std::size_t most_entries = 4'000'000;
  return std::clamp<std::size_t>(most_entries / rows(), 16, 2000);
}

bool LossTable::add(const Decision& point) {
  if (points() == capacity() || !known_.insert(point).second) return false;
  by_point_.push_back(losses_at(instance_, point));
  for (std::size_t row = 0; row < rows(); ++row) by_row_[row].push_back(by_point_.back()[row]);
  return true;
}

std::vector<double> LossTable::losses_of(const Mixture& mixture) const {
  std::vector<double> losses(points(), mixture.empty() ? infinity : 0);
  for (const auto& [row, weight] : mixture)
    kernels().add_scaled(losses.data(), weight, by_row_[row].data(), losses.data(), losses.size());
  return losses;
}

}  // namespace suffice::internal
