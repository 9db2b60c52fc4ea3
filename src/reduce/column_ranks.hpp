#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "core/costs.hpp"

namespace suffice::internal {

/// The lowest cost that counts as reaching `cost`.
inline double floor_of(double cost, double tolerance) { return cost - tolerance * std::abs(cost); }

/// One column of some rows, as whole numbers. A row's place is its index among those rows.
struct ColumnRanks {
  /// By place: 0 for the largest cost. Costs that all tie with one another share a rank.
  std::vector<std::uint32_t> ranks;
  /// One more than the last rank.
  std::uint32_t count = 0;
  /// The places in runs of costs where each ties with the next, but not the first with the last.
  /// No ranks can express that, so there only equal costs share one.
  std::vector<std::uint32_t> blurred;
};

/// Unless both are blurred, one cost reaches another exactly if its rank is no higher.
ColumnRanks rank_column(const Costs& costs, const Rows& rows, std::size_t column, double tolerance);

}  // namespace suffice::internal
