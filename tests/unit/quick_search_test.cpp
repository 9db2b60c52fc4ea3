#include "core/panel.hpp"
#include "expectations.hpp"
#include "solver/careful_search.hpp"

namespace suffice::testing {
using namespace internal;
namespace {

/// Feasible by construction, with equations, ranges, free variables and integers.
LinearModel random_region(Random& random, std::size_t variables) {
  LinearModel model;
  const std::vector<double> inside = uniform_rows(random, 1, variables, -2, 3)[0];
  const bool has_integers = random.one_in(2);
  for (const double amount : inside) {
    model.variables.push_back({amount - random.number(0, 3), amount + random.number(0, 3),
                               has_integers && random.one_in(2)});
  }
  for (const auto& factors : uniform_rows(random, random.size(1, 8), variables, -3, 3)) {
    const double activity = cost_of(nonzeros(factors), inside);
    model.constraints.push_back({nonzeros(factors), activity - random.number(0, 2),
                                 random.one_in(2) ? activity : infinity});
  }
  // Only this constraint bounds the first variable.
  model.constraints.push_back({{{0, 1}, {1, 1}}, -20, 20});
  model.variables[0] = {-infinity, infinity};
  return model;
}

TEST(QuickSearch, AgreesWithTheCarefulOneAndSeldomGivesUp) {
  int finished = 0;
  for_seeds(1000, [&](Random& random) {
    const std::size_t columns = random.size(2, 10);
    const Region region(random_region(random, columns + random.size(0, 4)));
    const Table table = table_of(awkward_rows(random, random.size(1, 60), columns), 0.1);
    const Costs costs(table, false, Costs::Scaling::whole_table);
    const Panel rows(costs, row_numbers(0, table.rows()));
    const Minimax objective{
        .typical_cost = costs.typical_cost(),
        .pieces = table.rows(),
        .columns = columns,
        .piece = [&](std::size_t row) { return piece_of(costs.mixed({{{row, 1}}}), 0); },
        .scores = std::bind_front(&Panel::score, &rows)};
    const RunControl run({});
    const Minimum quick = minimize(region, objective, {.is_quick_only = true}, run);
    const Minimum careful = search_with_care(region, objective, {}, false, run);
    EXPECT_LE(quick.bound, careful.value + 1e-11);
    EXPECT_GE(quick.value, careful.bound - 1e-11);
    finished += static_cast<int>(quick.bound >= quick.value);
  });
  EXPECT_GT(finished, 980);
}

TEST(QuickSearch, SharesALongSearchWithoutChangingItsResult) {
  for_seeds(3, [](Random& random) {
    const Table table = table_of(uniform_rows(random, 60, 30, 1, 20));
    const auto best_with = [&](std::size_t threads) {
      return solve(table, Select(table, 8), {.run = {threads}}).solutions[0];
    };
    const Solution alone = best_with(1);
    EXPECT_EQ(alone.gap, 0);
    EXPECT_EQ(alone.decision, best_with(3).decision);
    EXPECT_EQ(alone.objective,
              solve(table, disguise(Select(table, 8), Offer::fixings)).solutions[0].objective);
  });
}

/// Its oracle takes all the time that there is, as a hard MIP's does.
class Endless final : public FeasibleSet {
 public:
  explicit Endless(std::size_t columns) : columns_(columns) {}

  std::size_t columns() const override { return columns_; }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }
  Traits traits() const override { return {.oracle_steps = 1e9}; }
  Optimum minimize(const Query& query) const override {
    if (std::ranges::any_of(query.costs, [](double cost) { return cost != 0; })) interrupt = true;
    return {query.deadline.passed() ? std::nullopt : std::optional(Decision{{0, 1}})};
  }

  mutable std::atomic<bool> interrupt = false;

 private:
  std::size_t columns_;
};

TEST(Reduce, ThatIsCutShortKeepsNoMoreThanConvex) {
  for_seeds(100, [](Random& random) {
    const Table table = table_of(uniform_rows(random, 60, 4, 1, 50));
    const double tolerance = random.one_in(2) ? 0 : 0.1;
    const auto endless = std::make_shared<Endless>(4);
    const Reduction cut = reduce(
        table, Set(endless),
        {.certificate = true, .run = {.interrupt = &endless->interrupt}, .tolerance = tolerance});
    EXPECT_EQ(cut.status, Status::interrupted);
    EXPECT_EQ(cut.kept, reduce(table, {}, {.tolerance = tolerance}).kept);
    EXPECT_EQ(cut.needed, 1);
    EXPECT_TRUE(verify(table, *cut.certificate, Select(table, 2)).valid);
  });
}

}  // namespace
}  // namespace suffice::testing
