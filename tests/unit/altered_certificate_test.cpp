#include <charconv>

#include "claim_truth.hpp"
#include "core/text.hpp"
#include "expectations.hpp"
#include "suffice/front_end.hpp"
#include "verify/record.hpp"

namespace suffice::testing {
namespace {

/// A neighbour or a multiple of the number, or an extreme one.
std::string another(Random& random, double number) {
  const std::array others{number + 1,          number - 1, -number, 0.0,   2 * number, number / 2,
                          number * (1 - 1e-5), 1e-320,     1e17,    1e308, -1e308};
  return internal::shortest(others[random.size(0, random.one_in(2) ? 1 : others.size() - 1)]);
}

struct Tally {
  /// Changes each number of the text in turn. Whatever is then accepted must be true.
  void alter(Random& random, const Certificate& certificate, const Table& table, const Set& set,
             const ClaimTruth& truth) {
    const std::string text = front_end::certificate_text(certificate);
    with_trees += certificate.record && !certificate.record->trees.empty() ? 1 : 0;
    for (std::size_t at = 0; (at = text.find_first_of("-0123456789", at)) != std::string::npos;) {
      double number = 0;
      const char* end = std::from_chars(&text[at], text.data() + text.size(), number).ptr;
      const auto next = static_cast<std::size_t>(end - text.data());
      judge(text.substr(0, at) + another(random, number) + text.substr(next), table, set, truth);
      at = next;
    }
  }

  void judge(const std::string& text, const Table& table, const Set& set, const ClaimTruth& truth) {
    try {
      const Certificate claim = front_end::parse_certificate(text);
      const Verdict verdict = verify(table, claim, set, {.run = {.threads = 1}});
      ++(verdict.valid ? accepted : rejected);
      EXPECT_EQ(verdict.status, Status::complete) << text;
      EXPECT_TRUE(!verdict.valid || truth.is_valid(claim)) << text;
      EXPECT_TRUE(!verdict.minimum || truth.is_minimum(claim)) << text;
    } catch (const InputError&) {
      ++unread;
    }
  }

  void expect_each_outcome() const {
    EXPECT_GT(accepted, 200);
    EXPECT_GT(rejected, 200);
    EXPECT_GT(unread, 20);
    EXPECT_GT(with_trees, 5);
  }

  int accepted = 0;
  int rejected = 0;
  int unread = 0;
  int with_trees = 0;
};

/// The same reasons are then for a claim that is mostly false, which no change may get accepted.
Matrix with_a_worse_dropped_row(Random& random, Matrix rows, const Certificate& certificate) {
  if (certificate.dropped.empty()) return rows;
  std::vector<double>& row =
      rows[certificate.dropped[random.size(0, certificate.dropped.size() - 1)].row];
  const std::size_t column = random.size(0, row.size() - 1);
  row = rows[certificate.kept[0]];
  row[column] *= (row[column] < 0) != certificate.maximize ? 0.5 : 2;
  return rows;
}

TEST(AlteredCertificate, OfAListedSetIsTrueOrRejected) {
  Tally tally;
  for (const SetKind& kind : set_kinds()) {
    SCOPED_TRACE(kind.name);
    for_seeds(2, [&](Random& random) {
      const ListedSet listed = kind.make(random);
      for (const auto& [criterion, claim] : kinds_of_claim(listed)) {
        const ClaimCase posed(random, listed, criterion, claim);
        const Certificate certificate =
            *reduce(table_of(posed.rows), listed.set, posed.options).certificate;
        for (const Matrix& rows :
             {posed.rows, with_a_worse_dropped_row(random, posed.rows, certificate)})
          tally.alter(random, certificate, table_of(rows), listed.set,
                      ListedTruth(rows, listed.members));
      }
    });
  }
  tally.expect_each_outcome();
}

void alter_each_claim(Random& random, const ModelCase& made, Tally& tally) {
  const ModelTruth truth(made);
  if (truth.reference().is_empty()) return;
  const Table table = made.table();
  const Model set(table, made.program);
  std::vector<ReduceOptions> claims{{}, {Criterion::pairwise}, {.tolerance = 3, .absolute = true}};
  if (truth.reference().optimum()) claims.push_back({.within = 0.25});
  for (ReduceOptions& options : claims) {
    options.certificate = true;
    const Certificate certificate = *reduce(table, set, options).certificate;
    tally.alter(random, certificate, table, set, truth);
    const ModelCase worse{made.program, with_a_worse_dropped_row(random, made.rows, certificate)};
    tally.alter(random, certificate, worse.table(), set, ModelTruth(worse));
  }
}

TEST(AlteredCertificate, OfAModelIsTrueOrRejected) {
  Tally tally;
  for (const ModelFamily& family : model_families()) {
    SCOPED_TRACE(family.name);
    for_seeds(std::string_view(family.name) == "unstructured" ? 12 : 2, [&](Random& random) {
      ModelCase made = family.make(random, 2);
      if (random.one_in(3)) {
        for (Variable& variable : made.program.region.variables) variable.integer = false;
      }
      alter_each_claim(random, made, tally);
    });
  }
  tally.expect_each_outcome();
}

/// It says that row 0 alone serves all decisions up to the level.
Certificate forged_level(const Table& table, double within, ServedLevel level) {
  return {.scenarios = 2,
          .columns = table.columns(),
          .kept = {0},
          .dropped = {{1, {{{0, 1}}}}},
          .within = within,
          .levels = {std::move(level)}};
}

TEST(ForgedLevel, ACostlyDecisionDoesNotWidenTheTie) {
  const Table table = table_of({{1, 2, 1e12}, {50, 2, 1e12}});
  const Verdict verdict = verify(table, forged_level(table, 0, {1e12, {{2, 1}}}), Select(table, 1));
  EXPECT_FALSE(verdict.valid || verdict.undecided);
}

TEST(ForgedLevel, CostsThatCancelDoNotWidenTheTie) {
  const Program program{{{{1, 2}, {}, {}}, {{{{1, 1}, {2, -1}}, 0, 0}}}, {"a", "b", "c"}};
  const Table table = ModelCase{program, {{1, 1, -1}, {5, 1, -1}}}.table();
  const Certificate forged = forged_level(table, 0, {5, {{0, 1}, {1, 1e12}, {2, 1e12}}});
  EXPECT_FALSE(verify(table, forged, Model(table, program)).valid);
}

TEST(ForgedLevel, ALargeDifferenceLeavesNoRoomBelowIt) {
  for (const auto& [unit, within] : {std::pair(1e14, 1e14), {1e-9, 1e308}}) {
    const Table table = table_of({{1, 2}, {5, 2}}, unit);
    Certificate forged = forged_level(table, within, {0.5 * unit, {{1, 1}}});
    forged.absolute = true;
    forged.dropped = {{1, {}}};
    EXPECT_FALSE(verify(table, forged, Select(table, 1)).valid) << unit;
  }
}

TEST(ForgedLevel, ItsDecisionCannotGainByMissingABound) {
  const ModelCase made{{{{{1, 2}, {0, 1}}}, {"a", "b"}}, {{1, 1e7}, {5, 1e7}}};
  const Table table = made.table();
  Certificate forged = forged_level(table, 0, {0, {{0, 1}, {1, -5e-7}}});
  forged.dropped = {{1, {}}};
  EXPECT_FALSE(verify(table, forged, Model(table, made.program)).valid);
}

TEST(ForgedPoint, HelpersThatCancelDoNotExcuseAMiss) {
  // b <= c - d <= 0, so row 1 is never the worst.
  const ModelCase made{
      {{{{0, 1}, {0, 1}, {}, {}},
        {{{{1, 1}, {2, -1}, {3, 1}}, -infinity, 0}, {{{2, 1}, {3, -1}}, -infinity, 0}}},
       {"a", "b", "c", "d"}},
      {{2, 1}, {1, 2}}};
  const Table table = made.table();
  Certificate forged{.scenarios = 2, .columns = 2, .kept = {0, 1}};
  forged.record = std::make_shared<internal::ProofRecord>(
      internal::ProofRecord{.solutions = {{{1, 1}, {2, 1e17}, {3, 1e17}}},
                            .points = {{0, {{{{0, 1}}}}}, {1, {{{{1, 1}}}}}}});
  const Verdict verdict = verify(table, forged, Model(table, made.program));
  EXPECT_TRUE(verdict.valid);
  EXPECT_FALSE(verdict.minimum);
}

TEST(ForgedPoint, UnderflowMakesNoRowTheWorst) {
  // Row 2 is halfway between the others, but its products round up where theirs do not.
  const Table table =
      table_of({{0.4, 0.8}, {0.8, 0.4}, {0.6, 0.6}, {0.25, 0.25}, {-4, -4}}, 0x1p-200);
  Certificate forged = *reduce(table, {}, {.certificate = true}).certificate;
  ASSERT_EQ(forged.kept, Rows({0, 1}));
  forged.kept.push_back(2);
  std::erase_if(forged.dropped, [](const Drop& drop) { return drop.row == 2; });
  forged.record = std::make_shared<internal::ProofRecord>(
      internal::ProofRecord{.points = {{2, {{{{0, 0x1p-1074}, {1, 0x1p-1074}}}}}}});
  const Verdict verdict = verify(table, forged);
  EXPECT_TRUE(verdict.valid);
  EXPECT_FALSE(verdict.minimum);
}

}  // namespace
}  // namespace suffice::testing
