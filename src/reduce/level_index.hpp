#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/panel.hpp"

namespace suffice::internal {

/// Finds a row that is at least some floor in every column, among many.
///
/// Each column is cut into levels at its quantiles, and each level has one bit for each row that
/// reaches it. Intersecting the floor's highest levels rules out hundreds of rows in a few steps.
class LevelIndex {
 public:
  /// For rows of `costs` that are like `sample`.
  LevelIndex(const Costs& costs, const Rows& sample);

  /// Takes in the rows that the panel has gained, in whole groups. It must be the same panel.
  void catch_up(const Panel& panel);

  /// As Panel::first_above, for that panel.
  std::size_t first_above(const Panel& panel, std::span<const double> floor,
                          std::size_t begin) const;

 private:
  static constexpr std::size_t levels = 64;

  std::size_t level_of(std::size_t column, double cost) const;

  const Costs& costs_;
  /// By column: where each level begins.
  std::vector<double> edges_;
  /// By column and level: a bit for each position.
  std::vector<AlignedVector<std::uint64_t>> reached_;
  std::size_t groups_ = 0;
};

}  // namespace suffice::internal
