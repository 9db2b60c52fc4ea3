#include "reduce/clarkson.hpp"

#include "witness/lead_oracle.hpp"

namespace suffice::internal {
namespace {

constexpr std::size_t smallest_batch = 4;
constexpr std::size_t largest_batch = 2048;

/// Adds the panel's rows that cost more than `ceiling` at the point. Both are ascending.
void add_rows_above(const Panel& panel, const Decision& point, double ceiling, Rows& rows) {
  std::vector<double> buffer;
  const std::span<const double> scores = panel.score(point, buffer);
  Rows above;
  for (std::size_t position = 0; position < scores.size(); ++position) {
    if (scores[position] > ceiling) above.push_back(panel.rows()[position]);
  }
  Rows both;
  std::ranges::set_union(rows, above, std::back_inserter(both));
  rows = std::move(both);
}

}  // namespace

Clarkson::Clarkson(const Job& job, std::string_view stage)
    : job_(job),
      stage_(stage),
      candidates_(job.costs, job.ledger.remaining(), job.run),
      kept_(job.costs),
      is_kept_(job.costs.rows()),
      proofs_(job.costs.rows()),
      is_settled_(job.costs.rows()),
      best_(candidates_.rows()) {}

void Clarkson::start(const Reach& reach) {
  reach_ = &reach;
  searches_.clear();
  searches_.resize(job_.run.threads());
  ties_ = {};
  known_.clear();
  restart_from({});
  // The rows that prove the optimum show most decisions to be beyond the level.
  if (reach.problem.levels.size() == 1) {
    for (const Term& term : reach.problem.levels[0].mixture) {
      if (std::ranges::binary_search(best_, term.index)) keep(term.index);
    }
  }
  // A hard MIP can take any time.
  prepare_fallback(oracle_steps() >= 1e7 ? infinity : 0);
  keep_worst_rows_at(first_witnesses());
}

/// With a quick oracle, the hull takes no longer than `convex` does.
void Clarkson::prepare_fallback(double steps) const {
  if (oracle_steps() >= 1e5 || reach_->problem.plan.searches_decisions)
    job_.fallback.prepare_for(steps);
}

/// The best decisions under a level, and else the replies to an even sample of the rows.
std::vector<Finding> Clarkson::first_witnesses() const {
  std::vector<Finding> leads;
  for (const Level& level : reach_->problem.levels) {
    if (level.is_set())
      leads.push_back({.witness = {{level.best, 1}}, .ceiling = level.exceeded()});
  }
  if (!leads.empty()) return leads;
  const LeadOracle oracle(job_.costs, *reach_->problem.all, job_.run);
  for (Decision& decision : oracle.replies_to_mean(candidates_.rows(), job_.run))
    leads.push_back({.witness = {{std::move(decision), 1}}});
  return leads;
}

/// `beaten` kept rows, from the first on, are known not to serve any of the points.
void Clarkson::keep_worst_rows_at(std::vector<Finding> leads, std::size_t beaten) {
  std::vector<Decision> points;
  points.reserve(leads.size());
  for (const Finding& lead : leads) points.push_back(point_of(lead.witness, job_.costs.columns()));
  std::vector<Rows> groups(points.size());
  const std::size_t parts = std::min(points.size(), job_.run.threads());
  const auto steps = static_cast<double>(points.size() * candidates_.size() * job_.costs.columns());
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
    const std::size_t choice = choice_from(group);
    if (leads[at].ceiling < infinity)
      add_rows_above(candidates_, points[at], leads[at].ceiling, group);
    if (std::ranges::none_of(group, is_kept)) keep(choice);
    const std::vector<Term>& solution = leads[at].solution;
    if (job_.wants_certificate && !solution.empty() &&
        solution.back().index >= job_.costs.columns())
      job_.ledger.solutions.try_emplace(points[at], solution);
    ties_.record(group, std::move(leads[at].witness));
  }
}

/// The first of equals. Under a tolerance groups are large, and the row that was in most is
/// better.
std::size_t Clarkson::choice_from(const Rows& group) const {
  if (!job_.has_tolerance()) return group.front();
  return std::ranges::max(group, {}, [&](std::size_t row) { return ties_.groups_with(row); });
}

void Clarkson::keep(std::size_t row) {
  kept_.add(row);
  is_kept_[row] = true;
}

void Clarkson::restart_from(const Rows& rows) {
  kept_.clear();
  is_kept_.assign(is_kept_.size(), false);
  for (const std::size_t row : rows) keep(row);
}

bool Clarkson::is_covered(std::size_t row) const {
  if (is_kept_[row] || !proofs_[row]) return false;
  return is_settled_[row] ||
         proofs_[row]->uses_only([&](std::size_t rival) -> bool { return is_kept_[rival]; });
}

/// Easy rows come first, so that hard ones meet more rivals and cannot use up all the time.
void Clarkson::decide(const Rows& rows) {
  Rows open = rows;
  for (int effort = 0;; ++effort) {
    const std::size_t kept_before = kept_.size();
    postponed_ = false;
    open = ask_about(open, effort);
    const bool worth_retrying = postponed_ || kept_.size() > kept_before;
    if (open.empty() || !worth_retrying || job_.run.passed()) return;
  }
}

bool Clarkson::is_covered_by(std::size_t row, const Rows& others) {
  restart_from(others);
  Finding finding{Kind::postponed};
  for (int effort = 0; finding.kind == Kind::postponed; ++effort)
    finding = std::move(ask_in_parallel({row}, effort)[0]);
  if (finding.kind == Kind::leads) keep_worst_rows_at({finding}, others.size());
  if (finding.kind != Kind::covered) return false;
  if (!is_settled_[row]) proofs_[row] = std::make_shared<Proof>(std::move(finding.proof));
  return true;
}

/// Returns the rows that are left undecided. Batches do not depend on the number of threads.
Rows Clarkson::ask_about(const Rows& rows, int effort) {
  Rows undecided;
  Rows batch;
  std::size_t batch_size = smallest_batch;
  for (std::size_t next = 0; (next < rows.size() || !batch.empty()) && !job_.run.passed();) {
    job_.run.note_progress(stage_, next - batch.size(), rows.size());
    for (; next < rows.size() && batch.size() < batch_size; ++next) {
      if (!is_kept_[rows[next]] && !is_covered(rows[next])) batch.push_back(rows[next]);
    }
    prepare_fallback(0);
    std::vector<Finding> findings = ask_in_parallel(batch, effort);

    Rows leaders;
    std::vector<Finding> witnesses;
    for (std::size_t at = 0; at < batch.size(); ++at) {
      Finding& finding = findings[at];
      remember(finding.found);
      postponed_ = postponed_ || finding.kind == Kind::postponed;
      if (finding.kind == Kind::covered) {
        proofs_[batch[at]] = std::make_shared<Proof>(std::move(finding.proof));
      } else if (finding.kind == Kind::leads) {
        leaders.push_back(batch[at]);
        witnesses.push_back(std::move(finding));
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

double Clarkson::question_steps(int effort) const {
  return 5 * (oracle_steps() + static_cast<double>(kept_.size() * job_.costs.columns())) *
         (1 + 100 * effort);
}

std::vector<Finding> Clarkson::ask_in_parallel(const Rows& batch, int effort) {
  std::vector<Finding> findings(batch.size());
  job_.run.for_each(batch.size(), question_steps(effort), [&](std::size_t at, std::size_t worker) {
    if (job_.run.passed()) return;
    if (!searches_[worker]) searches_[worker] = reach_->make_search();
    findings[at] = searches_[worker]->ask(
        {job_.handicap.as(batch[at]), kept_, effort, known_, job_.wants_certificate});
  });
  const double usual = game_steps(oracle_steps(), kept_.size(), job_.costs.columns());
  for (const Finding& finding : findings) steps_ += finding.steps > 0 ? finding.steps : usual;
  return findings;
}

/// Keeps the latest, as many as can be tried in a fraction of an oracle call.
void Clarkson::remember(std::vector<Decision>& found) {
  const auto most = static_cast<std::size_t>(std::min(oracle_steps() / 300, 4000.0));
  for (Decision& decision : found) {
    if (known_.size() < most) known_.emplace_back();
    known_[remembered_++ % known_.size()] = std::move(decision);
  }
}

Rows Clarkson::with_uncovered(const Rows& rows) const {
  Rows all = kept_.rows();
  std::ranges::copy_if(rows, std::back_inserter(all),
                       [&](std::size_t row) { return !is_kept_[row] && !is_covered(row); });
  std::ranges::sort(all);
  return all;
}

void Clarkson::write_if_no_more() {
  Rows rows = with_uncovered(candidates());
  if (rows.size() > best_.size()) return;
  best_ = std::move(rows);
  for (const std::size_t row : candidates()) {
    if (is_covered(row)) {
      job_.ledger.drop(row, job_.wants_certificate ? proofs_[row] : nullptr);
    } else {
      job_.ledger.restore(row);
    }
  }
}

void Clarkson::settle_drops() {
  for (const std::size_t row : candidates())
    is_settled_[row] = !std::ranges::binary_search(best_, row);
  // A mixture must not lean on a row that has one too.
  for (const std::size_t row : best_) proofs_[row] = nullptr;
}

}  // namespace suffice::internal
