#include "expectations.hpp"

namespace suffice::testing {
namespace {

Rows kept(const Table& table, Criterion criterion, const Set& set = {}) {
  const Reduction reduction = reduce_and_verify(table, set, {criterion});
  EXPECT_TRUE(reduction.minimum);
  return reduction.kept;
}

TEST(Reduce, WithoutASetFallsBackToTheCriteriaThatNeedNone) {
  const Table table{{2, 0}, {0, 2}, {1, 1}};
  EXPECT_EQ(reduce(table).criterion, Criterion::convex);
  EXPECT_EQ(reduce(table, {}, {Criterion::pairwise}).criterion, Criterion::pareto);
  EXPECT_EQ(kept(table, Criterion::hull), (Rows{0, 1}));
  EXPECT_EQ(kept(table, Criterion::pairwise), (Rows{0, 1, 2}));
}

// The paper keeps all supported rows. The first row here is supported but not extreme.
TEST(Reduce, ConvexDropsARowThatWasAdmittedOnATie) {
  EXPECT_EQ(kept({{2, 1, 1}, {2, 2, 0}, {2, 0, 2}}, Criterion::convex), (Rows{1, 2}));
}

TEST(Reduce, ExactFindsTheSmallestCoverWhereGreedyDoesNot) {
  const Table table{{0, 1, 1, 1, 1, 0}, {1, 1, 1, 0, 0, 0}, {0, 0, 0, 1, 1, 1}};
  EXPECT_EQ(kept(table, Criterion::exact, Select(table, 1)), (Rows{1, 2}));
}

// The paper lets the selections of the fewest items stand in for any set. Under exact, they do not.
TEST(Reduce, ExactForFewerItemsDoesNotServeMore) {
  const Table table{{10, 0}, {0, 10}, {9, 9}};
  EXPECT_EQ(kept(table, Criterion::exact, Select(table, 1)), (Rows{0, 1}));
  EXPECT_EQ(kept(table, Criterion::exact, Select(table, 2)), (Rows{2}));
  EXPECT_EQ(kept(table, Criterion::hull, Select(table, 1)), (Rows{0, 1, 2}));
  EXPECT_EQ(kept(table, Criterion::exact, AtLeast(table, 1)), (Rows{0, 1, 2}));
}

TEST(Reduce, ATiedFamilyGetsItsSmallestCover) {
  const Table table{{1, 0, 0, 1}, {0, 1, 1, 0}, {0, 0, 1, 1}, {1, 0, 1, 0}};
  const Family family({Decisions(table, {{1, 0, 0, 0}}), Decisions(table, {{0, 1, 0, 0}}),
                       Decisions(table, {{0, 0, 1, 0}}), Decisions(table, {{0, 0, 0, 1}})});
  EXPECT_EQ(kept(table, Criterion::hull, family), (Rows{0, 1}));
  EXPECT_EQ(kept(table, Criterion::exact, family), (Rows{0, 1}));
}

TEST(Reduce, TreatsRoundingNoiseAsATieButNotASmallLead) {
  for (const Criterion criterion : all_criteria) {
    const Table noise{{1 + 1e-13, 1}, {1, 1 + 1e-13}};
    EXPECT_EQ(kept(noise, criterion, Select(noise, 1)), (Rows{0}));
    const Table lead{{1 + 2e-9, 1}, {1, 1 + 2e-9}};
    EXPECT_EQ(kept(lead, criterion, Select(lead, 1)), (Rows{0, 1}));
  }
}

TEST(Reduce, SlackDoesNotAddUpAlongAChain) {
  for (const double step : {1.5e-10, 3e-10, 6e-10, -1.5e-10, -6e-10}) {
    Matrix rows;
    for (int at = 0; at < 200; ++at) rows.push_back({1 + at * step, 1 - at * step});
    const Table table = table_of(rows);
    for (const Criterion criterion : all_criteria) {
      const Table small =
          table.subset(reduce_and_verify(table, Select(table, 1), {criterion}).kept);
      for (const std::size_t column : {0U, 1U}) {
        double worst = 0;
        for (std::size_t row = 0; row < small.rows(); ++row) {
          worst = std::max(worst, small.row(row)[column]);
        }
        EXPECT_GE(worst, std::max(rows.front()[column], rows.back()[column]) - 1e-9);
      }
    }
  }
}

TEST(Reduce, HandlesTheLargestAndSmallestNumbers) {
  for (const double scale : {1e-310, 1e-200, 1e200, 1.7e307}) {
    const Table table = table_of({{10, 0, 9}, {0, 10, 9}, {4, 4, 9}, {9, 9, -10}}, scale);
    EXPECT_EQ(kept(table, Criterion::convex), (Rows{0, 1, 3}));
    EXPECT_EQ(kept(table, Criterion::exact, Select(table, 2)), (Rows{0, 1, 3}));
  }
}

TEST(Reduce, ConvexIgnoresTheUnitsOfEachColumn) {
  for_seeds(100, [](Random& random) {
    Matrix rows = awkward_rows(random, 30, 5);
    const Rows expected = kept(table_of(rows), Criterion::convex);
    for (auto& row : rows) {
      row[0] *= 1e12;
      row[1] *= 1e-9;
    }
    EXPECT_EQ(kept(table_of(rows), Criterion::convex), expected);
  });
}

TEST(Reduce, IsSufficientWheneverItIsInterrupted) {
  int interrupted = 0;
  for_seeds(600, [&](Random& random) {
    const ListedSet listed = random_selection(random);
    const Matrix rows = awkward_rows(random, 30, listed.columns());
    const auto set = std::make_shared<Impatient>(listed.set.members()[0], random.number(1, 120));
    const Criterion criterion = all_criteria[random.size(2, 4)];
    const Table table = table_of(rows);
    const Reduction reduction =
        reduce(table, Set(set), {criterion, false, true, {.interrupt = &set->interrupt}});
    EXPECT_TRUE(BruteForce(rows, listed.members, criterion).is_met_by(reduction.kept));
    EXPECT_TRUE(verify(table, *reduction.certificate, listed.set).valid);
    EXPECT_EQ(reduction.minimum, reduction.status == Status::complete);
    interrupted += static_cast<int>(reduction.status == Status::interrupted);
  });
  EXPECT_GT(interrupted, 100);
}

TEST(Reduce, RefusesWhatDoesNotFit) {
  const Table table{{1, 2, 3}};
  EXPECT_THROW(reduce(table, Select(blank_table(2), 1)), InputError);
  EXPECT_THROW(reduce(table, disguise(Select(table, 1), Offer::nothing), {Criterion::pareto}),
               InputError);
  EXPECT_THROW(reduce(table, {}, {.run = {.time_limit = -1}}), InputError);
  EXPECT_THROW(Table({{1, 2}, {3}}), InputError);
  EXPECT_THROW(Table(2, {1, infinity}), InputError);
  EXPECT_THROW(Table(2, {1, 2, 3}), InputError);
}

}  // namespace
}  // namespace suffice::testing
