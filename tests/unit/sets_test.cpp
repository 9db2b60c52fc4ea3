#include "core/costs.hpp"
#include "core/run_control.hpp"
#include "expectations.hpp"
#include "solver/solver.hpp"

// Every ability of every set, against the decisions as the tests list them.

namespace suffice::testing {
using namespace internal;
namespace {

std::vector<double> dense(std::span<const Term> decision, std::size_t columns) {
  std::vector<double> amounts(columns);
  for (const auto& [column, amount] : decision) amounts[column] += amount;
  return amounts;
}

bool is_listed(const Matrix& decisions, const std::vector<double>& decision) {
  return std::ranges::find(decisions, decision) != decisions.end();
}

double cheapest(const Matrix& decisions, const std::vector<double>& costs) {
  return decisions.empty() ? infinity : std::ranges::min(values_at({costs}, decisions)[0]);
}

class EachSet : public ::testing::TestWithParam<SetKind> {
 protected:
  /// Calls `test` with each member of many random sets, its decisions, and costs of both signs.
  template <class Test>
  void for_members(unsigned seeds, const Test& test) const {
    for_seeds(static_cast<unsigned>(seeds * GetParam().share), [&](Random& random) {
      const ListedSet listed = GetParam().make(random);
      ASSERT_EQ(listed.set.members().size(), listed.members.size());
      for (std::size_t at = 0; at < listed.members.size(); ++at) {
        listed.set.members()[at]->prepare(run);
        test(random, *listed.set.members()[at], listed.members[at],
             uniform_rows(random, 1, listed.columns(), -5, 5)[0]);
      }
    });
  }

  RunControl run{{.time_limit = 0}};
};

INSTANTIATE_TEST_SUITE_P(Sets, EachSet, ::testing::ValuesIn(set_kinds()),
                         [](const auto& test) { return test.param.name; });

TEST_P(EachSet, MinimizesUnderAnyFixings) {
  for_members(500, [&](Random& random, const FeasibleSet& set, Matrix decisions,
                       const auto& costs) {
    std::vector<Fixing> fixings(set.traits().fixable && !random.one_in(3) ? set.columns() : 0);
    for (std::size_t column = 0; column < fixings.size(); ++column) {
      if (!random.one_in(4)) continue;
      const int amount = random.number(0, 1);
      fixings[column] = amount == 1 ? Fixing::one : Fixing::zero;
      std::erase_if(decisions, [&](const auto& decision) { return decision[column] != amount; });
    }
    const Optimum optimum = set.minimize({costs, run, fixings});
    EXPECT_DOUBLE_EQ(optimum.bound, cheapest(decisions, costs));
    ASSERT_EQ(optimum.decision.has_value(), !decisions.empty());
    if (decisions.empty()) return;
    EXPECT_EQ(cost_of(*optimum.decision, costs), optimum.bound);
    EXPECT_TRUE(is_listed(decisions, dense(*optimum.decision, set.columns())));
  });
}

TEST_P(EachSet, EnumeratesAsManyDecisionsAsItStates) {
  for_members(200, [](Random&, const FeasibleSet& set, const Matrix& decisions, const auto&) {
    if (!set.traits().decisions) return;
    Matrix visited;
    set.enumerate([&](std::span<const Term> decision) {
      visited.push_back(dense(decision, set.columns()));
      return true;
    });
    EXPECT_TRUE(std::ranges::is_permutation(visited, decisions));
    EXPECT_EQ(*set.traits().decisions, visited.size());
  });
}

TEST_P(EachSet, DescribesItsDecisionsExactly) {
  for_members(100,
              [&](Random&, const FeasibleSet& set, const Matrix& decisions, const auto& costs) {
                const std::optional<LinearModel> model = set.describe();
                ASSERT_TRUE(model);
                Solver solver(*model);
                solver.set_costs(costs);
                EXPECT_NEAR(solver.solve(run).objective, cheapest(decisions, costs), 1e-5);
              });
}

TEST_P(EachSet, KnowsItsMembers) {
  for_members(200,
              [&](Random& random, const FeasibleSet& set, const Matrix& decisions, const auto&) {
                std::vector<double> amounts = decisions[random.size(0, decisions.size() - 1)];
                if (random.one_in(2))
                  amounts[random.size(0, amounts.size() - 1)] = random.number(0, 2);
                EXPECT_EQ(set.contains(nonzeros(amounts), run), is_listed(decisions, amounts));
              });
}

TEST_P(EachSet, ReducesAsBruteForceDoes) {
  for_seeds(static_cast<unsigned>(300 * GetParam().share), [&](Random& random) {
    const ListedSet listed = GetParam().make(random);
    for (const Criterion criterion : all_criteria) {
      SCOPED_TRACE(to_string(criterion));
      if (listed.is_signed() &&
          (criterion == Criterion::pareto || criterion == Criterion::convex)) {
        EXPECT_THROW(reduce(blank_table(listed.columns()), listed.set, {criterion}), InputError);
      } else {
        expect_brute_force_result(random, listed, criterion);
      }
    }
  });
}

TEST(Paths, SweepCountsTheKnownPathsAcrossAGrid) {
  constexpr int side = 7;
  std::vector<Arc> arcs;
  for (int node = 0; node < side * side; ++node) {
    if (node % side > 0) arcs.push_back({std::to_string(node - 1), std::to_string(node)});
    if (node >= side) arcs.push_back({std::to_string(node - side), std::to_string(node)});
  }
  const Paths paths(blank_table(arcs.size()), arcs, "0", "48", {.undirected = true});
  paths.members()[0]->prepare(RunControl({.time_limit = 0}));
  EXPECT_EQ(paths.members()[0]->traits().decisions, 575'780'564);  // OEIS A007764
}

TEST(Paths, MatchArcsToColumnsByNameWhenBothHaveNames) {
  const std::vector<Arc> arcs{{"s", "t", "used"}, {"t", "u", "unused"}};
  const Table named(2, {9, 1, 1, 9}, {"unused", "used"});
  EXPECT_EQ(reduce(named, Paths(named, arcs, "s", "t")).kept, Rows{1});
  const Table bare(2, {9, 1, 1, 9});
  EXPECT_EQ(reduce(bare, Paths(bare, arcs, "s", "t")).kept, Rows{0});
}

}  // namespace
}  // namespace suffice::testing
