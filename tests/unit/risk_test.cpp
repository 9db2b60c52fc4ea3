#include "expectations.hpp"
#include "suffice/front_end.hpp"

namespace suffice::testing {
namespace {

TEST(Risk, HasItsKnownValues) {
  EXPECT_NEAR(front_end::risk_of(3, 3640, 0.99), 0.0036, 0.00005);
  EXPECT_NEAR(front_end::risk_of(27, 1363, 0.99), 0.036, 0.0005);
  EXPECT_EQ(front_end::risk_of(7, 7, 0.99), 1);
  // With one row dropped, the equation is (1 - confidence) / N = N t.
  EXPECT_NEAR(front_end::risk_of(3, 4, 0.6), 1 - 0.4 / 16, 1e-8);
}

/// With one column to choose and uniform costs, a new row matters unless it is below the worst
/// kept cost in each column. So the true chance is known.
TEST(Risk, IsExceededNoMoreOftenThanTheConfidenceAllows) {
  constexpr int trials = 1000;
  constexpr int highest = 1'000'000;
  int exceeded = 0;
  int nearly_exceeded = 0;
  for_seeds(trials, [&](Random& random) {
    const Matrix rows = uniform_rows(random, 60, 4, 1, highest);
    const Table table = table_of(rows);
    const Reduction few =
        reduce(table, Select(table, 1), {.run = {.threads = 1}, .confidence = 0.8});
    double harmless = 1;
    for (const double worst : worst_cases(rows, false)) harmless *= worst / highest;
    exceeded += 1 - harmless > *few.risk ? 1 : 0;
    nearly_exceeded += 1 - harmless > *few.risk / 2 ? 1 : 0;
  });
  EXPECT_LE(exceeded, trials / 5);
  EXPECT_GT(nearly_exceeded, trials / 5) << "the bound is needlessly weak";
}

}  // namespace
}  // namespace suffice::testing
