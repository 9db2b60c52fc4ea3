// Grows a kept set by Clarkson's method: a row is tested against the kept rows only, and where it
// beats them all, the worst row of the table at that point is kept.
//
// If that row is the only worst one, every sufficient set needs it. Otherwise the choice was a
// guess, so the search runs again from the fewest rows that serve all the points seen so far, until
// those rows turn out to be sufficient: an implicit hitting set (Moreno-Centeno and Karp).

#include "reduce/stages.hpp"
#include "reduce/tied_groups.hpp"
#include "witness/lead_oracle.hpp"

namespace suffice::internal {
namespace {

class Clarkson {
 public:
  Clarkson(const Job& job, std::string_view stage, const SearchFactory& make_search)
      : job_(job),
        stage_(stage),
        make_search_(make_search),
        oracle_steps_(job.problem.plan.oracle_steps),
        candidates_(job.costs, job.ledger.remaining(), job.run),
        kept_(job.costs),
        is_kept_(job.costs.rows()),
        proofs_(job.costs.rows()),
        searches_(job.run.threads()) {}

  bool find_smallest() {
    keep_worst_rows_at(first_witnesses());
    if (kept_.size() == 0) return false;
    decide_open_rows();
    Rows best = uncovered_rows();
    write_drops();

    // Once the size is proven, a few more rounds settle which of the smallest sets is returned.
    int rounds_for_order = job_.has_tolerance() ? 0 : 16;
    double work_left = job_.has_tolerance() ? 3e5 : infinity;
    bool proven = false;
    for (std::size_t known_ties = 0; ties_.size() > known_ties && !job_.run.passed();) {
      known_ties = ties_.size();
      const HittingSet fewest = ties_.fewest_rows(job_.run, job_.hitting_set_nodes());
      proven = proven || (fewest.smallest && fewest.rows.size() >= best.size());
      if (fewest.rows == best || (proven && rounds_for_order-- == 0)) break;
      work_left -= static_cast<double>(ties_.size() + candidates_.size());
      if (work_left < 0 && !proven) break;
      restart_from(fewest.rows);
      decide_open_rows();
      if (Rows rows = uncovered_rows(); rows.size() <= best.size()) {
        best = std::move(rows);
        write_drops();
        proven = proven || (fewest.smallest && fewest.rows.size() >= best.size());
      }
    }
    ties_.write_witnesses(job_.ledger);
    return proven;
  }

 private:
  /// Cheap ones, from an even sample of the rows.
  std::vector<Blend> first_witnesses() const {
    const LeadOracle oracle(job_.costs, *job_.problem.all, job_.run);
    std::vector<Blend> points;
    for (Decision& decision : oracle.replies_to_mean(candidates_.rows(), job_.run)) {
      points.push_back({{std::move(decision), 1}});
    }
    return points;
  }

  /// `beaten` kept rows, from the first on, are known not to be worst at any of the points.
  void keep_worst_rows_at(std::vector<Blend> blends, std::size_t beaten = 0) {
    std::vector<Decision> points;
    points.reserve(blends.size());
    for (const Blend& blend : blends) points.push_back(point_of(blend, job_.costs.columns()));
    std::vector<Rows> groups(points.size());
    const std::size_t parts = std::min(points.size(), job_.run.threads());
    const auto steps =
        static_cast<double>(points.size() * candidates_.size() * job_.costs.columns());
    job_.run.for_each(parts, steps / 8, [&](std::size_t part, std::size_t) {
      const std::size_t first = part * points.size() / parts;
      const std::size_t count = (part + 1) * points.size() / parts - first;
      std::ranges::move(candidates_.tied_rows({&points[first], count}, job_.handicap),
                        &groups[first]);
    });

    const Rows losers(kept_.rows().begin(),
                      kept_.rows().begin() + static_cast<std::ptrdiff_t>(beaten));
    const auto is_kept = [&](std::size_t row) -> bool { return is_kept_[row]; };
    for (std::size_t at = 0; at < groups.size(); ++at) {
      Rows& group = groups[at];
      // Where huge costs cancel, a beaten row can still be within a tie of the worst one.
      std::erase_if(group, [&](std::size_t row) {
        return is_kept(row) && std::ranges::find(losers, row) != losers.end();
      });
      if (group.empty()) continue;
      if (std::ranges::none_of(group, is_kept)) keep(choice_from(group));
      ties_.record(group, std::move(blends[at]));
    }
  }

  /// The first of equals. Under a tolerance groups are large, and the row that was in most is
  /// better.
  std::size_t choice_from(const Rows& group) const {
    if (!job_.has_tolerance()) return group.front();
    return std::ranges::max(group, {}, [&](std::size_t row) { return ties_.groups_with(row); });
  }

  void keep(std::size_t row) {
    kept_.add(row);
    is_kept_[row] = true;
  }

  /// Proofs that use only these rows stay valid.
  void restart_from(const Rows& rows) {
    kept_.clear();
    is_kept_.assign(is_kept_.size(), false);
    for (const std::size_t row : rows) keep(row);
  }

  bool is_covered(std::size_t row) const {
    return !is_kept_[row] && proofs_[row] &&
           proofs_[row]->uses_only([&](std::size_t rival) -> bool { return is_kept_[rival]; });
  }
  bool is_open(std::size_t row) const { return !is_kept_[row] && !is_covered(row); }

  /// Easy rows come first, so that hard ones meet more rivals and cannot use up all the time.
  void decide_open_rows() {
    Rows open = candidates_.rows();
    for (int effort = 0;; ++effort) {
      const std::size_t kept_before = kept_.size();
      postponed_ = false;
      open = ask_about(open, effort);
      const bool worth_retrying = postponed_ || kept_.size() > kept_before;
      if (open.empty() || !worth_retrying || job_.run.passed()) return;
    }
  }

  /// Returns the rows that are left undecided. Batches do not depend on the number of threads.
  Rows ask_about(const Rows& rows, int effort) {
    Rows undecided;
    Rows batch;
    std::size_t batch_size = smallest_batch;
    for (std::size_t next = 0; (next < rows.size() || !batch.empty()) && !job_.run.passed();) {
      job_.run.note_progress(stage_, next - batch.size(), rows.size());
      for (; next < rows.size() && batch.size() < batch_size; ++next) {
        if (is_open(rows[next])) batch.push_back(rows[next]);
      }
      std::vector<Finding> findings = ask_in_parallel(batch, effort);

      Rows leaders;
      std::vector<Blend> witnesses;
      for (std::size_t at = 0; at < batch.size(); ++at) {
        Finding& finding = findings[at];
        remember(finding.found);
        postponed_ = postponed_ || finding.kind == Kind::postponed;
        if (finding.kind == Kind::covered) {
          proofs_[batch[at]] = std::make_shared<Proof>(std::move(finding.proof));
        } else if (finding.kind == Kind::leads) {
          leaders.push_back(batch[at]);
          witnesses.push_back(std::move(finding.witness));
        } else {
          undecided.push_back(batch[at]);
        }
      }
      const std::size_t kept_before = kept_.size();
      if (!leaders.empty()) keep_worst_rows_at(std::move(witnesses), kept_before);
      const std::size_t gained = kept_.size() - kept_before;

      // Work is wasted when the rows of a batch lead to the same new row.
      const bool wasteful = 8 * (leaders.size() - gained) > batch.size();
      batch_size =
          std::clamp(wasteful ? batch_size / 2 : batch_size * 2, smallest_batch, largest_batch);
      std::erase_if(leaders, [&](std::size_t row) -> bool { return is_kept_[row]; });
      batch.clear();
      Rows& destination = gained > 0 ? batch : undecided;
      destination.insert(destination.end(), leaders.begin(), leaders.end());
    }
    return undecided;
  }

  std::vector<Finding> ask_in_parallel(const Rows& batch, int effort) {
    std::vector<Finding> findings(batch.size());
    const double steps =
        5 * (oracle_steps_ + static_cast<double>(kept_.size() * job_.costs.columns()));
    job_.run.for_each(
        batch.size(), steps * (1 + 100 * effort), [&](std::size_t at, std::size_t worker) {
          if (job_.run.passed()) return;
          if (!searches_[worker]) searches_[worker] = make_search_();
          findings[at] = searches_[worker]->ask(
              {job_.handicap.as(batch[at]), kept_, effort, known_, job_.wants_certificate});
        });
    return findings;
  }

  /// Keeps the latest, as many as can be tried in a fraction of an oracle call.
  void remember(std::vector<Decision>& found) {
    const auto most = static_cast<std::size_t>(std::min(oracle_steps_ / 300, 4000.0));
    for (Decision& decision : found) {
      if (known_.size() < most) known_.emplace_back();
      known_[remembered_++ % known_.size()] = std::move(decision);
    }
  }

  Rows uncovered_rows() const {
    Rows rows = candidates_.rows();
    std::erase_if(rows, [&](std::size_t row) { return is_covered(row); });
    return rows;
  }

  void write_drops() const {
    for (const std::size_t row : candidates_.rows()) {
      if (is_covered(row)) {
        job_.ledger.drop(row, job_.wants_certificate ? proofs_[row] : nullptr);
      } else {
        job_.ledger.restore(row);
      }
    }
  }

  static constexpr std::size_t smallest_batch = 4;
  static constexpr std::size_t largest_batch = 2048;

  const Job& job_;
  std::string_view stage_;
  const SearchFactory& make_search_;
  double oracle_steps_;

  const Panel candidates_;
  Panel kept_;
  std::vector<bool> is_kept_;
  /// By row: its last proof, which counts only while the rows that it uses are kept.
  std::vector<std::shared_ptr<const Proof>> proofs_;
  TiedGroups ties_;
  std::vector<Decision> known_;
  std::size_t remembered_ = 0;
  bool postponed_ = false;
  std::vector<std::unique_ptr<Search>> searches_;
};

}  // namespace

bool reduce_by_search(const Job& job, std::string_view stage, const SearchFactory& make_search) {
  return Clarkson(job, stage, make_search).find_smallest();
}

}  // namespace suffice::internal
