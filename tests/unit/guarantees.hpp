#pragma once

#include "random_cases.hpp"

namespace suffice::testing {

/// A table, a set and a way to measure, for which guarantees are found from their definitions.
struct GuaranteeCase {
  /// Costs or profits, ratios or differences, often with zeros. Ratios get a set with x >= 0.
  GuaranteeCase(Random& random, const SetKind& kind, std::size_t most_rows);

  /// How much worse `truth` can be than `shown`; -infinity if both are always 0 under a ratio.
  double excess(const Matrix& truth, const Matrix& shown) const;
  double guarantee(const Matrix& small) const;
  /// How far the worst of the small table's optimal decisions is from the true optimum.
  double realised(const Matrix& small) const;

  ListedSet listed;
  Matrix rows;
  Criterion criterion;
  bool maximize;
  bool absolute;
};

Matrix matrix_of(const Table& table);

}  // namespace suffice::testing
