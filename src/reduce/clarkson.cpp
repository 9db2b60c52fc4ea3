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
  Clarkson(const Job& job, std::string_view stage)
      : job_(job),
        stage_(stage),
        candidates_(job.costs, job.ledger.remaining(), job.run),
        kept_(job.costs),
        is_kept_(job.costs.rows()),
        proofs_(job.costs.rows()),
        best_(candidates_.rows()) {}

  /// Finds sufficient rows, and forgets all but their proofs if it has done so before. False if the
  /// reach has shown no point.
  bool find_sufficient(const Reach& reach) {
    reach_ = &reach;
    searches_.clear();
    searches_.resize(job_.run.threads());
    ties_ = {};
    known_.clear();
    order_ = best_;
    std::ranges::set_difference(candidates_.rows(), best_, std::back_inserter(order_));
    restart_from({});
    // A hard MIP can take any time.
    prepare_fallback(oracle_steps() >= 1e7 ? infinity : 0);
    keep_worst_rows_at(first_witnesses());
    if (kept_.size() == 0) return false;
    decide_open_rows();
    job_.ledger.needed = ties_.disjoint_groups();
    take_if_no_more();
    return true;
  }

  /// Goes on from there. True if it has proven that no fewer rows do.
  bool find_smallest() {
    // Once the size is proven, a few more rounds settle which of the smallest sets is returned.
    int rounds_for_order = job_.has_tolerance() ? 0 : 16;
    double work_left = job_.has_tolerance() ? 3e5 : infinity;
    bool proven = false;
    for (std::size_t known_ties = 0; ties_.size() > known_ties && !job_.run.passed();) {
      known_ties = ties_.size();
      const HittingSet fewest = ties_.fewest_rows(job_.run, job_.hitting_set_nodes());
      if (fewest.smallest) job_.ledger.needed = fewest.rows.size();
      proven = job_.ledger.needed >= best_.size();
      if (fewest.rows == best_ || (proven && rounds_for_order-- == 0)) break;
      work_left -= static_cast<double>(ties_.size() + candidates_.size());
      if (work_left < 0 && !proven) break;
      restart_from(fewest.rows);
      decide_open_rows();
      take_if_no_more();
      proven = job_.ledger.needed >= best_.size();
    }
    ties_.write_witnesses(job_.ledger);
    return proven;
  }

 private:
  double oracle_steps() const { return reach_->problem.plan.oracle_steps; }

  /// With a quick oracle, the hull takes no longer than `convex` does.
  void prepare_fallback(double steps) const {
    if (oracle_steps() >= 1e5 || stage_ == "exact")
      job_.fallback.prepare_for(steps);
  }

  /// Cheap ones, from an even sample of the rows.
  std::vector<Blend> first_witnesses() const {
    const LeadOracle oracle(job_.costs, *reach_->problem.all, job_.run);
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
    Rows open = order_;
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
      prepare_fallback(0);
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
        5 * (oracle_steps() + static_cast<double>(kept_.size() * job_.costs.columns()));
    job_.run.for_each(
        batch.size(), steps * (1 + 100 * effort), [&](std::size_t at, std::size_t worker) {
          if (job_.run.passed()) return;
          if (!searches_[worker]) searches_[worker] = reach_->make_search();
          findings[at] = searches_[worker]->ask(
              {job_.handicap.as(batch[at]), kept_, effort, known_, job_.wants_certificate});
        });
    return findings;
  }

  /// Keeps the latest, as many as can be tried in a fraction of an oracle call.
  void remember(std::vector<Decision>& found) {
    const auto most = static_cast<std::size_t>(std::min(oracle_steps() / 300, 4000.0));
    for (Decision& decision : found) {
      if (known_.size() < most) known_.emplace_back();
      known_[remembered_++ % known_.size()] = std::move(decision);
    }
  }

  /// Writes the present state to the ledger, unless an earlier one has left fewer rows.
  void take_if_no_more() {
    Rows rows = candidates_.rows();
    std::erase_if(rows, [&](std::size_t row) { return is_covered(row); });
    if (rows.size() > best_.size()) return;
    best_ = std::move(rows);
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
  const Reach* reach_ = nullptr;

  const Panel candidates_;
  Panel kept_;
  std::vector<bool> is_kept_;
  /// By row: its last proof, which counts only while the rows that it uses are kept.
  std::vector<std::shared_ptr<const Proof>> proofs_;
  /// The rows that the ledger has left, and all the candidates with those of an earlier reach first.
  Rows best_;
  Rows order_;
  TiedGroups ties_;
  std::vector<Decision> known_;
  std::size_t remembered_ = 0;
  bool postponed_ = false;
  std::vector<std::unique_ptr<Search>> searches_;
};

}  // namespace

bool reduce_by_search(const Job& job, std::string_view stage, const Reach& reach,
                      const Reach* wider) {
  Clarkson clarkson(job, stage);
  if (wider != nullptr && clarkson.find_sufficient(*wider) &&
      !job.has_tolerance())
    job.fallback.dismiss();
  job.ledger.needed = 1;
  return clarkson.find_sufficient(reach) && clarkson.find_smallest();
}

}  // namespace suffice::internal
