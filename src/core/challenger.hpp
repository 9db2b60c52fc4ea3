#pragma once

#include <cstddef>

namespace suffice::internal {

/// A row that is compared with others. Under a handicap, its cost at a decision counts as
/// factor * cost - offset, so that it leads only by more than a tolerance.
struct Challenger {
  Challenger(std::size_t number = 0, double times = 1, double less = 0)
      : row(number), factor(times), offset(less) {}

  double handicapped(double cost) const { return factor * cost - offset; }
  /// Another row under the same handicap.
  Challenger as(std::size_t other) const { return {other, factor, offset}; }

  std::size_t row;
  double factor;
  double offset;
};

}  // namespace suffice::internal
