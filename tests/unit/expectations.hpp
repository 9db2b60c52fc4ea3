#pragma once

#include <gtest/gtest.h>

#include <array>

#include "random_cases.hpp"

namespace suffice::testing {

inline constexpr std::array all_criteria{Criterion::pareto, Criterion::convex, Criterion::pairwise,
                                         Criterion::hull, Criterion::exact};

/// Reduces, and expects `verify` to accept the certificate.
inline Reduction reduce_and_verify(const Table& table, const Set& set, ReduceOptions options = {}) {
  options.certificate = true;
  Reduction reduction = reduce(table, set, options);
  const Verdict verdict = verify(table, *reduction.certificate, set);
  EXPECT_TRUE(verdict.valid) << "row " << verdict.row.value_or(0) << ": " << verdict.reason;
  return reduction;
}

/// Holds size and sufficiency to brute force. Then expects the same rows at another scale, and for
/// the negated table as profits.
inline void expect_brute_force_result(Random& random, const ListedSet& listed,
                                      Criterion criterion) {
  const Matrix rows = awkward_rows(random, random.size(1, 10), listed.columns());
  const Reduction reduction = reduce_and_verify(table_of(rows), listed.set, {criterion});
  const BruteForce truth(rows, listed.members, criterion);
  EXPECT_TRUE(reduction.minimum);
  EXPECT_TRUE(truth.is_met_by(reduction.kept));
  EXPECT_EQ(reduction.kept.size(), truth.fewest_rows());
  for (const std::size_t row : reduction.kept) {
    EXPECT_EQ(std::ranges::find(rows, rows[row]) - rows.begin(), row) << "an equal row came first";
  }

  constexpr std::array scales{1e-6, 0.1, 1e9, -1.0, -0.1, -1e9};
  const double scale = scales[random.size(0, scales.size() - 1)];
  const Reduction scaled =
      reduce_and_verify(table_of(rows, scale), listed.set, {criterion, scale < 0});
  EXPECT_EQ(scaled.kept, reduction.kept) << "at scale " << scale;
  EXPECT_TRUE(scaled.minimum) << "at scale " << scale;
}

/// Runs `test` with each seed, until one fails.
template <class Test>
void for_seeds(unsigned count, const Test& test) {
  for (unsigned seed = 0; seed < count && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    test(random);
  }
}

}  // namespace suffice::testing
