#include "expectations.hpp"
#include "suffice/front_end.hpp"

namespace suffice::testing {
using namespace front_end;
namespace {

class EachCriterion : public ::testing::TestWithParam<Criterion> {};

INSTANTIATE_TEST_SUITE_P(Reduce, EachCriterion, ::testing::ValuesIn(all_criteria),
                         [](const auto& test) { return std::string(to_string(test.param)); });

ListedSet selection_or_paths(Random& random) {
  return random.one_in(2) ? random_selection(random) : random_acyclic_paths(random);
}

TEST_P(EachCriterion, MatchesBruteForceOnSelections) {
  for_seeds(1000, [](Random& random) {
    expect_brute_force_result(random, random_selection(random), GetParam());
  });
}

TEST_P(EachCriterion, MatchesBruteForceOnAcyclicPaths) {
  for_seeds(1000, [](Random& random) {
    expect_brute_force_result(random, random_acyclic_paths(random), GetParam());
  });
}

TEST_P(EachCriterion, MatchesBruteForceOnTablesOfManyBatches) {
  for_seeds(12, [](Random& random) {
    const ListedSet listed = selection_or_paths(random);
    const Matrix rows = awkward_rows(random, 400, listed.columns());
    const Reduction reduction = reduce_and_verify(table_of(rows, 0.1), listed.set, {GetParam()});
    const BruteForce truth(rows, listed.members, GetParam());
    EXPECT_TRUE(reduction.minimum);
    EXPECT_TRUE(truth.is_met_by(reduction.kept));
    // Trying all subsets is out of reach here.
    if (GetParam() == Criterion::exact) return;
    EXPECT_EQ(reduction.kept.size(), truth.fewest_rows());
  });
}

TEST_P(EachCriterion, IsNotBlindedByHugeCosts) {
  for_seeds(300, [](Random& random) {
    const ListedSet listed = selection_or_paths(random);
    Matrix rows = uniform_rows(random, 8, listed.columns(), 1, 20);
    const std::size_t closed = random.size(0, listed.columns() - 1);
    rows[random.size(0, 7)][closed] = 1e12;
    const Reduction reduction = reduce_and_verify(table_of(rows), listed.set, {GetParam()});
    EXPECT_TRUE(BruteForce(rows, listed.members, Criterion::exact).is_met_by(reduction.kept));
    EXPECT_TRUE(reduction.minimum);
  });
}

TEST_P(EachCriterion, GivesOneResultForAnyThreadCount) {
  for_seeds(4, [](Random& random) {
    const Table table = table_of(uniform_rows(random, 700, 14, 0, random.one_in(2) ? 9 : 1000));
    const Set set = Select(table, 11);
    const auto certificate_with = [&](std::size_t threads) {
      return certificate_text(
          *reduce(table, set, {GetParam(), false, true, {threads}}).certificate);
    };
    const std::string alone = certificate_with(1);
    EXPECT_TRUE(certificate_with(2) == alone);
    EXPECT_TRUE(certificate_with(5) == alone);
  });
}

void expect_exact_with_only(Offer offer, unsigned seeds) {
  for_seeds(seeds, [&](Random& random) {
    ListedSet listed = selection_or_paths(random);
    const Set plain = listed.set;
    listed.set = disguise(plain, offer);
    const Matrix rows = awkward_rows(random, random.size(1, 11), listed.columns());
    const Table table = table_of(rows, random.one_in(2) ? 0.1 : 1e9);
    const Reduction reduction = reduce(table, listed.set, {.certificate = true});
    EXPECT_TRUE(reduction.minimum);
    EXPECT_EQ(reduction.kept, reduce(table, plain).kept);
    EXPECT_TRUE(verify(table, *reduction.certificate, plain).valid);
    const BruteForce truth(rows, listed.members, Criterion::exact);
    EXPECT_TRUE(truth.is_met_by(reduction.kept));
    EXPECT_EQ(reduction.kept.size(), truth.fewest_rows());
  });
}

TEST(Exact, MatchesBruteForceByBranching) { expect_exact_with_only(Offer::fixings, 2000); }
TEST(Exact, MatchesBruteForceByMips) { expect_exact_with_only(Offer::description, 400); }
TEST(Exact, MatchesBruteForceByEnumeration) { expect_exact_with_only(Offer::enumeration, 400); }

TEST(Exact, MatchesBruteForceOnFamiliesOfMixedAbilities) {
  for_seeds(100, [](Random& random) {
    const Matrix first = uniform_rows(random, 4, 5, -1, 2);
    const Table blank = blank_table(5);
    const Select pairs(blank, 2);
    const Decisions listed(blank, table_of(first));
    const Family family =
        random.one_in(2)
            ? Family({disguise(listed, Offer::enumeration), disguise(pairs, Offer::description)})
            : Family({disguise(listed, Offer::description), pairs});
    Matrix second;
    for (std::size_t one = 0; one < 5; ++one) {
      for (std::size_t other = 0; other < one; ++other) {
        second.emplace_back(5);
        second.back()[one] = second.back()[other] = 1;
      }
    }
    expect_brute_force_result(random, {family, {first, second}}, Criterion::exact);
  });
}

TEST(Exact, BranchingAgreesWithEnumerationOnLargerSets) {
  for_seeds(30, [](Random& random) {
    const Table table = table_of(awkward_rows(random, 50, 14), 0.1);
    const Set set = Select(table, random.size(2, 12));
    const Reduction branched = reduce(table, disguise(set, Offer::fixings), {.certificate = true});
    EXPECT_TRUE(branched.minimum);
    EXPECT_TRUE(verify(table, *branched.certificate, set).valid);
    EXPECT_EQ(branched.kept.size(), reduce(table, disguise(set, Offer::enumeration)).kept.size());
  });
}

TEST(Oracle, AloneIsEnoughForPairwiseAndHull) {
  for_seeds(500, [](Random& random) {
    ListedSet listed = selection_or_paths(random);
    listed.set = disguise(listed.set, Offer::nothing);
    expect_brute_force_result(random, listed, Criterion::pairwise);
    expect_brute_force_result(random, listed, Criterion::hull);
  });
}

TEST(Oracle, WithAWeakBoundCostsTheMinimumButNotTheTruth) {
  int unproven = 0;
  for_seeds(300, [&](Random& random) {
    const ListedSet listed = selection_or_paths(random);
    const Matrix rows = awkward_rows(random, 9, listed.columns());
    for (const Criterion criterion : {Criterion::pairwise, Criterion::hull, Criterion::exact}) {
      const Reduction reduction = reduce(table_of(rows), disguise(listed.set, Offer::weak_bounds),
                                         {criterion, false, true});
      EXPECT_TRUE(verify(table_of(rows), *reduction.certificate, listed.set).valid);
      const BruteForce truth(rows, listed.members, criterion);
      EXPECT_TRUE(truth.is_met_by(reduction.kept));
      EXPECT_TRUE(!reduction.minimum || reduction.kept.size() == truth.fewest_rows());
      unproven += static_cast<int>(!reduction.minimum && criterion != Criterion::exact);
    }
  });
  EXPECT_GT(unproven, 0);
}

}  // namespace
}  // namespace suffice::testing
