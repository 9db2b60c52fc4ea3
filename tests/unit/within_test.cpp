#include "core/indices.hpp"
#include "core/run_control.hpp"
#include "expectations.hpp"
#include "sets/paths/simple_paths.hpp"
#include "solver/solver.hpp"
#include "suffice/front_end.hpp"

namespace suffice::testing {
namespace {

/// The definition, on each member's costs by row and decision. They and the levels must be exact
/// in doubles, so that ties are ties.
struct LevelTruth {
  LevelTruth(const Matrix& rows, const std::vector<Matrix>& members, bool over_hulls)
      : is_hull(over_hulls) {
    for (const Matrix& decisions : members) values.push_back(values_at(rows, decisions));
  }

  void set_levels(double within, bool absolute) {
    for (const Matrix& member : values) {
      const double optimum = std::ranges::min(worst_cases(member, false));
      levels.push_back(optimum + within * (absolute ? 1 : std::abs(optimum)));
    }
  }

  bool is_met_by(const Rows& kept) const {
    for (std::size_t member = 0; member < values.size(); ++member) {
      Matrix shown;
      for (const std::size_t row : kept) shown.push_back(values[member][row]);
      const auto leads = [&](const std::vector<double>& row) {
        return is_hull ? leads_at_a_blend(row, shown, levels[member])
                       : leads_at_a_decision(row, shown, levels[member]);
      };
      if (std::ranges::any_of(values[member], leads)) return false;
    }
    return true;
  }

  bool can_do_with(std::size_t count) const {
    for (unsigned bits = 1; bits < 1U << values[0].size(); ++bits) {
      if (rows_in(bits).size() == count && is_met_by(rows_in(bits))) return true;
    }
    return false;
  }

  static bool leads_at_a_decision(const std::vector<double>& row, const Matrix& shown,
                                  double level) {
    const std::vector<double> worst = worst_cases(shown, false);
    for (std::size_t at = 0; at < row.size(); ++at) {
      if (worst[at] <= level && row[at] > worst[at]) return true;
    }
    return false;
  }

  /// The variables are the decisions' weights, and then the worst case that is shown.
  static bool leads_at_a_blend(const std::vector<double>& row, const Matrix& shown, double level) {
    if (std::ranges::count(shown, row) > 0) return false;
    LinearModel model{std::vector<Variable>(row.size()),
                      {{internal::nonzeros(std::vector<double>(row.size(), 1)), 1, 1}}};
    model.variables.push_back({-infinity, level});
    for (const std::vector<double>& other : shown) {
      model.constraints.push_back({internal::nonzeros(other), -infinity, 0});
      model.constraints.back().terms.push_back({row.size(), -1});
    }
    internal::Solver solver(model);
    for (std::size_t at = 0; at < row.size(); ++at) solver.set_cost(at, -row[at]);
    solver.set_cost(row.size(), 1);
    return solver.solve(internal::RunControl({})).objective < -1e-6;
  }

  bool is_hull;
  std::vector<Matrix> values;
  std::vector<double> levels;
};

ReduceOptions random_options(Random& random, Criterion criterion) {
  constexpr std::array shares{0.0, 0.0, 0.125, 0.25, 0.5, 1.0, 3.0};
  return {.criterion = criterion,
          .absolute = random.one_in(3),
          .within = shares[random.size(0, shares.size() - 1)]};
}

/// Returns whether it was called minimum.
bool expect_truth(const Reduction& reduction, const LevelTruth& truth, double scale) {
  EXPECT_EQ(reduction.status, Status::complete);
  EXPECT_TRUE(truth.is_met_by(reduction.kept));
  EXPECT_FALSE(truth.can_do_with(reduction.needed - 1));
  EXPECT_EQ(reduction.minimum, reduction.needed == reduction.kept.size());
  EXPECT_EQ(reduction.levels.size(), truth.levels.size());
  for (std::size_t at = 0; at < reduction.levels.size(); ++at)
    EXPECT_NEAR(reduction.levels[at] / scale, truth.levels[at], 1e-9);
  return reduction.minimum;
}

/// `limited` is the same set with fewer abilities, for `reduce` alone.
bool expect_brute_force_levels(Random& random, const ListedSet& listed, Criterion criterion,
                               const Set* limited = nullptr) {
  const Matrix rows = awkward_rows(random, random.size(1, 8), listed.columns());
  ReduceOptions options = random_options(random, criterion);
  LevelTruth truth(rows, listed.members, criterion == Criterion::hull);
  truth.set_levels(*options.within, options.absolute);

  constexpr std::array scales{1.0, 1e-6, 0.1, 1e9, -1.0, -0.1};
  const double scale = scales[random.size(0, scales.size() - 1)];
  options.maximize = scale < 0;
  if (options.absolute) *options.within *= std::abs(scale);
  options.certificate = true;
  const Table table = table_of(rows, scale);
  const Reduction reduction = reduce(table, limited != nullptr ? *limited : listed.set, options);
  const Verdict verdict = verify(table, *reduction.certificate, listed.set);
  EXPECT_TRUE(verdict.valid) << verdict.reason;
  return expect_truth(reduction, truth, scale);
}

class WithinEachSet : public ::testing::TestWithParam<SetKind> {};

INSTANTIATE_TEST_SUITE_P(Within, WithinEachSet, ::testing::ValuesIn(set_kinds()),
                         [](const auto& test) { return std::string(test.param.name); });

TEST_P(WithinEachSet, MatchesBruteForce) {
  for_seeds(static_cast<unsigned>(400 * GetParam().share), [](Random& random) {
    EXPECT_TRUE(expect_brute_force_levels(random, GetParam().make(random), Criterion::exact));
  });
  for_seeds(static_cast<unsigned>(100 * GetParam().share), [](Random& random) {
    EXPECT_TRUE(expect_brute_force_levels(random, GetParam().make(random), Criterion::hull));
  });
}

TEST(Within, MatchesBruteForceByBranchingAndByMips) {
  for_seeds(1200, [](Random& random) {
    const ListedSet listed =
        random.one_in(2) ? random_selection(random) : random_acyclic_paths(random);
    const Set limited =
        disguise(listed.set, random.one_in(3) ? Offer::description : Offer::fixings);
    EXPECT_TRUE(expect_brute_force_levels(random, listed, Criterion::exact, &limited));
  });
}

/// A small graph with cycles, treated as a wide one is.
ListedSet wide_paths(Random& random, bool undirected) {
  while (true) {
    const std::vector<Arc> arcs = random_arcs(random, random.size(6, undirected ? 10 : 20), 7);
    const Matrix paths = simple_paths(arcs, "0", "1", undirected);
    if (paths.empty()) continue;
    std::vector<Set::Member> members =
        Paths(blank_table(arcs.size()), arcs, "0", "1", {.undirected = undirected}).members();
    internal::avoid_diagrams(members, 0);
    return {Set(members[0]), {paths}};
  }
}

TEST(Within, MatchesBruteForceOnWideGraphs) {
  for_seeds(1000, [](Random& random) {
    EXPECT_TRUE(expect_brute_force_levels(random, wide_paths(random, false), Criterion::exact));
  });
}

TEST(Within, StaysTrueWhereCyclesLeaveRowsUndecided) {
  int proven = 0;
  for_seeds(300, [&](Random& random) {
    const bool undirected = random.one_in(2);
    proven += static_cast<int>(expect_brute_force_levels(
        random, wide_paths(random, undirected), undirected ? Criterion::exact : Criterion::hull));
  });
  EXPECT_GT(proven, 150);
}

TEST(WideGraph, HasItsTrueOptimum) {
  for_seeds(1000, [](Random& random) {
    const ListedSet listed = wide_paths(random, random.one_in(3));
    const Matrix rows = uniform_rows(random, random.size(1, 8), listed.columns(),
                                     random.one_in(5) ? -3 : 0, random.one_in(2) ? 4 : 100);
    const double scale = random.one_in(2) ? 1 : 1 / 3.0;
    const Solution best = solve(table_of(rows, scale), listed.set).solutions[0];
    const Matrix values = values_at(rows, listed.members[0]);
    EXPECT_NEAR(best.objective / scale, std::ranges::min(worst_cases(values, false)), 1e-9);
    EXPECT_EQ(best.gap, 0);
    EXPECT_EQ(listed.set.members()[0]->contains(*best.decision, internal::RunControl({})), true);
  });
}

/// Chooses among the decisions, or blends them. Their last amount is a certain cost.
Program choice_among(const Matrix& decisions, double constant, bool is_whole) {
  const std::size_t columns = decisions[0].size() - 1;
  Program program{{std::vector<Variable>(columns, {-infinity, infinity})}};
  program.costs.resize(columns);
  program.constant = constant;
  auto& [variables, constraints] = program.region;
  for (std::size_t column = 0; column < columns; ++column)
    constraints.push_back({{{column, -1}}, 0, 0});
  constraints.push_back({{}, 1, 1});
  for (const std::vector<double>& decision : decisions) {
    for (const auto& [column, amount] : internal::nonzeros(std::span(decision).first(columns)))
      constraints[column].terms.push_back({variables.size(), amount});
    constraints.back().terms.push_back({variables.size(), 1});
    variables.push_back({0, 1, is_whole});
    program.costs.push_back(decision.back() - constant);
  }
  while (program.names.size() < variables.size())
    program.names.push_back("x" + std::to_string(program.names.size()));
  return program;
}

TEST(Within, CountsAModelsCertainCosts) {
  for_seeds(400, [](Random& random) {
    const Matrix decisions = uniform_rows(random, random.size(2, 6), 4, random.number(-2, 0), 4);
    Matrix rows = awkward_rows(random, random.size(2, 7), 3);
    std::vector<double> values;
    for (std::vector<double>& row : rows) {
      values.insert(values.end(), row.begin(), row.end());
      row.push_back(1);
    }
    const Table table(3, values, {"x0", "x1", "x2"});
    const bool is_whole = random.one_in(2);
    const Model model(table, choice_among(decisions, random.number(-3, 3), is_whole));
    const ReduceOptions options =
        random_options(random, random.one_in(3) ? Criterion::hull : Criterion::exact);
    LevelTruth truth(rows, {decisions}, !is_whole || options.criterion == Criterion::hull);
    truth.set_levels(*options.within, options.absolute);
    if (!is_whole) {
      const double optimum = solve(table, model).solutions[0].objective;
      truth.levels = {optimum + *options.within * (options.absolute ? 1 : std::abs(optimum))};
    }
    EXPECT_TRUE(expect_truth(reduce_and_verify(table, model, options), truth, 1));
  });
}

TEST(Within, KeepsARowThatIsNowhereWorst) {
  const Table table = table_of({{10, 0, 1}, {0, 10, 1}, {4, 4, 1}});
  for (const Criterion criterion : {Criterion::hull, Criterion::exact}) {
    const Reduction reduction =
        reduce_and_verify(table, Select(table, 1), {.criterion = criterion, .within = 0});
    EXPECT_EQ(reduction.kept, Rows{2});
    EXPECT_EQ(reduction.levels, std::vector<double>{1});
  }
}

TEST(Within, IsTrueWheneverItIsInterrupted) {
  for_seeds(600, [](Random& random) {
    const ListedSet listed = random_selection(random);
    const Matrix rows = awkward_rows(random, 8, listed.columns());
    const auto impatient =
        std::make_shared<Impatient>(listed.set.members()[0], random.number(1, 150));
    ReduceOptions options = random_options(random, Criterion::exact);
    options.run.interrupt = &impatient->interrupt;
    options.certificate = true;
    const Reduction reduction = reduce(table_of(rows), Set(impatient), options);
    LevelTruth truth(rows, listed.members, false);
    truth.set_levels(*options.within, options.absolute);
    EXPECT_GE(reduction.levels[0], truth.levels[0] - 1e-9);
    EXPECT_FALSE(truth.can_do_with(reduction.needed - 1));
    truth.levels = reduction.levels;
    EXPECT_TRUE(truth.is_met_by(reduction.kept));
    const Verdict verdict = verify(table_of(rows), *reduction.certificate, listed.set);
    EXPECT_TRUE(verdict.valid) << verdict.reason;
  });
}

TEST(Within, AcceptsNoCertificateThatIsFalse) {
  int refused = 0;
  for_seeds(1500, [&](Random& random) {
    const ListedSet listed = random_selection(random);
    const Set set = random.one_in(2) ? listed.set : disguise(listed.set, Offer::fixings);
    const Matrix rows = awkward_rows(random, 8, listed.columns());
    ReduceOptions options = random_options(random, Criterion::exact);
    options.certificate = true;
    Certificate forged = *reduce(table_of(rows), set, options).certificate;
    const int way = random.number(0, 2);
    if (way == 0) *forged.within += random.number(1, 3);
    if (way == 1) forged.levels[0].level += random.number(-3, 10);
    if (way == 2 && forged.kept.size() > 1) {
      const std::size_t row = forged.kept.back();
      forged.kept.pop_back();
      forged.dropped.push_back({row, {{{forged.kept[0], 1.0 + random.number(0, 20)}}}});
    }
    forged = front_end::parse_certificate(front_end::certificate_text(forged));
    if (!verify(table_of(rows), forged, listed.set).valid) {
      ++refused;
      return;
    }
    LevelTruth truth(rows, listed.members, false);
    truth.set_levels(*forged.within, forged.absolute);
    EXPECT_GE(forged.levels[0].level, truth.levels[0]);
    truth.levels = {forged.levels[0].level};
    EXPECT_TRUE(truth.is_met_by(forged.kept));
  });
  EXPECT_GT(refused, 500);
}

TEST(Within, GivesOneResultForAnyThreadCount) {
  for_seeds(2, [](Random& random) {
    const Table table = table_of(uniform_rows(random, 80, 18, 0, 1000));
    const auto certificate_with = [&](std::size_t threads) {
      return front_end::certificate_text(
          *reduce(table, Select(table, 8), {.certificate = true, .run = {threads}, .within = 0.02})
               .certificate);
    };
    EXPECT_TRUE(certificate_with(1) == certificate_with(3));
  });
}

}  // namespace
}  // namespace suffice::testing
