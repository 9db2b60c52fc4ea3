#include "expectations.hpp"

namespace suffice::testing {
namespace {

double squared_distance(std::span<const double> decision, std::span<const double> scenario) {
  double sum = 0;
  for (std::size_t at = 0; at < decision.size(); ++at)
    sum += std::pow(decision[at] - scenario[at], 2);
  return sum;
}

TEST(Nonlinear, MatchesBruteForce) {
  for_seeds(300, [](Random& random) {
    const Matrix rows = awkward_rows(random, random.size(1, 10), 3);
    const Matrix decisions = uniform_rows(random, random.size(1, 8), 3, -3, 3);
    Matrix values(rows.size());
    Matrix choices(decisions.size(), std::vector<double>(decisions.size()));
    for (std::size_t at = 0; at < decisions.size(); ++at) {
      choices[at][at] = 1;
      for (std::size_t row = 0; row < rows.size(); ++row) {
        values[row].push_back(-squared_distance(decisions[at], rows[row]));
      }
    }
    for (const Criterion criterion : {Criterion::pairwise, Criterion::exact}) {
      const Reduction reduction = reduce_nonlinear(table_of(rows), table_of(decisions),
                                                   squared_distance, {criterion, true});
      const BruteForce truth(values, {choices}, criterion);
      EXPECT_TRUE(reduction.minimum && truth.is_met_by(reduction.kept));
      EXPECT_EQ(reduction.kept.size(), truth.fewest_rows());
    }
  });
}

// The paper's appendix allows `convex` for a concave objective. It needs a convex one.
TEST(Nonlinear, AConcaveObjectiveNeedsTheRowThatConvexDrops) {
  const Table table{{1, 0}, {0, 1}, {0.5, 0.5}};
  const auto smaller = [](auto /*decision*/, auto scenario) { return std::ranges::min(scenario); };
  EXPECT_EQ(reduce_nonlinear(table, {{0}}, smaller).kept, Rows{2});
  EXPECT_EQ(reduce(table).kept, (Rows{0, 1}));
}

TEST(Nonlinear, RefusesWhatItCannotProve) {
  const Table table{{1}, {2}};
  EXPECT_THROW(reduce_nonlinear(table, table, squared_distance, {Criterion::hull}), InputError);
  EXPECT_THROW(reduce_nonlinear(table, table, [](auto, auto) { return infinity; }), InputError);
}

}  // namespace
}  // namespace suffice::testing
