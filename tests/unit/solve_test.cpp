#include "core/run_control.hpp"
#include "expectations.hpp"
#include "solver/solver.hpp"

namespace suffice::testing {
using namespace internal;
namespace {

double optimum_of(const Matrix& rows, const Matrix& decisions, bool maximize) {
  const std::vector<double> worst = worst_cases(values_at(rows, decisions), maximize);
  return maximize ? std::ranges::max(worst) : std::ranges::min(worst);
}

/// The decision is feasible, the objective is its own, and the bound is true.
void expect_true(const Solution& solution, const Matrix& rows, const Matrix& decisions,
                 bool maximize, double scale = 1) {
  ASSERT_TRUE(solution.decision);
  std::vector<double> amounts(rows[0].size());
  for (const auto& [column, amount] : *solution.decision) {
    amounts[column] = std::round(amount);
    EXPECT_NEAR(amount, amounts[column], 1e-9);
  }
  EXPECT_EQ(std::ranges::count(decisions, amounts), 1);
  const double objective = optimum_of(rows, {amounts}, maximize);
  EXPECT_NEAR(solution.objective / scale, objective, 1e-9);
  EXPECT_NEAR(cost_of(*solution.decision, rows[solution.worst_scenario]), objective, 1e-9);
  const double sign = maximize ? -1 : 1;
  EXPECT_LE(sign * solution.bound / scale, sign * optimum_of(rows, decisions, maximize) + 1e-6);
}

void expect_optima(Random& random, const ListedSet& listed, std::size_t most_rows) {
  const Matrix rows = awkward_rows(random, random.size(1, most_rows), listed.columns());
  const double scale = std::array{1.0, 0.1, 1e-6, 1e9, 0.123456789}[random.size(0, 4)];
  const bool maximize = random.one_in(2);
  const Solutions result = solve(table_of(rows, scale), listed.set, {maximize});
  ASSERT_EQ(result.solutions.size(), listed.members.size());
  for (std::size_t at = 0; at < listed.members.size(); ++at) {
    const Solution& solution = result.solutions[at];
    expect_true(solution, rows, listed.members[at], maximize, scale);
    EXPECT_NEAR(solution.objective / scale, optimum_of(rows, listed.members[at], maximize), 1e-9);
    EXPECT_LE(solution.gap, 1e-6);
  }
}

class Solve : public ::testing::TestWithParam<SetKind> {
 protected:
  static unsigned seeds(double count) { return static_cast<unsigned>(count * GetParam().share); }
};

INSTANTIATE_TEST_SUITE_P(Sets, Solve, ::testing::ValuesIn(set_kinds()),
                         [](const auto& test) { return test.param.name; });

TEST_P(Solve, MatchesBruteForce) {
  for_seeds(seeds(400), [](Random& random) {
    expect_optima(random, GetParam().make(random), random.one_in(8) ? 500 : 12);
  });
}

TEST_P(Solve, MatchesBruteForceByBranchingAndByMips) {
  for_seeds(seeds(200), [](Random& random) {
    ListedSet listed = GetParam().make(random);
    listed.set.members()[0]->prepare(RunControl({}));
    const bool branches = listed.set.members()[0]->traits().fixable && !random.one_in(5);
    listed = {disguise(listed.set, branches ? Offer::fixings : Offer::description),
              {listed.members[0]}};
    expect_optima(random, listed, random.one_in(8) ? 500 : 20);
  });
}

TEST_P(Solve, UsingAnySmallTableStaysTrueToTheFullOne) {
  for_seeds(seeds(100), [](Random& random) {
    const ListedSet listed = GetParam().make(random);
    const Matrix rows = awkward_rows(random, 8, listed.columns());
    const Table small = table_of(awkward_rows(random, 2, listed.columns()));
    const bool maximize = random.one_in(2);
    const Solutions result = solve(table_of(rows), listed.set, {maximize, 1e-6, &small});
    for (std::size_t at = 0; at < listed.members.size(); ++at) {
      expect_true(result.solutions[at], rows, listed.members[at], maximize);
      EXPECT_TRUE(std::isfinite(result.solutions[at].bound));
    }
  });
}

TEST_P(Solve, CounterpartHasTheSameOptimum) {
  for_seeds(seeds(40), [](Random& random) {
    const ListedSet listed = GetParam().make(random);
    const Matrix rows = awkward_rows(random, 5, listed.columns());
    Program program = robust_counterpart(table_of(rows), listed.set, 0, random.one_in(2));
    const double sign = program.maximize ? -1 : 1;
    for (double& cost : program.costs) cost *= sign;
    Solver solver(program.region);
    solver.set_costs(program.costs);
    EXPECT_NEAR(sign * solver.solve(RunControl({})).objective,
                optimum_of(rows, listed.members[0], program.maximize), 1e-3);
  });
}

TEST(Solving, BranchingAgreesWithEnumerationWithinAnyGap) {
  for_seeds(60, [](Random& random) {
    const Table table =
        table_of(uniform_rows(random, 40, 16, -30, 100), random.one_in(2) ? 1 : 1.0 / 7);
    const Select set(table, random.size(3, 12));
    const double gap = random.one_in(2) ? 0 : 0.05;
    const double optimum = solve(table, disguise(set, Offer::enumeration)).solutions[0].objective;
    const Solution found = solve(table, disguise(set, Offer::fixings), {.gap = gap}).solutions[0];
    EXPECT_LE(found.gap, gap);
    EXPECT_LE(found.bound, optimum + 1e-9);
  });
}

TEST(Solving, StaysTrueWhenCutShortOrWithAnOracleAlone) {
  for_seeds(300, [](Random& random) {
    const ListedSet listed = random_selection(random);
    const Matrix rows = awkward_rows(random, 20, listed.columns());
    const auto set = std::make_shared<Impatient>(listed.set.members()[0], random.number(1, 20));
    const SolveOptions options{.maximize = random.one_in(2), .run = {.interrupt = &set->interrupt}};
    const Set used = random.one_in(2) ? Set(set) : disguise(listed.set, Offer::nothing);
    expect_true(solve(table_of(rows), used, options).solutions[0], rows, listed.members[0],
                options.maximize);
  });
}

TEST(Solving, CountsCertainCostsAndTheConstant) {
  for_seeds(60, [](Random& random) {
    // Two variables with columns, then two without, all whole and from -1 to 1, with a sum of 1.
    const std::vector<double> own = uniform_rows(random, 1, 5, -9, 9)[0];
    const Program program{
        {std::vector<Variable>(4, {-1, 1, true}), {{{{0, 1}, {1, 1}, {2, 1}, {3, 1}}, 1, 1}}},
        {"a", "b", "c", "d"},
        {own.begin(), own.end() - 1},
        own[4],
        random.one_in(2)};
    Matrix decisions;
    for (const double a : {-1, 0, 1}) {
      for (const double b : {-1, 0, 1}) {
        for (const double c : {-1, 0, 1}) {
          if (std::abs(1 - a - b - c) <= 1) decisions.push_back({a, b, c, 1 - a - b - c, 1});
        }
      }
    }
    Matrix rows = awkward_rows(random, 4, 2);
    std::vector<double> values;
    for (auto& row : rows) {
      values.insert(values.end(), row.begin(), row.end());
      row.insert(row.end(), own.begin() + 2, own.end());
    }
    const Table table(2, values, {"a", "b"});
    const Solution solution = solve(table, Model(table, program)).solutions[0];
    EXPECT_NEAR(solution.objective, optimum_of(rows, decisions, program.maximize), 1e-9);
    EXPECT_LE(solution.gap, 1e-6);
  });
}

TEST(Solving, IsNotMisledByHugeCosts) {
  for_seeds(150, [](Random& random) {
    const ListedSet listed = random_selection(random);
    Matrix rows = uniform_rows(random, 20, listed.columns(), 2, 99);
    rows[random.size(0, 19)][random.size(0, listed.columns() - 1)] = 1e14;
    const bool maximize = random.one_in(4);
    const double optimum = optimum_of(rows, listed.members[0], maximize);
    const auto solved = [&](Offer offer) {
      return solve(table_of(rows), disguise(listed.set, offer), {maximize}).solutions[0];
    };
    EXPECT_NEAR(solved(Offer::fixings).bound, optimum, 1e-9 * optimum);
    const double sign = maximize ? -1 : 1;
    EXPECT_LE(sign * solved(Offer::description).bound, sign * optimum + 1e-6 * optimum);
  });
}

TEST(Solving, IsUnboundedOnlyIfEveryRowAgrees) {
  const Program line{{{{-infinity, infinity}}}, {"x"}};
  std::vector<double> slopes(300, 1);
  EXPECT_THROW(solve(Table(1, slopes, {"x"}), Model(Table(1, {0}, {"x"}), line)), UnboundedError);
  slopes.back() = -1;
  EXPECT_EQ(
      solve(Table(1, slopes, {"x"}), Model(Table(1, {0}, {"x"}), line)).solutions[0].objective, 0);
}

}  // namespace
}  // namespace suffice::testing
