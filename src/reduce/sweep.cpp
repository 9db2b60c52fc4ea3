#include "reduce/sweep.hpp"

#include <unordered_map>

#include "core/memory.hpp"
#include "core/tolerance.hpp"

namespace suffice::internal {
namespace {

struct Ranked {
  std::size_t row;
  double score;
  /// Rows whose scores tie share a tier, in which either may dominate the other.
  std::size_t tier = 0;
  std::optional<std::size_t> dominator = {};
};

/// Worst tier first, and in table order within a tier. After about `most_sorted`, the rest are in
/// table order, which spares sorting them and reads memory in order.
std::vector<Ranked> rank(const Job& job, const Rows& rows, const Decision& point,
                         std::size_t most_sorted) {
  std::vector<double> scores(rows.size());
  job.run.for_each(rows.size(), 4 * static_cast<double>(point.size() + 1),
                   [&](std::size_t at, std::size_t) {
                     if (at + 8 < rows.size()) job.costs.prefetch(rows[at + 8]);
                     scores[at] = job.costs.cost(rows[at], point);
                   });
  double least_sorted = -infinity;
  if (most_sorted < rows.size()) {
    std::vector<double> worst(most_sorted);
    std::ranges::partial_sort_copy(scores, worst, std::greater{});
    least_sorted = worst.back();
  }
  std::vector<Ranked> ranking;
  reserve_large(ranking, rows.size());
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (scores[at] >= least_sorted) ranking.push_back({rows[at], scores[at]});
  }
  std::ranges::sort(ranking, std::greater{}, &Ranked::score);
  const double window = tolerance::check * job.costs.most_involved(point);
  for (auto first = ranking.begin(); first != ranking.end();) {
    auto last = first + 1;
    while (last != ranking.end() && (last - 1)->score - last->score <= window) ++last;
    std::ranges::sort(first, last, {}, &Ranked::row);
    for (const std::size_t tier = first->row; first != last; ++first) first->tier = tier;
  }
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (scores[at] < least_sorted) ranking.push_back({rows[at], scores[at], rows[at]});
  }
  return ranking;
}

/// Drops the kept rows that a later one of their tier dominates. The rows that they covered are
/// checked against their new dominator, so that tolerances do not add up.
bool settle_tiers(const Job& job, const Dominance& dominance, const std::vector<Ranked>& ranking,
                  const Panel& kept) {
  Rows tiers;
  for (const Ranked& entry : ranking) {
    if (!entry.dominator) tiers.push_back(entry.tier);
  }
  if (std::ranges::adjacent_find(tiers) == tiers.end()) return true;
  std::unordered_map<std::size_t, Rows> covered_by;
  for (const Ranked& entry : ranking) {
    if (entry.dominator) covered_by[*entry.dominator].push_back(entry.row);
  }

  bool settled = true;
  for (std::size_t position = 0; position + 1 < kept.size(); ++position) {
    if (tiers[position] != tiers[position + 1]) continue;
    if (job.run.passed()) return false;
    const std::size_t row = kept.rows()[position];
    const std::optional<std::size_t> dominator =
        dominance.find(row, kept, position + 1, kept.size());
    if (!dominator) continue;
    const Panel heir(job.costs, {&*dominator, 1});
    Rows& moved = covered_by[row];
    if (!std::ranges::all_of(moved, [&](std::size_t other) {
          return dominance.find(other, heir, 0, 1).has_value();
        })) {
      settled = false;
      continue;
    }
    job.ledger.drop_for(row, *dominator);
    Rows& inherited = covered_by[*dominator];
    inherited.push_back(row);
    inherited.insert(inherited.end(), moved.begin(), moved.end());
  }
  return settled;
}

/// Whether each row of the batch without a dominator is clear of those before it.
std::vector<char> clear_of_each_other(const Job& job, const Dominance& dominance,
                                      std::span<const Ranked> batch) {
  Panel survivors(job.costs);
  for (const Ranked& entry : batch) {
    if (!entry.dominator) survivors.add(entry.row);
  }
  std::vector<char> is_clear(survivors.size(), 1);
  job.run.for_each(survivors.size(), dominance.steps(survivors.size()),
                   [&](std::size_t at, std::size_t) {
                     if (at > 0 && dominance.find(survivors.rows()[at], survivors, 0, at))
                       is_clear[at] = 0;
                   });
  return is_clear;
}

/// A batch meets the rows kept before it in parallel, and then its own survivors. The few that are
/// not clear of those are settled in order, so that each goes for a row that is kept.
void take_batch(const Job& job, const Dominance& dominance, std::span<Ranked> batch, Panel& kept,
                std::size_t most_rivals) {
  const std::size_t known = kept.size();
  std::vector<char> is_clear(batch.size(), static_cast<char>(known >= most_rivals));
  if (known > 0) {
    job.run.for_each(batch.size(), dominance.steps(known), [&](std::size_t at, std::size_t) {
      if (at + 4 < batch.size()) job.costs.prefetch(batch[at + 4].row);
      batch[at].dominator = dominance.find(batch[at].row, kept, 0, known);
    });
    if (known < most_rivals) is_clear = clear_of_each_other(job, dominance, batch);
  }
  std::size_t survivor = 0;
  for (Ranked& entry : batch) {
    if (!entry.dominator) {
      if (is_clear[survivor] == 0 && kept.size() > known)
        entry.dominator = dominance.find(entry.row, kept, known, kept.size());
      ++survivor;
    }
    if (entry.dominator) {
      job.ledger.drop_for(entry.row, *entry.dominator);
    } else if (kept.size() < most_rivals) {
      kept.add(entry.row);
    }
  }
}

}  // namespace

bool sweep(const Job& job, std::string_view stage, Dominance& dominance, const Decision& point,
           std::size_t most_rivals) {
  return sweep_among(job, job.ledger.remaining(), stage, dominance, point, most_rivals);
}

bool sweep_among(const Job& job, const Rows& rows, std::string_view stage, Dominance& dominance,
                 const Decision& point, std::size_t most_rivals) {
  // Only the rows that may become rivals need their order.
  const bool is_partial = most_rivals < job.costs.rows() / 16;
  std::vector<Ranked> ranking =
      rank(job, rows, point, is_partial ? 16 * most_rivals : job.costs.rows());
  Panel kept(job.costs);
  const bool is_small = static_cast<double>(ranking.size()) * dominance.steps(ranking.size()) < 5e5;
  for (std::size_t done = 0; done < ranking.size();) {
    job.run.note_progress(stage, done, ranking.size());
    const std::size_t size =
        is_small ? ranking.size()
                 : std::min({ranking.size() - done, 16 + done / 8, std::size_t{512}});
    take_batch(job, dominance, {&ranking[done], size}, kept, most_rivals);
    dominance.note_kept(kept);
    done += size;
    if (job.run.passed()) return false;
  }
  return most_rivals >= ranking.size() && settle_tiers(job, dominance, ranking, kept);
}

}  // namespace suffice::internal
