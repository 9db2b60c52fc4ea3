#include <regex>

#include "core/indices.hpp"
#include "expectations.hpp"
#include "two_stage_reference.hpp"

namespace suffice::testing {
namespace {

Rows all_rows(const TwoStageCase& posed) { return internal::row_numbers(0, posed.rows.size()); }

double tie_at(const TwoStageCase& posed, double value) {
  return std::isfinite(value) ? 1e-8 * (std::abs(value) + 10 * posed.cost_unit) : 0;
}

/// `are_enough` holds for these rows, and for none of them less one.
template <class Test>
void expect_irreducible(const Rows& rows, const Test& are_enough) {
  ASSERT_FALSE(rows.empty());
  EXPECT_TRUE(std::ranges::is_sorted(rows));
  EXPECT_TRUE(are_enough(rows));
  for (const std::size_t row : rows) {
    Rows fewer = rows;
    std::erase(fewer, row);
    EXPECT_TRUE(fewer.empty() || !are_enough(fewer)) << "row " << row << " can go";
  }
}

void expect_conflict(const TwoStageCase& posed, const std::string& message) {
  SCOPED_TRACE(message);
  Rows named;
  const std::regex number("\\d+");
  for (std::sregex_iterator at(message.begin(), message.end(), number), end; at != end; ++at)
    named.push_back(std::stoul(at->str()));
  if (named.empty()) named = {posed.rows.size() - 1};
  expect_irreducible(named,
                     [&](const Rows& rows) { return exact_optimum(posed, rows) == infinity; });
}

/// The decision is within its bounds, and the objective is its worst case.
void expect_true_objective(const TwoStageCase& posed, const Solution& solution) {
  std::vector<double> decision(posed.decisions);
  for (const auto& [name, amount] : solution.variables)
    decision.at(std::stoul(name.substr(1))) = amount;
  for (std::size_t at = 0; at < decision.size(); ++at) {
    const auto [lower, upper, integer] = posed.program.region.variables[at];
    EXPECT_TRUE(decision[at] >= lower && decision[at] <= upper) << decision[at];
    EXPECT_TRUE(!integer || decision[at] == std::round(decision[at])) << decision[at];
  }
  const double objective = posed.sign() * solution.objective;
  const double tie = tie_at(posed, objective);
  for (const std::size_t row : all_rows(posed))
    ASSERT_LE(exact_cost(posed, decision, row, 1e-11), objective + tie) << "row " << row;
  EXPECT_GE(exact_cost(posed, decision, solution.worst_scenario), objective - tie);
}

/// With the support's exact optimum, a true objective is proven optimal.
void expect_optimal(const TwoStageCase& posed, const Solution& solution) {
  ASSERT_TRUE(solution.decision);
  expect_true_objective(posed, solution);
  EXPECT_LE(solution.gap, 1e-9);
  const double objective = posed.sign() * solution.objective;
  EXPECT_LE(posed.sign() * solution.bound, objective);
  ASSERT_FALSE(solution.support.empty());
  const double optimum = exact_optimum(posed, solution.support);
  EXPECT_NEAR(objective, optimum, tie_at(posed, objective));
  expect_irreducible(solution.support,
                     [&](const Rows& rows) { return exact_optimum(posed, rows) >= optimum; });
}

/// Returns the optimum as a cost, once the reference has confirmed it.
double checked_optimum(const TwoStageCase& posed) {
  try {
    const Solutions solved =
        solve(posed.table(), posed.set(), {.run = {.threads = 1}, .support = true});
    EXPECT_EQ(solved.status, Status::complete);
    EXPECT_EQ(solved.warnings, std::vector<std::string>());
    expect_optimal(posed, solved.solutions[0]);
    return posed.sign() * solved.solutions[0].objective;
  } catch (const EmptySetError& error) {
    expect_conflict(posed, error.what());
    return infinity;
  } catch (const UnboundedError&) {
    return -infinity;
  }
}

/// Of the written counterpart, as a plain model.
double counterpart_optimum(const TwoStageCase& posed) {
  const Table worst(1, {1}, {"worst_case"});
  try {
    const Model written(worst, robust_counterpart(posed.table(), posed.set()));
    return posed.sign() * solve(worst, written, {.gap = 0}).solutions[0].objective;
  } catch (const EmptySetError&) {
    return infinity;
  } catch (const UnboundedError&) {
    return -infinity;
  }
}

void expect_same(const TwoStageCase& posed, double value, double optimum) {
  EXPECT_TRUE(value == optimum || std::abs(value - optimum) <= tie_at(posed, optimum))
      << value << " is not " << optimum;
}

/// One whose first three rows have an optimum.
TwoStageCase promising_case(Random& random, Twist twist, std::size_t rows) {
  while (true) {
    TwoStageCase posed = random_two_stage(random, twist, rows);
    if (std::isfinite(exact_optimum(posed, {0, 1, 2}))) return posed;
  }
}

class TwoStage : public ::testing::TestWithParam<Twist> {};

std::string name_of(const ::testing::TestParamInfo<Twist>& test) {
  return std::array{"plain", "integers", "odd_scales", "big_numbers", "open_ended", "uneven_rows"}
      .at(test.index);
}

INSTANTIATE_TEST_SUITE_P(Twists, TwoStage,
                         ::testing::Values(Twist::plain, Twist::integers, Twist::odd_scales,
                                           Twist::big_numbers, Twist::open_ended,
                                           Twist::uneven_rows),
                         name_of);

TEST_P(TwoStage, MatchesTheModelThatHoldsEveryRow) {
  std::map<double, int> outcomes;
  for_seeds(120, [&](Random& random) {
    const TwoStageCase posed = random_two_stage(random, GetParam(), random.size(1, 5));
    const double optimum = exact_optimum(posed, all_rows(posed));
    expect_same(posed, checked_optimum(posed), optimum);
    // The others can have numbers beyond what a plain model may hold.
    if (GetParam() != Twist::big_numbers && GetParam() != Twist::uneven_rows)
      expect_same(posed, counterpart_optimum(posed), optimum);
    ++outcomes[std::isfinite(optimum) ? 0 : optimum];
  });
  EXPECT_EQ(outcomes.size(), 3) << "some cases must be empty, and some unbounded";
}

TEST_P(TwoStage, IsOptimalOnManyRowsWhateverTheThreads) {
  for_seeds(12, [](Random& random) {
    const TwoStageCase posed = promising_case(random, GetParam(), random.size(30, 300));
    const double optimum = checked_optimum(posed);
    ASSERT_GT(optimum, -infinity);
    if (optimum == infinity) return;
    const auto result = [&](std::size_t threads) {
      const Solution best =
          solve(posed.table(), posed.set(), {.run = {.threads = threads}, .support = true})
              .solutions[0];
      return std::tuple(best.variables, best.objective, best.worst_scenario, best.support);
    };
    EXPECT_EQ(result(1), result(2));
  });
}

TEST_P(TwoStage, StaysTrueWhenCutShortOrWithAGap) {
  for_seeds(6, [](Random& random) {
    const TwoStageCase posed = promising_case(random, GetParam(), 40);
    const double optimum = checked_optimum(posed);
    if (!std::isfinite(optimum)) return;
    const std::atomic<bool> interrupt = true;
    std::vector<SolveOptions> runs{{.gap = 0.2}, {.run = {.interrupt = &interrupt}}};
    while (runs.size() < 14)
      runs.push_back({.run = {.time_limit = 1e-5 * std::pow(1.5, runs.size())}});
    for (SolveOptions& options : runs) {
      options.support = true;
      const Solutions solved = solve(posed.table(), posed.set(), options);
      const Solution& best = solved.solutions[0];
      const double tie = tie_at(posed, optimum);
      EXPECT_LE(posed.sign() * best.bound, optimum + tie);
      EXPECT_TRUE(solved.status != Status::complete || best.gap <= options.gap) << best.gap;
      if (best.decision) expect_true_objective(posed, best);
      if (best.support.empty()) continue;
      EXPECT_GE(exact_optimum(posed, best.support), posed.sign() * best.bound - tie);
    }
  });
}

TEST_P(TwoStage, ReducedTablesGiveDecisionsTheirWorstCase) {
  std::size_t dropped = 0;
  for_seeds(60, [&](Random& random) {
    const TwoStageCase posed = random_two_stage(random, GetParam(), 10, random.size(1, 3));
    Reduction strongest;
    try {
      strongest = reduce_and_verify(posed.table(), posed.set());
    } catch (const EmptySetError&) {
      EXPECT_EQ(exact_optimum(posed, {0}), infinity);
      return;
    }
    const Reduction front = reduce_and_verify(posed.table(), posed.set(), {Criterion::pareto});
    EXPECT_LE(strongest.kept.size(), front.kept.size());
    dropped += posed.rows.size() - strongest.kept.size();
    for (int sample = 0; sample < 4; ++sample) {
      std::vector<double> decision;
      while (decision.size() < posed.decisions) {
        const auto [lower, upper, integer] = posed.program.region.variables[decision.size()];
        const double from = std::isfinite(lower) ? lower : -5;
        const double to = std::isfinite(upper) ? upper : from + 12;
        const double amount = std::lerp(from, to, random.number(0, 8) / 8.0);
        decision.push_back(integer ? std::round(amount) : amount);
      }
      std::vector<double> costs;
      costs.reserve(posed.rows.size());
      for (const std::size_t row : all_rows(posed))
        costs.push_back(exact_cost(posed, decision, row));
      for (const Rows& kept : {strongest.kept, front.kept}) {
        const std::size_t worst = std::ranges::max(kept, {}, [&](auto row) { return costs[row]; });
        EXPECT_EQ(costs[worst], std::ranges::max(costs));
      }
    }
  });
  EXPECT_GT(dropped, 150);
}

TEST(TwoStageFamily, SolvesEachMemberAndReducesForAll) {
  for_seeds(40, [](Random& random) {
    std::vector<TwoStageCase> members{random_two_stage(random, Twist::plain, 4)};
    while (members.size() < 3) {
      TwoStageCase other = random_two_stage(random, Twist::integers, 4);
      other.rows = members[0].rows;
      if (other.sign() == members[0].sign()) members.push_back(other);
    }
    std::erase_if(members, [](const TwoStageCase& member) {
      return !std::isfinite(exact_optimum(member, all_rows(member)));
    });
    if (members.size() < 2) return;
    std::vector<Set> sets;
    std::ranges::transform(members, std::back_inserter(sets), &TwoStageCase::set);
    const Table table = members[0].table();
    const Solutions solved = solve(table, Family(sets), {.support = true});
    const Rows kept = reduce_and_verify(table, Family(sets)).kept;
    for (std::size_t at = 0; at < members.size(); ++at) {
      expect_optimal(members[at], solved.solutions[at]);
      EXPECT_EQ(exact_optimum(members[at], kept),
                exact_optimum(members[at], all_rows(members[at])));
    }
  });
}

TEST(TwoStageFamily, WithAPlainSetIsSolvedButNotReduced) {
  Random random(0);
  const TwoStageCase posed = promising_case(random, Twist::plain, 3);
  const Table table = posed.table();
  const Select one(table, 1);
  const Family mixed({posed.set(), one});
  const Solutions solved = solve(table, mixed, {.support = true});
  expect_optimal(posed, solved.solutions[0]);
  const Solution alone = solve(table, one, {posed.program.maximize}).solutions[0];
  EXPECT_EQ(solved.solutions[1].objective, alone.objective);
  EXPECT_THROW(reduce(table, mixed), InputError);
}

/// In each of many markets, demand beyond the capacity is bought at 3, up to `most_bought`.
TEST(TwoStageLarge, ARecourseBeyondTheDenseTableauHasItsOptimum) {
  constexpr std::size_t markets = 450;
  for (const double most_bought : {infinity, 2.0}) {
    Random random(1);
    TwoStageCase posed{.program = {{{{0, infinity}}}, {"x0"}, {1.5 * markets}},
                       .decisions = 1,
                       .rows = uniform_rows(random, 60, 3, 0, 30)};
    Program& program = posed.program;
    for (std::size_t market = 0; market < markets; ++market) {
      const std::size_t bought = program.names.size();
      program.names.push_back("y" + std::to_string(bought));
      program.names.push_back("y" + std::to_string(bought + 1));
      program.region.variables.push_back({0, most_bought});
      program.region.variables.push_back({0, infinity});
      program.costs.insert(program.costs.end(), {3, 0});
      program.region.constraints.push_back({{{0, 1}, {bought, 1}, {bought + 1, -1}}, 0, 0});
      program.constraint_names.push_back("c" + std::to_string(market));
      posed.lines.push_back({market % 3, market, TwoStageCase::none, 1});
    }
    const Solution best = solve(posed.table(), posed.set()).solutions[0];
    // Three markets, each for a third of all, are the same problem.
    program.names.resize(7);
    program.region.variables.resize(7);
    program.costs = {1.5 * markets, markets, 0, markets, 0, markets, 0};
    program.region.constraints.resize(3);
    program.constraint_names.resize(3);
    posed.lines.resize(3);
    expect_true_objective(posed, best);
    expect_same(posed, best.objective, checked_optimum(posed));
  }
}

}  // namespace
}  // namespace suffice::testing
