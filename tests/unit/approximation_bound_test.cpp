#include <filesystem>
#include <set>

#include "core/run_control.hpp"
#include "expectations.hpp"
#include "guarantees.hpp"
#include "solver/solver.hpp"

namespace suffice::testing {
namespace {

constexpr std::array every_method{Method::optimize, Method::cluster, Method::subset,
                                  Method::kmeans};

/// The least optimism at listed points, from every way to deal them out, with one LP for each
/// group.
class EveryDeal {
 public:
  EveryDeal(const Matrix& rows, const Matrix& points, bool maximize, bool absolute)
      : values_(values_at(rows, points)),
        worst_(worst_cases(values_, maximize)),
        maximize_(maximize),
        absolute_(absolute),
        figures_(1U << points.size(), absolute ? 0 : 1) {
    for (unsigned group = 1; group < figures_.size(); ++group) figures_[group] = figure_of(group);
  }

  double least(std::size_t count) const {
    return least(count, static_cast<unsigned>(figures_.size() - 1));
  }

 private:
  double least(std::size_t count, unsigned points) const {
    double best = figures_[points];
    for (unsigned group = points; count > 1 && group > 0; group = (group - 1) & points)
      best = std::min(best, std::max(figures_[group], least(count - 1, points & ~group)));
    return best;
  }

  /// The last variable is by how much the mixture falls short: a difference, or a share.
  double figure_of(unsigned group) const {
    const std::size_t rows = values_.size();
    const double sign = maximize_ ? -1 : 1;
    LinearModel model{std::vector<Variable>(rows + 1), {{.lower = 1, .upper = 1}}};
    for (std::size_t row = 0; row < rows; ++row) model.constraints[0].terms.push_back({row, 1});
    for (const std::size_t point : rows_in(group)) {
      Constraint served{{{rows, absolute_ ? 1 : worst_[point]}}, sign * worst_[point]};
      for (std::size_t row = 0; row < rows; ++row)
        served.terms.push_back({row, sign * values_[row][point]});
      model.constraints.push_back(served);
    }
    internal::Solver solver(model);
    solver.tighten_tolerances();
    solver.set_cost(rows, 1);
    const double loss = solver.solve(internal::RunControl({})).objective;
    if (absolute_) return loss;
    return maximize_ ? 1 + loss : 1 / (1 - loss);
  }

  Matrix values_;
  std::vector<double> worst_;
  bool maximize_;
  bool absolute_;
  /// By the bits of a group.
  std::vector<double> figures_;
};

Matrix distinct_decisions(const ListedSet& listed) {
  std::set<std::vector<double>> decisions;
  for (const Matrix& member : listed.members) decisions.insert(member.begin(), member.end());
  return {decisions.begin(), decisions.end()};
}

/// The curve from 1 to 3, in the units of the case's own rows.
std::vector<CurvePoint> curve_of(const GuaranteeCase& test, Method method, double scale) {
  Approximation result = approximate(table_of(test.rows, scale), test.listed.set,
                                     {.k = 3,
                                      .smallest_k = 1,
                                      .method = method,
                                      .criterion = test.criterion,
                                      .maximize = test.maximize,
                                      .absolute = test.absolute,
                                      .effort = 0.01});
  EXPECT_EQ(result.bound, result.curve.back().bound);
  for (CurvePoint& point : result.curve) {
    EXPECT_LE(point.bound, point.guarantee);
    point.bound /= test.absolute ? scale : 1;
    point.guarantee /= test.absolute ? scale : 1;
  }
  return result.curve;
}

double odd_scale(Random& random) { return std::array{1.0, 0.1, 1e-7, 3e9}[random.size(0, 3)]; }

void expect_at_most(double figure, double limit) { EXPECT_LE(figure, limit + 1e-7 * (1 + limit)); }

class Bound : public ::testing::TestWithParam<SetKind> {
 protected:
  template <class Test>
  static void for_cases(double count, const Test& test) {
    for_seeds(static_cast<unsigned>(count * GetParam().share),
              [&](Random& random) { test(random, GuaranteeCase(random, GetParam(), 10)); });
  }
};

INSTANTIATE_TEST_SUITE_P(Sets, Bound, ::testing::ValuesIn(set_kinds()),
                         [](const auto& test) { return test.param.name; });

TEST_P(Bound, UnderExactMatchesEveryDeal) {
  for_cases(54, [](Random& random, GuaranteeCase test) {
    const Matrix decisions = distinct_decisions(test.listed);
    if (decisions.size() > 6) return;
    test.criterion = Criterion::exact;
    const EveryDeal deals(test.rows, decisions, test.maximize, test.absolute);
    const double scale = odd_scale(random);
    // Only a set that can be counted is quick enough to be asked as often as it takes.
    const bool closes = test.listed.set.members()[0]->traits().decisions.has_value();
    for (const Method method : every_method) {
      for (const auto& [k, guarantee, bound] : curve_of(test, method, scale)) {
        const double least = deals.least(k);
        expect_at_most(bound, least);
        if (method != Method::optimize || !closes || least == infinity) continue;
        EXPECT_NEAR(bound, least, 1e-4 * (1 + least)) << "K = " << k;
        EXPECT_NEAR(guarantee, least, 1e-4 * (1 + least)) << "K = " << k;
      }
    }
  });
}

TEST_P(Bound, OfNoMethodIsBeatenByAnother) {
  for_cases(10, [](Random& random, const GuaranteeCase& test) {
    const double scale = odd_scale(random);
    const std::vector<CurvePoint> best = curve_of(test, Method::optimize, scale);
    for (const Method method : every_method) {
      for (const auto& [k, guarantee, bound] : curve_of(test, method, scale)) {
        expect_at_most(bound, best[k - 1].guarantee);
        expect_at_most(best[k - 1].bound, guarantee);
      }
    }
  });
}

TEST_P(Bound, ProvesOneScenarioOptimal) {
  for_cases(100, [](Random& random, GuaranteeCase test) {
    if (test.absolute) test.rows = awkward_rows(random, test.rows.size(), test.listed.columns());
    const Approximation result = approximate(
        table_of(test.rows, odd_scale(random)), test.listed.set,
        {.criterion = test.criterion, .maximize = test.maximize, .absolute = test.absolute});
    EXPECT_TRUE(result.is_optimal() || result.guarantee == infinity)
        << result.bound << " and " << result.guarantee;
  });
}

TEST(BoundOnBlends, ExceedsWhatDecisionsProve) {
  // Two rows serve the three columns, but no two mixtures serve all of their blends.
  const Table table = table_of({{10, 10, 1}, {10, 1, 10}, {1, 10, 10}});
  const Select one(table, 1);
  EXPECT_EQ(approximate(table, one, {.k = 2, .criterion = Criterion::exact}).bound, 1);
  for (const Criterion criterion : {Criterion::hull, Criterion::convex}) {
    const Approximation result =
        approximate(table, one, {.k = 2, .criterion = criterion, .effort = 0.3});
    // Of the three blends of two columns, one mixture has to serve two.
    EXPECT_GE(result.bound, 20 / 15.5);
  }
}

TEST(BoundOnModels, CountsCertainCosts) {
  for_seeds(8, [](Random& random) {
    const Matrix rows = uniform_rows(random, 6, 3, 1, 50);
    std::vector<double> values;
    for (const auto& row : rows) values.insert(values.end(), row.begin(), row.end());
    const Table table(3, values, {"a", "b", "c"});
    // One of a, b and c. With a comes a fee of 7, and each costs 20 more.
    const Program program{.region = {std::vector<Variable>(4, {0, 1, true}),
                                     {{{{0, 1}, {1, 1}, {2, 1}}, 1, 1}, {{{0, 1}, {3, -1}}, 0, 0}}},
                          .names = {"a", "b", "c", "fee"},
                          .costs = {0, 0, 0, 7},
                          .constant = 20};
    Matrix whole = rows;
    for (auto& row : whole) row.push_back(1);
    const EveryDeal deals(whole, {{1, 0, 0, 27}, {0, 1, 0, 20}, {0, 0, 1, 20}}, false, false);
    const Approximation result =
        approximate(table, Model(table, program),
                    {.k = 2, .smallest_k = 1, .criterion = Criterion::exact, .effort = 0.01});
    for (const CurvePoint& point : result.curve)
      EXPECT_NEAR(point.bound, deals.least(point.k), 1e-6);
  });
}

TEST(BoundOfRuns, HoldsWhereverTheyAreInterrupted) {
  Random random(1);
  const Table table = table_of(uniform_rows(random, 12, 6, 1, 100));
  const Select select(table, 2);
  ApproximateOptions options{.k = 3, .criterion = Criterion::exact, .effort = 0.01};
  const Approximation whole = approximate(table, select, options);
  ASSERT_TRUE(whole.is_optimal());
  for (const Method method : {Method::optimize, Method::kmeans}) {
    for (int calls = 1; calls < 100'000; calls += 1 + calls / 8) {
      const auto set = std::make_shared<Impatient>(select.members()[0], calls);
      options.method = method;
      options.run = {.interrupt = &set->interrupt};
      const Approximation cut = approximate(table, Set(set), options);
      EXPECT_GE(cut.bound, 1);
      EXPECT_LE(cut.bound, cut.guarantee);
      expect_at_most(cut.bound, whole.guarantee);
      if (cut.status == Status::complete) break;
    }
  }
}

TEST(BoundOfRuns, IsTheSameOnAnyThreads) {
  Random random(2);
  const Table table = table_of(uniform_rows(random, 40, 12, 1, 100));
  for (const Criterion criterion : {Criterion::convex, Criterion::hull, Criterion::exact}) {
    const auto on = [&](std::size_t threads) {
      return approximate(
          table, Select(table, 5),
          {.k = 4, .criterion = criterion, .run = {.threads = threads}, .effort = 0.03});
    };
    const Approximation one = on(1);
    const Approximation three = on(3);
    EXPECT_GT(one.bound, 1.05);
    EXPECT_EQ(one.bound, three.bound);
    EXPECT_EQ(one.weights, three.weights);
  }
}

TEST(BoundOnSyntheticData, MeetsTheKnownOptima) {
  const std::filesystem::path file = SUFFICE_DATA "/synthetic/select-12.csv";
  if (!std::filesystem::exists(file)) GTEST_SKIP() << file << " is not there";
  Matrix rows = matrix_of(read_table(file));
  for (auto& row : rows) row.resize(8);
  const Table table = table_of(rows);
  struct Known {
    std::size_t select;
    std::size_t k;
    double optimism;
  };
  for (const auto& [select, k, optimism] : std::vector<Known>{{2, 2, 1.195942},
                                                              {2, 3, 1.131694},
                                                              {2, 5, 1.090513},
                                                              {4, 2, 1.117939},
                                                              {4, 3, 1.093056},
                                                              {1, 5, 1.019840}}) {
    const Approximation result = approximate(
        table, Select(table, select), {.k = k, .criterion = Criterion::exact, .effort = 0.1});
    EXPECT_NEAR(result.guarantee, optimism, 1e-5);
    EXPECT_NEAR(result.bound, optimism, 1e-5);
    EXPECT_TRUE(result.is_optimal());
  }
}

}  // namespace
}  // namespace suffice::testing
