#include "witness/segment.hpp"

#include <array>

#include "core/tolerance.hpp"

namespace suffice::internal {
namespace {

/// The two columns in which the rows differ most, with the differences. The largest comes first.
std::array<Term, 2> largest_steps(const Costs& costs, std::size_t from, std::size_t to) {
  std::array<Term, 2> steps{};
  for (std::size_t column = 0; column < costs.columns(); ++column) {
    const double step = costs.at(to, column) - costs.at(from, column);
    if (std::abs(step) <= std::abs(steps[1].value)) continue;
    steps[1] = {column, step};
    if (std::abs(step) > std::abs(steps[0].value)) std::swap(steps[0], steps[1]);
  }
  return steps;
}

/// The first position from `begin` on whose score is within `window` of `level`, or the end.
std::size_t first_level(std::span<const double> scores, std::size_t begin, double level,
                        double window) {
  const auto is_level = [&](std::size_t at) { return std::abs(scores[at] - level) <= window; };
  // Nearly all stretches have none. With a double as the flag, the compiler vectorises them.
  constexpr std::size_t stretch = 32;
  for (; begin + stretch <= scores.size(); begin += stretch) {
    double found = 0;
    for (std::size_t at = 0; at < stretch; ++at) found = is_level(begin + at) ? 1 : found;
    if (found > 0) break;
  }
  while (begin < scores.size() && !is_level(begin)) ++begin;
  return begin;
}

bool equals_mixture(const Costs& costs, std::size_t row, const std::array<Term, 2>& mixture) {
  for (std::size_t column = 0; column < costs.columns(); ++column) {
    const double first = mixture[0].value * costs.at(mixture[0].index, column);
    const double second = mixture[1].value * costs.at(mixture[1].index, column);
    if (std::abs(first + second - costs.at(row, column)) >
        tolerance::tie * (std::abs(first) + std::abs(second)))
      return false;
  }
  return true;
}

}  // namespace

std::optional<Mixture> segment_through(const Costs& costs, std::size_t row, std::size_t end,
                                       const Panel& rivals, std::vector<double>& buffer) {
  const auto [first, second] = largest_steps(costs, end, row);
  if (second.value == 0) return std::nullopt;
  // All points of the line through `end` and `row` cost the same in this direction.
  const std::array<Term, 2> across{{{first.index, second.value / first.value}, {second.index, -1}}};
  const double level = costs.cost(end, across);
  const double window = tolerance::tie * costs.most_involved(across);
  const std::span<const double> scores = rivals.score(across, buffer);

  // Where costs take few values, many rivals are level by chance.
  constexpr int most_tries = 16;
  std::size_t position = 0;
  for (int tries = 0; tries < most_tries; ++tries, ++position) {
    position = first_level(scores, position, level, window);
    if (position == scores.size()) break;
    const std::size_t other = rivals.rows()[position];
    const double reach = costs.at(other, first.index) - costs.at(end, first.index);
    if (std::abs(reach) <= std::abs(first.value)) continue;
    const double share = first.value / reach;
    const std::array<Term, 2> mixture{{{end, 1 - share}, {other, share}}};
    if (share > 0 && equals_mixture(costs, row, mixture))
      return Mixture(mixture.begin(), mixture.end());
  }
  return std::nullopt;
}

}  // namespace suffice::internal
