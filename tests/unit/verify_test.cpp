#include "expectations.hpp"

namespace suffice::testing {
namespace {

/// Under select 1, row 2 lies under a mixture, row 3 under row 0, and only a search drops row 4.
class Verify : public ::testing::Test {
 protected:
  Verdict verdict() const { return verify(table_of(rows), certificate, set); }

  void expect_objection_to(std::size_t row) const {
    EXPECT_FALSE(verdict().valid);
    EXPECT_FALSE(verdict().undecided);
    EXPECT_EQ(verdict().row, row);
  }

  Matrix rows{{10, 0}, {0, 10}, {5, 5}, {9, 0}, {9, 9}};
  Set set = Select(blank_table(2), 1);
  Certificate certificate{.scenarios = 5,
                          .columns = 2,
                          .kept = {0, 1},
                          .dropped = {{2, {{{0, 0.5}, {1, 0.5}}}}, {3, {{{0, 1}}}}, {4, {}}},
                          .witnesses = {{0, {{{{0, 1}}, 1}}}}};
};

TEST_F(Verify, AcceptsATrueCertificate) { EXPECT_TRUE(verdict().valid); }

TEST_F(Verify, RejectsADroppedRowThatWasMadeTheWorst) {
  for (const Offer offer : {Offer::enumeration, Offer::description}) {
    set = disguise(Select(blank_table(2), 1), offer);
    for (const std::size_t row : {2U, 3U, 4U}) {
      const double before = std::exchange(rows[row][1], 10.0001);
      expect_objection_to(row);
      rows[row][1] = before;
    }
  }
}

TEST_F(Verify, RejectsAMissingKeptRow) {
  certificate.kept = {0};
  expect_objection_to(1);
  certificate.dropped.push_back({1, {}});
  expect_objection_to(1);
}

TEST_F(Verify, RejectsFalseWeights) {
  for (const Mixture& mixture : std::vector<Mixture>{{{0, 0.6}, {1, 0.4}},
                                                     {{0, 1}, {1, 1}},
                                                     {{4, 2}, {0, -1}},
                                                     {{0, std::nan("")}},
                                                     {},
                                                     {{9, 1}}}) {
    certificate.dropped[0].mixtures = {mixture};
    expect_objection_to(2);
  }
}

TEST_F(Verify, RejectsARowThatVouchesForItself) {
  certificate.dropped[0].mixtures = {{{2, 1}}};
  expect_objection_to(2);
}

TEST_F(Verify, ChecksRecordedCasesWithTheOracleAlone) {
  set = disguise(set, Offer::fixings);
  const Case split{Term{0, 1}};
  const Case first{.mixture = {{0, 1}}};
  const Case second{.mixture = {{1, 1}}};
  certificate.dropped[2].cases = {{split, first, second}};
  EXPECT_TRUE(verdict().valid);
  for (const Cases& cases : std::vector<Cases>{{split, second, first},
                                               {split, first},
                                               {split, first, {}},
                                               {split, first, second, first},
                                               {{.mixture = {{4, 1}}}},
                                               {{Term{5, 1}}, first, second},
                                               {}}) {
    certificate.dropped[2].cases = {cases};
    expect_objection_to(4);
  }
}

TEST_F(Verify, RejectsAFalseWitness) {
  for (const Decision& decision :
       std::vector<Decision>{{{1, 1}}, {{0, 2}}, {{0, 1}, {1, 1}}, {{7, 1}}}) {
    certificate.witnesses[0].point[0].decision = decision;
    expect_objection_to(0);
  }
}

TEST_F(Verify, RejectsAnotherSenseOrSize) {
  certificate.maximize = true;
  expect_objection_to(3);
  certificate.maximize = false;
  rows.push_back({0, 0});
  EXPECT_FALSE(verdict().valid);
}

TEST_F(Verify, DoesNotAcceptWhatItCouldNotCheck) {
  const std::atomic<bool> interrupt = true;
  const Verdict cut_short = verify(table_of(rows), certificate, set, {{.interrupt = &interrupt}});
  EXPECT_TRUE(!cut_short.valid && cut_short.undecided);
  EXPECT_EQ(cut_short.status, Status::interrupted);

  set = disguise(set, Offer::nothing);
  EXPECT_TRUE(!verdict().valid && verdict().undecided);
  EXPECT_EQ(verdict().row, 4);
}

TEST(VerifyBySearch, AgreesWithBruteForceOnAnyClaim) {
  int accepted = 0;
  for_seeds(300, [&](Random& random) {
    const ListedSet listed =
        random.one_in(2) ? random_selection(random) : random_acyclic_paths(random);
    const Matrix rows = awkward_rows(random, 6, listed.columns());
    Certificate claim{.scenarios = rows.size(), .columns = listed.columns(), .kept = {0}};
    for (std::size_t row = 1; row < rows.size(); ++row) {
      random.one_in(3) ? claim.dropped.push_back({row, {}}) : claim.kept.push_back(row);
    }
    const bool truth = BruteForce(rows, listed.members, Criterion::exact).is_met_by(claim.kept);
    accepted += static_cast<int>(truth);
    for (const Offer offer : {Offer::enumeration, Offer::description}) {
      EXPECT_EQ(verify(table_of(rows, 1e-6), claim, disguise(listed.set, offer)).valid, truth);
    }
  });
  EXPECT_TRUE(accepted > 50 && accepted < 250);
}

}  // namespace
}  // namespace suffice::testing
