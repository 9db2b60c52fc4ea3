// The checks themselves are run, with a record that takes each proof that the solver gives them.

#include "verify/recording.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "sets/solutions.hpp"
#include "verify/checker.hpp"

namespace suffice::internal {
namespace {

bool is_a_model(const Set::Member& member) { return as_model(*member) != nullptr; }

bool has_plain_signs(const Set::Member& member) {
  const ModelSolutions* model = as_model(*member);
  for (std::size_t column = 0; model != nullptr && column < model->columns(); ++column) {
    if (!model->can_be_negative(column) && model->region()->implied_bounds[column].lower < 0)
      return false;
  }
  return true;
}

/// Moves each decision of a model to a solution that is known whole.
void complete_decisions(Certificate& certificate, ProofRecord& record, const Claim& claim) {
  std::vector<Blend*> points;
  points.reserve(certificate.witnesses.size() + record.points.size());
  for (Witness& witness : certificate.witnesses) points.push_back(&witness.point);
  for (Witness& point : record.points) points.push_back(&point.point);
  const auto complete = [&](Blend& blend, std::size_t member, std::optional<std::size_t> row) {
    return std::ranges::all_of(blend, [&](Share& share) {
      const std::optional<Decision> own = claim.models.exact_decision(member, share.decision, row);
      share.decision = own.value_or(share.decision);
      return own.has_value();
    });
  };
  claim.run.for_each(points.size(), 1e5, [&](std::size_t at, std::size_t) {
    for (const std::optional<std::size_t> row : {std::optional<std::size_t>(), {0}}) {
      for (std::size_t member = 0; member < claim.members(); ++member) {
        if (claim.run.passed() || complete(*points[at], member, row)) return;
      }
    }
  });
  for (std::size_t member = 0; member < certificate.levels.size(); ++member) {
    Decision& best = certificate.levels[member].decision;
    if (std::isfinite(certificate.levels[member].level))
      best = claim.models.exact_decision(member, best, 0, decision_miss).value_or(best);
  }
}

void record_reasons(const Claim& claim, bool has_model) {
  const std::vector<Drop>& drops = claim.certificate.dropped;
  std::vector<char> needs_search(drops.size());
  claim.run.for_each(drops.size(), has_model ? 1e5 : 1, [&](std::size_t at, std::size_t) {
    const Drop& drop = drops[at];
    if (has_model && !drop.mixtures.empty()) check_mixtures(claim, drop);
    needs_search[at] = static_cast<char>(
        drop.mixtures.empty() && (drop.cases.empty() || (has_model && check_cases(claim, drop))));
  });
  Rows searched;
  for (std::size_t at = 0; at < drops.size(); ++at) {
    if (needs_search[at] != 0) searched.push_back(drops[at].row);
  }
  check_searched_rows(claim, searched, true);
}

}  // namespace

void complete_record(Certificate& certificate, const Problem& problem, const Set& set,
                     const RunControl& run) {
  const bool has_model = std::ranges::any_of(problem.members, is_a_model);
  const auto is_searched = [](const Drop& drop) {
    return drop.mixtures.empty() && drop.cases.empty();
  };
  const std::shared_ptr<const ProofRecord> given = certificate.record;
  const auto record = std::make_shared<ProofRecord>(given ? *given : ProofRecord());
  record->has_plain_signs = std::ranges::any_of(set.members(), is_a_model) &&
                            std::ranges::all_of(set.members(), has_plain_signs) &&
                            std::ranges::all_of(problem.members, has_plain_signs);
  if (has_model || problem.within || std::ranges::any_of(certificate.dropped, is_searched)) {
    // What happens here changes neither the reduction's status nor what it rests on.
    const RunControl part(run.part(1));
    Models models(problem, given.get(), record.get(), part);
    Claim claim(problem, certificate, models, part);
    if (has_model) complete_decisions(certificate, *record, claim);
    if (!take_levels(claim)) record_reasons(claim, has_model);
    for (std::size_t member = 0;
         problem.within && !record->points.empty() && member < claim.members(); ++member) {
      if (!part.passed())
        is_level_exact(claim, member, has_model ? Patience::moderate : Patience::brief);
    }
    if (has_model && problem.criterion == Criterion::pairwise)
      are_incomparable(claim, &record->points);
    std::ranges::sort(record->solutions);
    record->solutions.erase(std::ranges::unique(record->solutions).begin(),
                            record->solutions.end());
    run.log("certificate", count_of(record->trees.size(), "tree"));
  }
  const bool is_empty = record->trees.empty() && record->solutions.empty() &&
                        record->points.empty() && !record->has_plain_signs;
  certificate.record = is_empty ? nullptr : record;
}

}  // namespace suffice::internal
