// A lie may leave a result open, or make it rest on the solver. It must not make a checked one
// false.

#include "claim_truth.hpp"
#include "core/indices.hpp"
#include "expectations.hpp"
#include "guarantees.hpp"
#include "liar.hpp"
#include "two_stage_reference.hpp"

namespace suffice::testing {
namespace {

const RunOptions one_thread{.threads = 1};

double tie_at(double value) { return std::isfinite(value) ? 1e-8 * (1 + std::abs(value)) : 0; }

class LyingSolver : public ::testing::Test {
 protected:
  /// The verb's result, if it is called checked. An error must be true of the optimum, as a cost.
  template <class Verb>
  auto checked(Random& random, double optimum, const Verb& verb)
      -> std::optional<decltype(verb())> {
    const int lies_before = Liar::lies_told();
    const Liar liar(static_cast<unsigned>(random.size(0, 1'000'000)), random.one_in(2) ? 4 : 25);
    try {
      auto result = verb();
      was_lied_to_ = Liar::lies_told() > lies_before;
      if (result.proof == ProofKind::checked) return result;
    } catch (const EmptySetError& error) {
      EXPECT_TRUE(optimum == infinity || std::string_view(error.what()).ends_with("solver's word"))
          << error.what();
    } catch (const UnboundedError& error) {
      EXPECT_EQ(optimum, -infinity) << error.what();
    }
    return std::nullopt;
  }

  void count_if_settled(bool is_settled) { settled_ += is_settled && was_lied_to_ ? 1 : 0; }

  void TearDown() override {
    EXPECT_GE(settled_, 3) << "too few results were settled in spite of a lie";
  }

  struct Posed {
    explicit Posed(ModelCase given)
        : made(std::move(given)), table(made.table()), program(padded(made.program)), truth(made) {
      if (!truth.reference().is_empty())
        optimum = sign() * truth.reference().optimum().value_or(-sign() * infinity);
    }
    /// A new one each time, since a set remembers what it has found.
    Model set() const { return {table, program}; }
    double sign() const { return program.maximize ? -1 : 1; }

    ModelCase made;
    Table table;
    Program program;
    ModelTruth truth;
    double optimum = infinity;
  };

  template <class Test>
  static void for_models(unsigned seeds, const Test& test) {
    for (const ModelFamily& family : model_families()) {
      SCOPED_TRACE(family.name);
      for_seeds(seeds, [&](Random& random) {
        test(random, Posed(family.make(random, random.size(2, 3))));
      });
    }
  }

 private:
  bool was_lied_to_ = false;
  int settled_ = 0;
};

void expect_upper_bound(const ExactReference& truth, const Matrix& rows, const Matrix& shown,
                        double difference) {
  EXPECT_TRUE(difference == infinity ||
              !truth.exceeds(rows, shown, 1e-9, 1, difference + tie_at(difference)))
      << difference;
}

/// So much that its LPs go to HiGHS. Names that start with y are recourse.
TwoStageCase with_idle_recourse(TwoStageCase posed) {
  Program& program = posed.program;
  const std::size_t own = program.names.size();
  while (program.names.size() < 720) program = padded(program);
  for (std::size_t at = own; at < program.names.size(); ++at)
    program.names[at] = "y_idle" + std::to_string(at);
  program.constraint_names.resize(program.region.constraints.size());
  return posed;
}

TEST_F(LyingSolver, Reduce) {
  for_models(6, [&](Random& random, const Posed& posed) {
    ReduceOptions options{.certificate = true, .run = one_thread};
    if (random.one_in(4)) {
      options.criterion = Criterion::pairwise;
    } else if (random.one_in(3)) {
      options.tolerance = 3;
      options.absolute = true;
    } else if (random.one_in(2) && std::isfinite(posed.optimum)) {
      options.within = 0.25;
    }
    const auto few =
        checked(random, posed.optimum, [&] { return reduce(posed.table, posed.set(), options); });
    if (!few || posed.optimum == infinity) return;
    EXPECT_TRUE(posed.truth.is_valid(*few->certificate));
    EXPECT_TRUE(!few->minimum || posed.truth.is_minimum(*few->certificate));
    count_if_settled(few->minimum);
  });
}

TEST_F(LyingSolver, Verify) {
  for_models(6, [&](Random& random, const Posed& posed) {
    if (posed.optimum == infinity) return;
    Certificate claim =
        *reduce(posed.table, Model(posed.table, posed.made.program), {.certificate = true})
             .certificate;
    claim.record = nullptr;
    if (claim.kept.size() > 1 && random.one_in(2)) {
      claim.kept.pop_back();
      claim.witnesses.clear();
      claim.dropped.clear();
      for (std::size_t row = 0; row < claim.scenarios; ++row) {
        if (std::ranges::count(claim.kept, row) > 0) continue;
        claim.dropped.push_back(random.one_in(2) ? Drop{row} : Drop{row, {{{claim.kept[0], 1}}}});
      }
    }
    const auto verdict = checked(random, posed.optimum, [&] {
      return verify(posed.table, claim, posed.set(), {one_thread});
    });
    if (!verdict) return;
    EXPECT_TRUE(verdict->undecided || verdict->valid == posed.truth.is_valid(claim))
        << verdict->reason;
    EXPECT_TRUE(!verdict->minimum || posed.truth.is_minimum(claim));
    count_if_settled(!verdict->undecided);
  });
}

TEST_F(LyingSolver, Solve) {
  for_models(6, [&](Random& random, const Posed& posed) {
    const SolveOptions options{.run = one_thread, .support = random.one_in(2)};
    const auto solved =
        checked(random, posed.optimum, [&] { return solve(posed.table, posed.set(), options); });
    if (!solved) return;
    const Solution& solution = solved->solutions[0];
    const double bound = posed.sign() * solution.bound;
    EXPECT_LE(bound, posed.optimum + tie_at(posed.optimum));
    EXPECT_GE(posed.sign() * solution.objective, posed.optimum - tie_at(posed.optimum));
    if (!solution.support.empty() && std::isfinite(posed.optimum)) {
      const ExactReference few(posed.made.program,
                               posed.truth.reference().rows_of(solution.support));
      EXPECT_GE(posed.sign() * few.optimum().value_or(-posed.sign() * infinity),
                bound - tie_at(bound));
    }
    count_if_settled(solution.gap <= 1e-6);
  });
}

TEST_F(LyingSolver, SolveInTwoStages) {
  for_seeds(20, [&](Random& random) {
    const TwoStageCase posed =
        random_two_stage(random, random.one_in(3) ? Twist::integers : Twist::plain, 4);
    const double optimum = exact_optimum(posed, internal::row_numbers(0, posed.rows.size()));
    const TwoStageCase large = with_idle_recourse(posed);
    const auto solved = checked(random, optimum, [&] {
      return solve(large.table(), large.set(), {.run = one_thread, .support = true});
    });
    if (!solved) return;
    const Solution& solution = solved->solutions[0];
    const double bound = posed.sign() * solution.bound;
    EXPECT_LE(bound, optimum + tie_at(optimum));
    EXPECT_GE(posed.sign() * solution.objective, optimum - tie_at(optimum));
    EXPECT_TRUE(solution.support.empty() ||
                exact_optimum(posed, solution.support) >= bound - tie_at(bound));
    count_if_settled(solution.gap <= 1e-6);
  });
}

TEST_F(LyingSolver, Evaluate) {
  for_models(3, [&](Random& random, const Posed& posed) {
    Matrix small(posed.made.rows.begin(), posed.made.rows.begin() + random.number(1, 2));
    small[0][0] = posed.made.rows.back()[0];
    const EvaluateOptions options{random.one_in(2) ? Criterion::hull : Criterion::exact, false,
                                  true, one_thread};
    const auto result = checked(random, posed.optimum, [&] {
      return evaluate(posed.table, posed.made.table_with(small), posed.set(), options);
    });
    if (!result) return;
    expect_upper_bound(posed.truth.reference(), posed.made.rows, small, result->optimism);
    expect_upper_bound(posed.truth.reference(), small, posed.made.rows, result->pessimism);
    count_if_settled(result->guarantee < infinity);
  });
}

TEST_F(LyingSolver, Approximate) {
  for_models(3, [&](Random& random, const Posed& posed) {
    if (posed.optimum == infinity) return;
    const ApproximateOptions options{
        .k = random.size(1, 2), .absolute = true, .run = one_thread, .effort = 0.002};
    const auto built = checked(random, posed.optimum,
                               [&] { return approximate(posed.table, posed.set(), options); });
    if (!built) return;
    expect_upper_bound(posed.truth.reference(), posed.made.rows, matrix_of(built->representatives),
                       built->guarantee);
    const double reached =
        approximate(posed.table, Model(posed.table, posed.made.program), options).guarantee;
    EXPECT_LE(built->bound, reached + tie_at(reached));
    count_if_settled(built->is_optimal());
  });
}

}  // namespace
}  // namespace suffice::testing
