#include "approximate/descent.hpp"

#include <numeric>
#include <optional>

#include "core/kernels.hpp"
#include "witness/cholesky.hpp"

namespace suffice::internal {
namespace {

/// Weights stay above this, so that they can come back. Those near it count as 0.
constexpr double smallest_weight = 1e-6;
constexpr double negligible_weight = 10 * smallest_weight;

std::vector<double> blurred(const Design& design, std::size_t rows, double blur) {
  std::vector<double> weights(design.size() * rows, blur / static_cast<double>(rows));
  for (std::size_t at = 0; at < design.size(); ++at) {
    for (const auto& [row, weight] : design[at]) weights[at * rows + row] += (1 - blur) * weight;
  }
  return weights;
}

void mix(const Instance& instance, std::span<const double> weights, std::span<double> mixed) {
  const double least = std::min(negligible_weight, 0.5 / static_cast<double>(instance.rows()));
  const auto add_scaled = kernels().add_scaled;
  std::ranges::fill(mixed, 0);
  double total = 0;
  for (std::size_t row = 0; row < weights.size(); ++row) {
    if (weights[row] < least) continue;
    add_scaled(mixed.data(), weights[row], instance.row(row).data(), mixed.data(), mixed.size());
    total += weights[row];
  }
  for (double& cost : mixed) cost /= total;
}

/// Falls geometrically over the cooling.
struct Decay {
  double at(double share) const { return first * std::pow(last / first, share); }

  double first;
  double last;
};

constexpr Decay temperatures{0.08, 0.001};
constexpr Decay rates{0.15, 0.01};

}  // namespace

Simplices::Simplices(std::vector<double> weights, std::size_t size)
    : size_(size),
      weights_(std::move(weights)),
      means_(weights_.size()),
      squares_(weights_.size()) {
  for (std::size_t index = 0; index < count(); ++index) normalize(index);
}

void Simplices::step(std::size_t index, std::span<const double> gradient, double rate) {
  constexpr double memory = 0.7;
  constexpr double long_memory = 0.9;
  double* const weights = &weights_[index * size_];
  double* const means = &means_[index * size_];
  double* const squares = &squares_[index * size_];
  const double common = dot(weights, gradient.data(), size_);
  for (std::size_t at = 0; at < size_; ++at) {
    const double slope = gradient[at] - common;
    means[at] += (1 - memory) * (slope - means[at]);
    squares[at] += (1 - long_memory) * (slope * slope - squares[at]);
    // exp(-move), near enough, and positive for any move.
    const double move = rate * means[at] / (std::sqrt(squares[at]) + 1e-150);
    weights[at] = std::max(smallest_weight, weights[at] * (1 - move * (1 - move / 2)));
  }
  normalize(index);
}

void Simplices::normalize(std::size_t index) {
  const std::span<double> weights(&weights_[index * size_], size_);
  const double factor = 1 / std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight *= factor;
}

Attempt descend_from(const Design& start, const Instance& instance, Loss& loss,
                     const Schedule& schedule, const RunControl& run) {
  // The loss needs some steps to find its own mixtures and worst decisions.
  const std::size_t settling_steps = std::min<std::size_t>(schedule.steps / 8, 20);
  const std::size_t columns = instance.columns();
  Simplices weights(blurred(start, instance.rows(), schedule.blur), instance.rows());
  std::optional<Simplices> best;
  double best_loss = infinity;
  std::vector<double> representatives(weights.count() * columns);
  std::vector<double> gradient(representatives.size());
  const auto part_of = [&](std::vector<double>& matrix, std::size_t at) {
    return std::span(matrix).subspan(at * columns, columns);
  };
  for (std::size_t at = 0; at < weights.count(); ++at)
    mix(instance, weights[at], part_of(representatives, at));
  for (std::size_t number = 0; number < schedule.steps && !run.passed(); ++number) {
    const double share =
        std::lerp(schedule.from, schedule.to,
                  static_cast<double>(number) / static_cast<double>(schedule.steps));
    const Step step{number, temperatures.at(share), rates.at(share)};

    std::ranges::fill(gradient, 0);
    const double largest = loss.evaluate(representatives, step, gradient);
    if (number < settling_steps) continue;
    if (largest < best_loss) {
      best_loss = largest;
      best = weights;
    }
    run.for_each(weights.count(), static_cast<double>(instance.rows() * (40 + columns)),
                 [&](std::size_t at, std::size_t) {
                   thread_local std::vector<double> scores;
                   weights.step(at, instance.panel.score(nonzeros(part_of(gradient, at)), scores),
                                step.rate);
                   mix(instance, weights[at], part_of(representatives, at));
                 });
  }
  if (!best) return {start};
  Attempt attempt{.loss = best_loss};
  for (std::size_t at = 0; at < best->count(); ++at)
    attempt.design.push_back(mixture_from((*best)[at], negligible_weight));
  return attempt;
}

}  // namespace suffice::internal
