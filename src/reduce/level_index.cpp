#include "reduce/level_index.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "core/kernels.hpp"
#include "core/tolerance.hpp"

namespace suffice::internal {
namespace {

constexpr std::size_t group_rows = 64 * group_words;

}  // namespace

LevelIndex::LevelIndex(const Costs& costs, const Rows& sample)
    : costs_(costs), reached_(costs.columns() * levels) {
  std::vector<double> values(sample.size());
  for (std::size_t column = 0; column < costs.columns(); ++column) {
    for (std::size_t at = 0; at < sample.size(); ++at) values[at] = costs.at(sample[at], column);
    std::ranges::sort(values);
    for (std::size_t level = 0; level < levels; ++level) {
      // A floor lies a tolerance below its cost, and should still reach the level of equal costs.
      const double quantile = values[level * values.size() / levels];
      edges_.push_back(quantile - 2 * tolerance::drop * std::abs(quantile));
    }
  }
}

std::size_t LevelIndex::level_of(std::size_t column, double cost) const {
  const double* const edges = &edges_[column * levels];
  std::size_t level = 0;
  for (std::size_t step = levels / 2; step > 0; step /= 2)
    level += step * static_cast<std::size_t>(edges[level + step] <= cost);
  return level;
}

void LevelIndex::catch_up(const Panel& panel) {
  for (; (groups_ + 1) * group_rows <= panel.size(); ++groups_) {
    const std::size_t first_word = groups_ * group_words;
    for (AlignedVector<std::uint64_t>& bits : reached_) bits.resize(first_word + group_words);
    for (std::size_t position = groups_ * group_rows; position < (groups_ + 1) * group_rows;
         ++position) {
      for (std::size_t column = 0; column < costs_.columns(); ++column) {
        const std::size_t level = level_of(column, costs_.at(panel.rows()[position], column));
        reached_[column * levels + level][position / 64] |= std::uint64_t{1} << (position % 64);
      }
    }
    for (std::size_t at = reached_.size() - 1; at > 0; --at) {
      for (std::size_t word = first_word; at % levels > 0 && word < first_word + group_words;
           ++word)
        reached_[at - 1][word] |= reached_[at][word];
    }
  }
}

std::size_t LevelIndex::first_above(const Panel& panel, std::span<const double> floor,
                                    std::size_t begin) const {
  // The highest levels come first, since they rule out most. A counting sort finds their order.
  thread_local std::vector<std::uint8_t> own_levels;
  thread_local std::vector<const std::uint64_t*> sets;
  own_levels.resize(floor.size());
  sets.resize(floor.size());
  std::array<std::uint32_t, levels> ends{};
  for (std::size_t column = 0; column < floor.size(); ++column) {
    own_levels[column] = static_cast<std::uint8_t>(level_of(column, floor[column]));
    ++ends[own_levels[column]];
  }
  for (std::size_t level = levels - 1; level > 0; --level) ends[level - 1] += ends[level];
  for (std::size_t column = 0; column < floor.size(); ++column)
    sets[--ends[own_levels[column]]] = reached_[column * levels + own_levels[column]].data();

  const auto lies_above = [&](std::size_t position) {
    for (std::size_t column = 0; column < floor.size(); ++column) {
      if (costs_.at(panel.rows()[position], column) < floor[column]) return false;
    }
    return true;
  };
  std::array<std::uint64_t, group_words> common{};
  for (std::size_t group = begin / group_rows; group < groups_; ++group) {
    group = kernels().first_common(sets, group, groups_, common.data());
    for (std::size_t word = 0; word < group_words && group < groups_; ++word) {
      for (std::uint64_t bits = common[word]; bits != 0; bits &= bits - 1) {
        const std::size_t position =
            group * group_rows + 64 * word + static_cast<std::size_t>(std::countr_zero(bits));
        if (position >= begin && lies_above(position)) return position;
      }
    }
  }
  return panel.first_above(floor, std::max(begin, groups_ * group_rows), panel.size());
}

}  // namespace suffice::internal
