// A row needs no optimal recourse, only one that costs no more than the worst row's. So most rows
// borrow the recourse of another, and only the rest get an LP. The multipliers of each LP are a
// linear function of the row. With fixed recourse it is below every row's cost, or shows it to be
// infeasible, and otherwise it is a guess. Its highest row is tried next, which leads to the worst
// rows in a few steps.

#include "recourse/scoring.hpp"

#include <algorithm>
#include <list>

#include "recourse/recourse_lp.hpp"

namespace suffice::internal {
namespace {

/// The rows that a master gains in a round.
constexpr std::size_t most_troubles = 2;

class Scorer {
 public:
  Scorer(const TwoStageProblem& problem, const ExtensiveForm& master, std::span<const double> point,
         const RunControl& run)
      : fixed_(problem, master.plan_at(point, 0)),
        table_(problem.table),
        run_(run),
        is_taken_(table_.rows()),
        situations_(run.threads()) {
    for (std::size_t copy = 0; copy < master.rows().size(); ++copy) {
      const std::size_t row = master.rows()[copy];
      const Plan plan = fixed_.plan_of(master.plan_at(point, copy));
      open_.push_back({row, plan, FixedDecision::cost(plan, situation_of(row, 0))});
      is_taken_[row] = true;
    }
    lp_ = RecourseLp::of(fixed_, situations_[0]);
  }

  Scores score(Rows& suspects) {
    // The master's recourse is only as cheap as its worst row requires.
    Rows own;
    for (const Finding& finding : open_) own.push_back(finding.row);
    std::vector<Finding> cheapest = try_lps(own);
    auto tried = cheapest.begin();
    for (Finding& finding : open_) {
      if (tried->cost.value < finding.cost.value) finding = *tried;
      ++tried;
    }
    settle();
    own_worst_ = scores_.worst;
    bad_.clear();
    climb_from(cheapest);
    settle();

    Rows order = suspects;
    for (std::size_t row = 0; row < table_.rows(); ++row) order.push_back(row);
    std::size_t next = 0;
    for (std::size_t size = 8; next < order.size() && goes_on();) {
      Rows batch;
      for (; next < order.size() && batch.size() < size; ++next) {
        if (!std::exchange(is_taken_[order[next]], true)) batch.push_back(order[next]);
      }
      const std::size_t lps = take(batch);
      size = lps < 64 ? std::min<std::size_t>(size + size / 2, 8192) : size;
    }
    scores_.is_complete = goes_on();
    std::ranges::stable_sort(bad_, std::greater{}, &Term::value);
    for (const auto& [row, value] : bad_) {
      if (std::ranges::find(suspects, row) == suspects.end()) suspects.push_back(row);
      const bool counts = !has_failure_ || value == infinity;
      if (counts && scores_.troubles.size() < most_troubles) scores_.troubles.push_back(row);
    }
    return scores_;
  }

 private:
  using Plan = FixedDecision::Plan;

  /// What is known of one row.
  struct Finding {
    std::size_t row = 0;
    /// A checked recourse, and its cost.
    std::optional<Plan> plan = {};
    SizedSum cost{infinity};
    bool seems_infeasible = false;
    std::vector<double> weights = {};
    /// The solver has had its say.
    bool is_final = false;
  };

  struct Pooled {
    Plan plan;
    double uses = 1;
  };

  bool goes_on() const { return !has_failure_ && !run_.passed(); }

  static bool exceeds(const SizedSum& cost, const SizedSum& level) {
    return !(cost.value <= level.value + 1e-13 * std::min(cost.size, level.size));
  }

  const FixedDecision::Situation& situation_of(std::size_t row, std::size_t worker) {
    fixed_.load(row, situations_[worker]);
    return situations_[worker];
  }

  /// Returns the number of rows that took an LP.
  std::size_t take(const Rows& batch) {
    std::vector<std::size_t> lenders(batch.size());
    run_.for_each(batch.size(), 20 * static_cast<double>(table_.columns() + 100),
                  [&](std::size_t at, std::size_t worker) {
                    lenders[at] = lender_for(situation_of(batch[at], worker));
                  });
    Rows rest;
    for (std::size_t at = 0; at < batch.size(); ++at) {
      if (lenders[at] == pool_.size()) rest.push_back(batch[at]);
      if (lenders[at] < pool_.size()) ++pool_[lenders[at]].uses;
    }
    std::vector<Finding> findings = try_lps(rest);
    climb_from(findings, true);
    std::ranges::move(findings, std::back_inserter(open_));
    settle();
    return rest.size();
  }

  /// The size of the pool if there is none.
  std::size_t lender_for(const FixedDecision::Situation& situation) const {
    const auto serves = [&](const Pooled& pooled) {
      return fixed_.is_feasible(pooled.plan, situation) &&
             !exceeds(FixedDecision::cost(pooled.plan, situation), scores_.worst);
    };
    return static_cast<std::size_t>(std::ranges::find_if(pool_, serves) - pool_.begin());
  }

  void remember(Plan plan) { pool_.push_back({std::move(plan)}); }

  Finding try_lp(std::size_t row, RecourseLp& lp, std::size_t worker) {
    const FixedDecision::Situation& situation = situation_of(row, worker);
    RecourseLp::Hint hint = lp.solve(situation, run_);
    Finding finding{
        .row = row, .seems_infeasible = hint.is_infeasible, .weights = std::move(hint.weights)};
    if (hint.point.empty()) return finding;
    std::optional<Plan> plan = fixed_.checked_plan(std::move(hint.point));
    if (!plan || !fixed_.is_feasible(*plan, situation)) return finding;
    finding.cost = FixedDecision::cost(*plan, situation);
    finding.plan = std::move(plan);
    return finding;
  }

  /// Each stretch starts from the same LP, whichever thread takes it.
  std::vector<Finding> try_lps(const Rows& rows) {
    if (!std::exchange(is_warm_, true)) try_lp(rows[0], *lp_, 0);
    std::vector<Finding> findings(rows.size());
    const std::size_t stretch = lp_->rows_per_clone();
    run_.for_each(
        (rows.size() + stretch - 1) / stretch, 1e6, [&](std::size_t at, std::size_t worker) {
          const std::unique_ptr<RecourseLp> lp = lp_->clone();
          for (at *= stretch; at < rows.size(); ++at) {
            findings[at] = run_.passed() ? Finding{rows[at]} : try_lp(rows[at], *lp, worker);
            if ((at + 1) % stretch == 0) break;
          }
        });
    return findings;
  }

  /// The row that is highest under a finding's multipliers.
  std::size_t highest_row(const Finding& finding) const {
    constexpr std::size_t block = 1024;
    std::vector<double> slopes = fixed_.slopes(finding.weights, finding.plan);
    const std::vector<Term> terms = nonzeros(slopes);
    std::vector<Term> highest((table_.rows() + block - 1) / block, {finding.row, -infinity});
    run_.for_each(highest.size(), static_cast<double>(block * terms.size()),
                  [&](std::size_t at, std::size_t) {
                    const std::size_t end = std::min(table_.rows(), (at + 1) * block);
                    for (std::size_t row = at * block; row < end; ++row) {
                      const double height = cost_of(terms, table_.row(row));
                      if (height > highest[at].value) highest[at] = {row, height};
                    }
                  });
    return std::ranges::max(highest, {}, &Term::value).index;
  }

  /// Adds the rows on the way to the open ones.
  void climb_from(const std::vector<Finding>& findings, bool only_from_bad = false) {
    constexpr std::size_t most_climbs = 8;
    std::vector<const Finding*> starts;
    for (const Finding& finding : findings) {
      const bool is_bad =
          finding.plan ? exceeds(finding.cost, scores_.worst) : finding.seems_infeasible;
      if (!finding.weights.empty() && (is_bad || !only_from_bad)) starts.push_back(&finding);
    }
    std::ranges::stable_sort(starts, std::greater{},
                             [](const Finding* start) { return start->cost.value; });
    starts.resize(std::min(starts.size(), most_climbs));
    const std::unique_ptr<RecourseLp> lp = starts.empty() ? nullptr : lp_->clone();
    for (const Finding* step : starts) {
      while (!step->weights.empty() && !run_.passed()) {
        const std::size_t row = highest_row(*step);
        if (is_taken_[row]) break;
        is_taken_[row] = true;
        step = &open_.emplace_front(try_lp(row, *lp, 0));
      }
    }
  }

  /// By the solver proper. A recourse at the level of the worst row is good enough.
  void make_final(Finding& finding, std::size_t worker) {
    finding.is_final = true;
    const ExtensiveForm form(fixed_.problem, {finding.row}, fixed_.decision);
    const double level = scores_.worst.value;
    Minimum least;
    if (!finding.plan && level > -infinity)
      least = form.minimize({.cutoff = level, .takes_any = true}, run_);
    if (!(least.value < level) && least.bound < infinity) least = form.minimize({}, run_);
    if (!least.point) return;
    Plan plan = fixed_.plan_of(form.plan_at(*least.point, 0));
    // A point on a ray is only so far out, and must not pass for the least cost.
    const SizedSum cost = least.is_unbounded
                              ? SizedSum{-infinity}
                              : FixedDecision::cost(plan, situation_of(finding.row, worker));
    if (finding.plan && finding.cost.value < cost.value - 1e-13 * cost.size) return;
    finding.cost = cost;
    finding.plan = std::move(plan);
  }

  /// Closes the open rows. Only what the solver has confirmed counts as worst or as infeasible.
  void settle() {
    std::vector<Finding*> doubtful;
    for (Finding& finding : open_) {
      if (!finding.plan) doubtful.push_back(&finding);
    }
    std::ranges::stable_partition(doubtful, &Finding::seems_infeasible);
    for (std::span<Finding*> rest = doubtful; !rest.empty() && goes_on();) {
      const auto part =
          rest.first(std::min(rest.size(), rest[0]->seems_infeasible ? most_troubles : 64));
      run_.for_each(part.size(), 1e6,
                    [&](std::size_t at, std::size_t worker) { make_final(*part[at], worker); });
      for (const Finding* finding : part) {
        if (!finding->plan) bad_.push_back({finding->row, infinity});
        has_failure_ = has_failure_ || !finding->plan;
      }
      rest = rest.subspan(part.size());
    }
    if (goes_on()) raise_worst();
    open_.clear();
  }

  void raise_worst() {
    constexpr std::size_t largest_pool = 96;
    const auto cost_of_finding = [](const Finding& finding) { return finding.cost.value; };
    while (!open_.empty()) {
      Finding& top = *std::ranges::max_element(open_, {}, cost_of_finding);
      if (!exceeds(top.cost, scores_.worst)) break;
      if (top.is_final || (run_.passed() && scores_.worst.value > -infinity)) {
        scores_.worst = top.cost;
        scores_.worst_row = top.row;
      } else {
        make_final(top, 0);
      }
    }
    for (Finding& finding : open_) {
      if (exceeds(finding.cost, own_worst_)) bad_.push_back({finding.row, finding.cost.value});
      remember(std::move(*finding.plan));
    }
    // Among those that are used alike, the dearest recourse is likeliest to serve other rows.
    std::ranges::stable_sort(pool_, std::greater{}, [](const Pooled& pooled) {
      return std::pair(pooled.uses, pooled.plan.activities.back().value);
    });
    if (pool_.size() > largest_pool) pool_.resize(largest_pool / 2);
  }

  const FixedDecision fixed_;
  const Table& table_;
  const RunControl& run_;
  std::vector<char> is_taken_;
  /// By thread.
  std::vector<FixedDecision::Situation> situations_;
  std::unique_ptr<RecourseLp> lp_;
  bool is_warm_ = false;

  std::vector<Pooled> pool_;
  /// The ends of climbs come first.
  std::list<Finding> open_;
  Scores scores_;
  /// Over the master's rows, and the other rows that exceed it, with their costs.
  SizedSum own_worst_{infinity};
  std::vector<Term> bad_;
  bool has_failure_ = false;
};

}  // namespace

Scores score(const TwoStageProblem& problem, const ExtensiveForm& master,
             std::span<const double> point, Rows& suspects, const RunControl& run) {
  return Scorer(problem, master, point, run).score(suspects);
}

}  // namespace suffice::internal
