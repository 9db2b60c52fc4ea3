#include <cstdlib>

#include "awkward_models.hpp"
#include "exact_reference.hpp"
#include "expectations.hpp"
#include "guarantees.hpp"

namespace suffice::testing {
namespace {

constexpr double tie = 1e-9;

template <class Result>
void expect_checked(const Result& result) {
  EXPECT_EQ(result.status, Status::complete);
  EXPECT_EQ(result.proof, ProofKind::checked);
  EXPECT_EQ(result.warnings, std::vector<std::string>());
}

Reduction proven_reduction(const Table& table, const Set& set, Criterion criterion) {
  Reduction reduction = reduce(table, set, {criterion, false, true});
  expect_checked(reduction);
  EXPECT_TRUE(reduction.minimum) << to_string(criterion);
  const Verdict verdict = verify(table, *reduction.certificate, set);
  expect_checked(verdict);
  EXPECT_TRUE(verdict.valid) << to_string(criterion) << ": " << verdict.reason;
  return reduction;
}

Solution proven_solution(const Table& table, const Set& set) {
  const Solutions result = solve(table, set);
  expect_checked(result);
  EXPECT_EQ(result.solutions[0].gap, 0);
  return result.solutions[0];
}

/// The claim that a needed row can go too, with each kind of reason.
void expect_forgeries_to_fail(const Table& table, const Set& set, const ExactReference& truth,
                              Rows kept, std::size_t needed) {
  std::erase(kept, needed);
  if (kept.empty() || !truth.exceeds(truth.rows_of({needed}), truth.rows_of(kept), tie)) return;
  Mixture even;
  for (const std::size_t row : kept) even.push_back({row, 1 / static_cast<double>(kept.size())});
  for (const Drop& forged : {Drop{needed, {}}, Drop{needed, {{{kept[0], 1}}}}, Drop{needed, {even}},
                             Drop{needed, {}, {{{.mixture = even}}}}}) {
    Certificate certificate{Criterion::exact, set.maximizes(), table.rows(), table.columns(), kept,
                            {forged}};
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (row != needed && std::ranges::count(kept, row) == 0)
        certificate.dropped.push_back({row, {}});
    }
    const Verdict verdict = verify(table, certificate, set);
    EXPECT_FALSE(verdict.valid || verdict.undecided) << verdict.reason;
  }
}

/// `figure` must be an upper bound on how far `rows` exceed `shown`, and a close one.
void expect_excess(const ExactReference& truth, const Matrix& rows, const Matrix& shown,
                   double figure, bool absolute, bool is_close) {
  const auto exceeds = [&](double level, double slack) {
    return absolute ? truth.exceeds(rows, shown, slack, 1, level)
                    : truth.exceeds(rows, shown, slack, 1 / level);
  };
  if (figure < infinity) {
    EXPECT_FALSE(exceeds(figure + 1e-9 * std::abs(figure) + (absolute ? 1e-9 : 0), tie)) << figure;
  }
  if (!is_close || (!absolute && figure < 1e-9)) return;
  const double lower =
      figure - 1e-6 * std::abs(figure) - (absolute ? 1e-6 * std::abs(rows[0][0]) + 1e-6 : 0);
  EXPECT_TRUE(exceeds(figure < infinity ? lower : 1e9, 0)) << figure;
}

class AwkwardModel : public ::testing::TestWithParam<ModelFamily> {
 protected:
  /// `make test-long` asks for more seeds.
  template <class Test>
  static void for_models(double share, std::size_t fewest, std::size_t most, const Test& test) {
    const char* wanted = std::getenv("SUFFICE_SEEDS");
    const double seeds = wanted != nullptr ? std::strtod(wanted, nullptr) : 40;
    for_seeds(static_cast<unsigned>(std::ceil(share * seeds)), [&](Random& random) {
      test(random, GetParam().make(random, random.size(fewest, most)));
    });
  }

  /// Every fourth model is padded, so that HiGHS gives the hints. Empty ones end here.
  template <class Test>
  static void for_small_models(const Test& test) {
    for_models(1, 2, std::string_view(GetParam().name) == "job_ordering" ? 6 : 5,
               [&](Random& random, const ModelCase& made) {
                 const Table table = made.table();
                 const Model set(table, random.one_in(4) ? padded(made.program) : made.program);
                 const ExactReference truth(made.program, made.rows);
                 if (truth.is_empty()) {
                   EXPECT_THROW(reduce(table, set), EmptySetError);
                 } else {
                   test(random, made, table, set, truth);
                 }
               });
  }
};

TEST_P(AwkwardModel, SolveFindsTheOptimum) {
  for_small_models([](Random&, const ModelCase&, const Table& table, const Set& set,
                      const ExactReference& truth) {
    if (const std::optional<double> optimum = truth.optimum()) {
      EXPECT_NEAR(proven_solution(table, set).objective, *optimum,
                  1e-11 * (1 + std::abs(*optimum)));
    } else {
      EXPECT_THROW(solve(table, set), UnboundedError);
    }
  });
}

TEST_P(AwkwardModel, ReduceKeepsTheFewestRowsAndVerifyRejectsFewer) {
  for_small_models([](Random& random, const ModelCase&, const Table& table, const Set& set,
                      const ExactReference& truth) {
    for (const Criterion criterion : {Criterion::pairwise, Criterion::hull})
      EXPECT_TRUE(truth.is_sufficient(proven_reduction(table, set, criterion).kept, tie));
    const Rows kept = proven_reduction(table, set, Criterion::exact).kept;
    EXPECT_TRUE(truth.is_sufficient(kept, tie));
    EXPECT_FALSE(truth.has_sufficient(kept.size() - 1));
    expect_forgeries_to_fail(table, set, truth, kept, kept[random.size(0, kept.size() - 1)]);
  });
}

TEST_P(AwkwardModel, EvaluateBoundsTheExcessClosely) {
  for_small_models([](Random& random, const ModelCase& made, const Table& table, const Set& set,
                      const ExactReference& truth) {
    Matrix small(made.rows.begin(), made.rows.begin() + random.number(1, 2));
    if (random.one_in(2)) small[0][0] = made.rows.back()[0];
    const bool absolute = random.one_in(2) || std::string_view(GetParam().name) == "unstructured";
    const Criterion criterion = random.one_in(3) ? Criterion::hull : Criterion::exact;
    const Evaluation result =
        evaluate(table, made.table_with(small), set, {criterion, false, absolute});
    expect_checked(result);
    expect_excess(truth, made.rows, small, result.optimism, absolute,
                  criterion == Criterion::exact);
    expect_excess(truth, small, made.rows, result.pessimism, absolute,
                  criterion == Criterion::exact);
  });
}

TEST_P(AwkwardModel, TolerancesAndApproximationsKeepTheirGuarantee) {
  for_small_models([](Random& random, const ModelCase& made, const Table& table, const Set& set,
                      const ExactReference& truth) {
    const bool absolute = random.one_in(2) || std::string_view(GetParam().name) == "unstructured";
    if (!random.one_in(4)) {
      const Reduction few = reduce(
          table, set, {.certificate = true, .tolerance = absolute ? 5 : 0.2, .absolute = absolute});
      EXPECT_TRUE(verify(table, *few.certificate, set).valid);
      expect_excess(truth, made.rows, truth.rows_of(few.kept), few.guarantee, absolute, false);
    } else {
      const Approximation built =
          approximate(table, set, {.k = random.size(1, 2), .absolute = absolute, .effort = 0.002});
      expect_checked(built);
      expect_excess(truth, made.rows, matrix_of(built.representatives), built.guarantee, absolute,
                    false);
    }
  });
}

TEST_P(AwkwardModel, StaysTrueWhereItIsTooHardToCheck) {
  for_models(0.15, 3, 4, [](Random&, ModelCase made) {
    auto& variables = made.program.region.variables;
    const auto binary = std::ranges::find(variables, true, &Variable::integer);
    if (binary == variables.end()) return;
    const Table table = made.table();
    const Model set(table,
                    hardened(made.program, static_cast<std::size_t>(binary - variables.begin())));
    binary->lower = 1;
    const ExactReference truth(made.program, made.rows);
    if (truth.is_empty() || !truth.optimum()) return;

    const RunOptions run{.time_limit = 0.5};
    EXPECT_TRUE(truth.is_sufficient(reduce(table, set, {.run = run}).kept, 1e-6));
    const Solution solution = solve(table, set, {.run = run}).solutions[0];
    const double sign = set.maximizes() ? -1 : 1;
    const double optimum = sign * *truth.optimum();
    EXPECT_LE(sign * solution.bound, optimum + 1e-6 * (1 + std::abs(optimum)));
    EXPECT_GE(sign * solution.objective, optimum - 1e-9 * (1 + std::abs(optimum)));
  });
}

TEST_P(AwkwardModel, TwentyIntegersAreNoReasonToGiveUp) {
  for_models(0.1, 15, 20, [](Random&, const ModelCase& made) {
    const Table table = made.table();
    const Model set(table, made.program);
    Rows kept;
    try {
      kept = proven_reduction(table, set, Criterion::exact).kept;
      const double optimum = proven_solution(table, set).objective;
      EXPECT_NEAR(proven_solution(table.subset(kept), set).objective, optimum,
                  1e-8 * (1 + std::abs(optimum)));
    } catch (const UnboundedError&) {
      EXPECT_THROW(solve(table.subset(kept), set), UnboundedError);
    } catch (const EmptySetError&) {
      EXPECT_STREQ(GetParam().name, "unstructured");
    }
  });
}

INSTANTIATE_TEST_SUITE_P(Each, AwkwardModel, ::testing::ValuesIn(model_families()),
                         [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace suffice::testing
