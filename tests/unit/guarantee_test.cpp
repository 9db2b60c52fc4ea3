#include "expectations.hpp"
#include "guarantees.hpp"

namespace suffice::testing {
namespace {

/// A reported figure is a bound, and a tight one.
void expect_figure(double reported, double truth) {
  if (truth == -infinity) return;
  if (truth == infinity) {
    EXPECT_EQ(reported, infinity);
    return;
  }
  EXPECT_GE(reported, truth - 1e-7 * (1 + std::abs(truth)));
  EXPECT_LE(reported, truth + 1e-5 * (1 + std::abs(truth)));
}

ApproximateOptions options_for(const GuaranteeCase& test, std::size_t count, Method method) {
  return {.k = count,
          .method = method,
          .criterion = test.criterion,
          .maximize = test.maximize,
          .absolute = test.absolute,
          .effort = 0.002};
}

void expect_true_mixtures(const Matrix& rows, const Approximation& result) {
  for (std::size_t at = 0; at < result.weights.size(); ++at) {
    EXPECT_NEAR(cost_of(result.weights[at], std::vector<double>(rows.size(), 1)), 1, 1e-12);
    EXPECT_GT(std::ranges::min(result.weights[at], {}, &Term::value).value, 0);
    for (std::size_t column = 0; column < rows[0].size(); ++column) {
      double sum = 0;
      for (const auto& [row, weight] : result.weights[at]) sum += weight * rows[row][column];
      EXPECT_NEAR(result.representatives.row(at)[column], sum, 1e-10);
    }
  }
}

class Guarantee : public ::testing::TestWithParam<SetKind> {
 protected:
  template <class Test>
  static void for_cases(double count, std::size_t most_rows, const Test& test) {
    for_seeds(static_cast<unsigned>(count * GetParam().share),
              [&](Random& random) { test(random, GuaranteeCase(random, GetParam(), most_rows)); });
  }
};

INSTANTIATE_TEST_SUITE_P(Sets, Guarantee, ::testing::ValuesIn(set_kinds()),
                         [](const auto& test) { return test.param.name; });

TEST_P(Guarantee, OfAnySmallTableMatchesBruteForce) {
  for_cases(200, 8, [](Random& random, const GuaranteeCase& test) {
    const Matrix small = uniform_rows(random, random.size(1, 3), test.listed.columns(), 0,
                                      random.one_in(2) ? 3 : 60);
    const double scale = std::array{1.0, 1e-6, 1e9}[random.size(0, 2)];
    const double unit = test.absolute ? scale : 1;
    const Evaluation result =
        evaluate(table_of(test.rows, scale), table_of(small, scale), test.listed.set,
                 {test.criterion, test.maximize, test.absolute});
    expect_figure(result.optimism / unit, test.excess(test.rows, small));
    expect_figure(result.guarantee / unit, test.guarantee(small));
    EXPECT_GE(result.pessimism / unit, test.excess(small, test.rows) - 1e-6);
    EXPECT_LE(test.realised(small), result.guarantee / unit + 1e-6);
  });
}

TEST_P(Guarantee, OfEachMethodMatchesBruteForce) {
  for_cases(120, 10, [](Random& random, const GuaranteeCase& test) {
    const std::size_t count = random.size(1, 3);
    const auto method = static_cast<Method>(std::max(0, random.number(-2, 3)));
    const Approximation result =
        approximate(table_of(test.rows), test.listed.set, options_for(test, count, method));
    ASSERT_EQ(result.representatives.rows(), count);
    expect_true_mixtures(test.rows, result);
    const Matrix small = matrix_of(result.representatives);
    expect_figure(result.guarantee,
                  std::max(test.absolute ? 0.0 : 1.0, test.excess(test.rows, small)));
    EXPECT_LE(test.realised(small), result.guarantee + 1e-6);
  });
}

TEST_P(Guarantee, OfAToleranceHoldsWithTheFewestRows) {
  for_cases(120, 7, [](Random& random, const GuaranteeCase& test) {
    const double tolerance =
        (test.absolute ? 30 : 1) * std::array{0.013, 0.1003, 0.4007}[random.size(0, 2)];
    const double allowed = tolerance + (test.absolute ? 0 : 1);
    const Table table = table_of(test.rows);
    const Reduction result = reduce_and_verify(table, test.listed.set,
                                               {.criterion = test.criterion,
                                                .maximize = test.maximize,
                                                .tolerance = tolerance,
                                                .absolute = test.absolute});
    const auto excess_of = [&](const Rows& kept) {
      return test.excess(test.rows, matrix_of(table.subset(kept)));
    };
    EXPECT_LE(result.guarantee, allowed);
    expect_figure(result.guarantee, excess_of(result.kept));
    EXPECT_TRUE(result.minimum);
    for (unsigned bits = 1; bits < 1U << table.rows(); ++bits) {
      if (rows_in(bits).size() + 1 != result.kept.size()) continue;
      EXPECT_GT(excess_of(rows_in(bits)), allowed);
    }
  });
}

/// The best single mixture, as one LP over the listed decisions.
double best_single_by_lp(GuaranteeCase test) {
  Matrix decisions;
  for (const Matrix& member : test.listed.members)
    decisions.insert(decisions.end(), member.begin(), member.end());
  const Matrix values =
      test.criterion == Criterion::convex ? test.rows : values_at(test.rows, decisions);
  // Against the envelope of all rows, the rows' own mixture is the representative.
  const Matrix envelope{worst_cases(values, test.maximize)};
  test.criterion = Criterion::convex;
  return test.excess(envelope, values);
}

TEST_P(Guarantee, OfOneRepresentativeIsOptimal) {
  for_cases(100, 10, [](Random&, const GuaranteeCase& test) {
    const Approximation result =
        approximate(table_of(test.rows), test.listed.set, options_for(test, 1, Method::optimize));
    expect_figure(result.guarantee, best_single_by_lp(test));
  });
}

TEST(Approximate, CurveNeverRisesAndEndsPerfect) {
  for_seeds(40, [](Random& random) {
    const GuaranteeCase test(random, set_kinds()[0], 8);
    ApproximateOptions options =
        options_for(test, 8, random.one_in(2) ? Method::optimize : Method::subset);
    options.smallest_k = 1;
    const Approximation result = approximate(table_of(test.rows), test.listed.set, options);
    EXPECT_EQ(result.curve.size(), 8);
    EXPECT_TRUE(std::ranges::is_sorted(result.curve, std::greater{}, &CurvePoint::guarantee));
    EXPECT_EQ(result.guarantee, test.absolute ? 0 : 1);
  });
}

TEST(Approximate, ExactIsNeverWorseThanTheAnswerForHull) {
  for_seeds(30, [](Random& random) {
    const Table table = table_of(uniform_rows(random, 20, 8, 1, 100));
    const Select set(table, random.size(1, 6));
    const Table for_hull = approximate(table, set, {.k = 3, .effort = 0.002}).representatives;
    EXPECT_LE(
        approximate(table, set, {.k = 3, .criterion = Criterion::exact, .effort = 0.002}).guarantee,
        evaluate(table, for_hull, set, {Criterion::exact}).optimism + 1e-9);
  });
}

TEST(Approximate, KeepsTheBestSingleRowThatExactWouldDrop) {
  const Table table{{10, 0}, {0, 10}, {9, 9}};
  EXPECT_NEAR(approximate(table, Select(table, 1), {.criterion = Criterion::exact}).guarantee,
              10.0 / 9, 1e-8);
}

TEST(Approximate, GivesOneResultForAnyThreadCount) {
  Random random(0);
  const Table table = table_of(uniform_rows(random, 60, 16, 1, 100));
  for (const Method method : {Method::optimize, Method::cluster, Method::subset}) {
    const auto weights_with = [&](std::size_t threads) {
      return approximate(table, Select(table, 5),
                         {.k = 3,
                          .method = method,
                          .criterion = Criterion::exact,
                          .run = {threads},
                          .effort = 0.02})
          .weights;
    };
    EXPECT_TRUE(weights_with(1) == weights_with(3));
  }
}

TEST(Guarantees, StayTrueWhenARunIsCutShort) {
  int cut_short = 0;
  for_seeds(400, [&](Random& random) {
    const GuaranteeCase test(random, set_kinds()[0], 12);
    const Table table = table_of(test.rows);
    const auto set =
        std::make_shared<Impatient>(test.listed.set.members()[0], random.number(1, 60));
    if (random.one_in(2)) {
      const Matrix small = uniform_rows(random, 2, table.columns(), 1, 50);
      const Evaluation result =
          evaluate(table, table_of(small), Set(set),
                   {test.criterion, test.maximize, test.absolute, {.interrupt = &set->interrupt}});
      EXPECT_GE(result.guarantee, test.guarantee(small) - 1e-6);
      cut_short += static_cast<int>(result.status == Status::interrupted);
    } else {
      ApproximateOptions options = options_for(test, 2, static_cast<Method>(random.number(0, 3)));
      options.run.interrupt = &set->interrupt;
      const Approximation result = approximate(table, Set(set), options);
      EXPECT_GE(result.guarantee, test.excess(test.rows, matrix_of(result.representatives)) - 1e-6);
      cut_short += static_cast<int>(result.status == Status::interrupted);
    }
  });
  EXPECT_GT(cut_short, 50);
}

// The paper defines a beta-approximate set by an inequality that holds for any set. What is meant,
// and reported, bounds the true worst case of the small table's optimum.
TEST(Guarantees, BoundTheTrueWorstCaseOfTheSmallOptimum) {
  const Table table{{1, 2}, {100, 2}};
  EXPECT_DOUBLE_EQ(evaluate(table, {{1, 2}}, Select(table, 1)).guarantee, 100);
}

TEST(Guarantees, AreOfTheWholeObjectiveOfAModel) {
  // x + y = 1, and z >= x has the certain cost 3. With the constant 2, x costs c + 5 and y c + 2.
  Program program{
      {{{0, 1, true}, {0, 1, true}, {0, 1}}, {{{{0, 1}, {1, 1}}, 1, 1}, {{{2, 1}, {0, -1}}, 0}}},
      {"x", "y", "z"},
      {0, 0, 3},
      2};
  const Table table(2, {15, 2, 5, 2}, {"x", "y"});
  const Table small{{5, 2}};
  for (const Criterion criterion : {Criterion::hull, Criterion::exact}) {
    EXPECT_NEAR(evaluate(table, small, Model(table, program), {criterion}).guarantee, 2, 1e-7);
    EXPECT_NEAR(evaluate(table, small, Model(table, program), {criterion, false, true}).guarantee,
                10, 1e-6);
  }
  const Table crossed(2, {15, 2, 5, 3}, {"x", "y"});
  EXPECT_EQ(reduce_and_verify(crossed, Model(crossed, program), {.tolerance = 0.26}).kept, Rows{0});
  EXPECT_EQ(reduce_and_verify(crossed, Model(crossed, program), {.tolerance = 0.24}).kept,
            (Rows{0, 1}));
  program.constant = -1;
  EXPECT_THROW(evaluate(table, small, Model(table, program)), InputError);
}

TEST(Tolerance, CannotBeSpentTwiceOrUnderstated) {
  const Table table{{100}, {104}, {108}};
  const Select set(table, 1);
  Certificate claim{.scenarios = 3,
                    .columns = 1,
                    .kept = {0},
                    .dropped = {{1, {}}, {2, {{{1, 1}}}}},
                    .tolerance = 0.05};
  EXPECT_EQ(verify(table, claim, set).row, 2);
  claim.dropped[1].mixtures = {{{0, 1}}};
  EXPECT_EQ(verify(table, claim, set).row, 2);
  claim.tolerance = 0.08;
  EXPECT_TRUE(verify(table, claim, set).valid);
}

}  // namespace
}  // namespace suffice::testing
