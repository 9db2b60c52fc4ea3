#include <bit>

#include "claim_truth.hpp"
#include "core/indices.hpp"
#include "expectations.hpp"
#include "suffice/front_end.hpp"
#include "verify/checker.hpp"

namespace suffice::testing {
namespace {

/// Keeps a dropped row too, and offers each decision as a point to show that it is needed.
Certificate with_needless_row(Random& random, Certificate certificate, const ListedSet& listed) {
  const auto drop = certificate.dropped.begin() +
                    random.number(0, static_cast<int>(certificate.dropped.size()) - 1);
  internal::ProofRecord record = certificate.record ? *certificate.record : internal::ProofRecord();
  for (const Matrix& member : listed.members) {
    for (const std::vector<double>& decision : member)
      record.points.push_back({drop->row, {{internal::nonzeros(decision)}}});
  }
  certificate.record = std::make_shared<internal::ProofRecord>(record);
  certificate.kept.push_back(drop->row);
  certificate.dropped.erase(drop);
  return certificate;
}

/// Returns whether `verify` has shown the minimum.
bool expect_true_minimum(Random& random, const ListedSet& listed, const ClaimCase& posed) {
  const Table table = table_of(posed.rows);
  const Certificate certificate = *reduce(table, listed.set, posed.options).certificate;
  SCOPED_TRACE(front_end::certificate_text(certificate));
  const Verdict verdict = verify(table, certificate, listed.set);
  const ListedTruth truth(posed.rows, listed.members);
  EXPECT_TRUE(verdict.valid) << verdict.reason;
  EXPECT_TRUE(truth.is_valid(certificate));
  EXPECT_EQ(verdict.solver_rows, 0U);
  EXPECT_EQ(verdict.minimum, verdict.minimum_reason.empty());
  EXPECT_TRUE(!verdict.minimum || truth.is_minimum(certificate));
  if (!certificate.dropped.empty()) {
    const Verdict padded =
        verify(table, with_needless_row(random, certificate, listed), listed.set);
    EXPECT_TRUE(padded.valid) << padded.reason;
    EXPECT_FALSE(padded.minimum);
  }
  return verdict.minimum;
}

TEST(VerifiedMinimum, IsNeverFalseAndSeldomMissed) {
  std::map<std::pair<Criterion, ClaimCase::Kind>, std::pair<int, int>> missed_of_all;
  for (const SetKind& kind : set_kinds()) {
    SCOPED_TRACE(kind.name);
    for_seeds(6, [&](Random& random) {
      const ListedSet listed = kind.make(random);
      for (const auto& claim : kinds_of_claim(listed)) {
        const ClaimCase posed(random, listed, claim.first, claim.second);
        missed_of_all[claim].first += expect_true_minimum(random, listed, posed) ? 0 : 1;
        ++missed_of_all[claim].second;
      }
    });
  }
  for (const auto& [claim, counts] : missed_of_all) {
    EXPECT_LE(counts.first, claim.second == ClaimCase::Kind::plain ? 0 : counts.second / 10)
        << to_string(claim.first) << " " << static_cast<int>(claim.second);
  }
}

TEST(VerifiedMinimum, TheHittingBoundIsTheLeastSize) {
  const internal::RunControl run({});
  for_seeds(600, [&](Random& random) {
    const std::size_t rows = random.size(1, 11);
    std::vector<unsigned> masks(random.size(0, 25));
    std::vector<Rows> groups;
    for (unsigned& mask : masks) {
      for (int count = random.one_in(12) ? 1 : random.number(2, 4); count > 0; --count)
        mask |= 1U << random.size(0, rows - 1);
      groups.push_back(rows_in(mask));
    }
    std::size_t least = rows;
    for (unsigned bits = 0; bits < 1U << rows; ++bits) {
      if (std::ranges::all_of(masks, [&](unsigned mask) { return (mask & bits) != 0; }))
        least = std::min(least, static_cast<std::size_t>(std::popcount(bits)));
    }
    for (std::size_t enough = 1; enough <= rows + 1; ++enough) {
      const std::size_t bound = internal::least_hitting_size(groups, enough, run);
      EXPECT_LE(bound, least);
      EXPECT_GE(bound, std::min(least, enough));
    }
  });
}

}  // namespace
}  // namespace suffice::testing
