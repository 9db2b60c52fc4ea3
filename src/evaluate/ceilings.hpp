#pragma once

#include "evaluate/comparison.hpp"

namespace suffice::internal {

/// For each true row, a ratio that holds for all x >= 0. Rows are handed out from the highest
/// ceiling down, so the bound for the rest falls as the time goes by. Rows whose ceiling ends under
/// the level never meet the set's oracle.
class Ceilings {
 public:
  explicit Ceilings(const Comparison& comparison);

  /// The highest rows that may exceed `level`, none of them twice. Empty if there are no more, or
  /// at the deadline.
  Rows take_highest(double level);

  double of(std::size_t row) const { return ceilings_[row]; }
  /// Over the rows that have not been handed out.
  double of_rest() const;

 private:
  /// Lowers each ceiling to the rung, or hands its row out.
  Rows lower_to(double rung);

  const Comparison& comparison_;
  std::vector<double> ceilings_;
  Rows rest_;
};

}  // namespace suffice::internal
