#include <cstdint>

#include "core/kernels.hpp"
#include "core/running_scores.hpp"
#include "core/tolerance.hpp"
#include "reduce/stages.hpp"
#include "reduce/tied_groups.hpp"
#include "sets/share_of_decisions.hpp"

namespace suffice::internal {
namespace {

/// A decision with its place in the enumeration.
struct Sighting {
  std::uint64_t place;
  Decision decision;
};

using Sightings = std::map<Rows, Sighting>;

/// Notes the first decision for each group of worst rows.
class Tally {
 public:
  Tally(const Job& job, const Rows& rows)
      : costs_(job.costs), handicap_(job.handicap), scores_(job.costs, rows) {}

  void visit(std::span<const Term> decision, std::uint64_t place) {
    const std::span<const double> scores = scores_.score(decision);
    const double worst_other =
        handicap_.handicapped(kernels().maximum(scores.data() + needed_, scores.size() - needed_));
    if (kernels().maximum(scores.data(), needed_) >= worst_other) return;

    const double threshold = worst_other - tolerance::witness * costs_.most_involved(decision);
    std::vector<Term> contenders;
    for (std::size_t position = 0; position < scores.size(); ++position) {
      if (scores[position] < threshold) continue;
      contenders.push_back({scores_.rows()[position], scores[position]});
    }
    std::ranges::sort(contenders);
    const Rows group = ties_among(costs_, contenders, decision, handicap_);
    if (!sightings_.contains(group))
      sightings_[group] = {place, {decision.begin(), decision.end()}};
    if (group.size() == 1) {
      const auto position = std::ranges::find(scores_.rows(), group[0]) - scores_.rows().begin();
      scores_.swap(needed_++, static_cast<std::size_t>(position));
    }
  }

  Sightings& sightings() { return sightings_; }

 private:
  const Costs& costs_;
  Challenger handicap_;
  RunningScores scores_;
  /// So many rows, at the front, are each the only worst one somewhere. A decision at which one of
  /// them is worst has nothing to add.
  std::size_t needed_ = 0;
  Sightings sightings_;
};

Sightings tally_part(const Job& job, const Rows& rows, std::size_t part, std::size_t parts) {
  Tally tally(job, rows);
  visit_share(
      *job.problem.all, part, parts, job.run, "exact",
      [&](std::span<const Term> decision, std::uint64_t place) { tally.visit(decision, place); });
  return std::move(tally.sightings());
}

}  // namespace

bool reduce_by_enumeration(const Job& job) {
  const Rows rows = job.ledger.remaining();
  std::vector<Sightings> parts =
      in_shares(*job.problem.all, rows.size(), job.run,
                std::bind_front(tally_part, std::cref(job), std::cref(rows)));
  if (job.run.status() != Status::complete) return false;

  Sightings first;
  for (Sightings& sightings : parts) {
    for (auto& [group, sighting] : sightings) {
      const auto known = first.find(group);
      if (known == first.end() || sighting.place < known->second.place) {
        first[group] = std::move(sighting);
      }
    }
  }
  // Which groups with a needed row were seen depends on the number of parts, so all are left out.
  const auto is_needed = [&](std::size_t row) { return first.contains({row}); };
  TiedGroups ties;
  for (auto& [group, sighting] : first) {
    if (group.size() > 1 && std::ranges::any_of(group, is_needed)) continue;
    ties.record(group, {{std::move(sighting.decision), 1}});
  }

  const HittingSet fewest = ties.fewest_rows(job.run, job.hitting_effort());
  const auto proof = std::make_shared<Proof>(Proof{.searched_against = fewest.rows});
  for (const std::size_t row : rows) {
    if (!std::ranges::binary_search(fewest.rows, row)) job.ledger.drop(row, proof);
  }
  ties.write_witnesses(job.ledger);
  job.ledger.needed = ties.disjoint_groups();
  if (job.wants_certificate) job.ledger.points = ties.decisive_points(fewest.rows.size());
  return fewest.smallest;
}

}  // namespace suffice::internal
