#include "expectations.hpp"
#include "guarantees.hpp"

namespace suffice::testing {
namespace {

constexpr double quick = 10;
constexpr double slow = 1e6;

/// A set's oracle and nothing else, which claims to take so many steps.
class BareOracle final : public FeasibleSet {
 public:
  struct Manner {
    double steps = slow;
    bool proves = true;
    /// It interrupts the run at this call.
    int last_call = std::numeric_limits<int>::max();
  };

  BareOracle(const Set& set, const Manner& manner) : set_(set.members()[0]), manner_(manner) {}

  std::size_t columns() const override { return set_->columns(); }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }
  Traits traits() const override { return {.oracle_steps = manner_.steps}; }
  Optimum minimize(const Query& query) const override {
    if (++calls_ >= manner_.last_call) interrupt = true;
    return manner_.proves ? set_->minimize(query) : Optimum{};
  }

  mutable std::atomic<bool> interrupt = false;

 private:
  Set::Member set_;
  Manner manner_;
  mutable std::atomic<int> calls_ = 0;
};

GuaranteeCase ratio_over_hull(Random& random) {
  for (;;) {
    GuaranteeCase test(random, set_kinds()[0], 12);
    if (!test.absolute && test.criterion == Criterion::hull) return test;
  }
}

Matrix small_table_for(Random& random, const GuaranteeCase& test) {
  return uniform_rows(random, random.size(2, 4), test.listed.columns(), 1, 60);
}

void expect_between_truth_and_convex(const GuaranteeCase& test, const Matrix& small,
                                     const Evaluation& result) {
  const Evaluation convex =
      evaluate(table_of(test.rows), table_of(small), {}, {.maximize = test.maximize});
  EXPECT_LE(result.guarantee, convex.guarantee * (1 + 1e-5));
  EXPECT_GE(result.optimism, test.excess(test.rows, small) - 1e-6);
  EXPECT_GE(result.pessimism, test.excess(small, test.rows) - 1e-6);
  EXPECT_EQ(result.criterion, Criterion::hull);
}

TEST(ConvexFallback, CapsAnEvaluationWhoseOracleProvesNothing) {
  for_seeds(60, [](Random& random) {
    const GuaranteeCase test = ratio_over_hull(random);
    const Matrix small = small_table_for(random, test);
    const Set set(std::make_shared<BareOracle>(
        test.listed.set, BareOracle::Manner{random.one_in(2) ? quick : slow, false}));
    expect_between_truth_and_convex(
        test, small,
        evaluate(table_of(test.rows), table_of(small), set, {.maximize = test.maximize}));
  });
}

TEST(ConvexFallback, CapsAnEvaluationThatIsCutShort) {
  int cut_short = 0;
  for_seeds(100, [&](Random& random) {
    const GuaranteeCase test = ratio_over_hull(random);
    const Matrix small = small_table_for(random, test);
    // The first call only checks that the set is not empty.
    const auto set = std::make_shared<BareOracle>(
        test.listed.set, BareOracle::Manner{.last_call = random.number(2, 20)});
    const Evaluation result =
        evaluate(table_of(test.rows), table_of(small), Set(set),
                 {.maximize = test.maximize, .run = {.interrupt = &set->interrupt}});
    expect_between_truth_and_convex(test, small, result);
    cut_short += static_cast<int>(result.status == Status::interrupted);
  });
  EXPECT_GT(cut_short, 30);
}

TEST(ConvexFallback, CeilingsLeaveTheFigureTight) {
  for_seeds(200, [](Random& random) {
    const GuaranteeCase test = ratio_over_hull(random);
    const Matrix small = uniform_rows(random, random.size(1, 3), test.listed.columns(), 0, 60);
    const Set set(std::make_shared<BareOracle>(test.listed.set, BareOracle::Manner{}));
    const double optimism =
        evaluate(table_of(test.rows), table_of(small), set, {.maximize = test.maximize}).optimism;
    const double truth = test.excess(test.rows, small);
    if (truth == -infinity) return;
    EXPECT_GE(optimism, truth * (1 - 1e-7));
    EXPECT_LE(optimism, truth * (1 + 1e-5) + 1e-9);
  });
}

TEST(ConvexFallback, CapsTheCurveOfEachMethod) {
  for_seeds(60, [](Random& random) {
    const GuaranteeCase test = ratio_over_hull(random);
    const Table table = table_of(test.rows);
    const Set set(std::make_shared<BareOracle>(test.listed.set,
                                               BareOracle::Manner{.proves = random.one_in(3)}));
    const ApproximateOptions options{.k = 3,
                                     .smallest_k = 1,
                                     .method = static_cast<Method>(random.number(0, 3)),
                                     .maximize = test.maximize,
                                     .effort = 0.002};
    const Approximation result = approximate(table, set, options);
    const Approximation convex = approximate(table, {}, options);
    ASSERT_EQ(result.curve.size(), 3);
    for (std::size_t at = 0; at < 3; ++at) {
      EXPECT_EQ(result.curve[at].k, at + 1);
      EXPECT_LE(result.curve[at].guarantee, convex.curve[at].guarantee);
    }
    if (options.method == Method::optimize || options.method == Method::subset) {
      EXPECT_TRUE(std::ranges::is_sorted(result.curve, std::greater{}, &CurvePoint::guarantee));
    }
    EXPECT_GE(result.guarantee, test.excess(test.rows, matrix_of(result.representatives)) - 1e-6);
  });
}

TEST(ConvexFallback, LeavesCompleteResultsAloneForAnyLimitOrThreadCount) {
  for_seeds(10, [](Random& random) {
    const Table table = table_of(uniform_rows(random, 20, 6, 1, 100));
    const Table small = table.subset(Rows{0, 1, 2});
    const Set set(std::make_shared<BareOracle>(Select(table, 3),
                                               BareOracle::Manner{.proves = random.one_in(2)}));
    const auto results_with = [&](const RunOptions& run) {
      return std::pair(evaluate(table, small, set, {.run = run}).guarantee,
                       approximate(table, set, {.k = 2, .run = run, .effort = 0.002}).weights);
    };
    EXPECT_TRUE(results_with({.threads = 1, .time_limit = 0}) ==
                results_with({.threads = 3, .time_limit = 1000}));
  });
}

}  // namespace
}  // namespace suffice::testing
