// The figure is the lowest level at which no row leads, once it is handicapped by that level.
//
//   optimism = min { g : for each row c and each x, c . x / g <= max_k s_k . x }
//
// over the small table's rows s_k. That is the paper's Guarantee-T3 over the hull, and T4 over the
// decisions. Most rows are covered at the first try. The level is pinned down only for a row that
// is not.

#include "evaluate/ceilings.hpp"
#include "evaluate/convex_fallback.hpp"
#include "witness/lead_oracle.hpp"
#include "witness/searches.hpp"

namespace suffice::internal {
namespace {

/// Ratios beyond these count as 0 and as infinite.
constexpr double smallest_ratio = 1e-12;
constexpr double largest_ratio = 1e12;
constexpr double accuracy = 1e-8;

class LevelSearch {
 public:
  LevelSearch(Comparison& comparison, Criterion criterion)
      : comparison_(comparison),
        run_(comparison.run),
        criterion_(criterion),
        searches_(run_.threads()),
        unit_(comparison.measure.is_absolute()
                  ? comparison.costs.typical_cost() / comparison.costs.unit()
                  : 0) {}

  double bound() {
    level_ = starting_level();
    // Against many shown rows, a ceiling costs about as much as the answer.
    const bool ceilings_pay = leans_on_convex(comparison_.problem) &&
                              comparison_.true_rows.size() > comparison_.shown_rows.size();
    ceilings_pay ? cover_from_the_top() : cover_all_at_once();
    // Where every ratio is 0 / 0, the tables agree.
    return comparison_.result.attained > -infinity
               ? level_
               : std::max(level_, comparison_.measure.perfect());
  }

 private:
  void cover_all_at_once() {
    const Rows open = close(comparison_.true_rows.rows());
    // The rough bounds may call the oracle, for which they get a moment beyond the deadline.
    const RunControl moment({.time_limit = 0.3}, run_);
    for (std::size_t at = 0; at < open.size() && level_ < comparison_.result.bound; ++at) {
      level_ = std::max(level_, rough_bound(comparison_, open[at], moment));
    }
  }

  void cover_from_the_top() {
    Ceilings ceilings(comparison_);
    for (Rows rows; !(rows = ceilings.take_highest(level_)).empty();) {
      for (const std::size_t row : close(rows)) level_ = std::max(level_, ceilings.of(row));
    }
    level_ = std::max(level_, ceilings.of_rest());
  }

  /// Raises the level until it covers these rows. Returns those that are left at the deadline.
  Rows close(Rows open) {
    for (int effort = 0; !open.empty() && level_ < infinity && !run_.passed();) {
      const std::optional<std::size_t> leader = try_level(open, effort);
      if (!leader) {
        ++effort;
      } else if (pin_down(*leader)) {
        std::erase(open, *leader);
      }
    }
    return open;
  }

  double starting_level() {
    const LeadOracle oracle(comparison_.costs, *comparison_.problem.all, run_);
    comparison_.visit(oracle.replies_to_mean(comparison_.true_rows.rows(), run_));
    const double level = std::max(comparison_.result.attained, comparison_.floor);
    if (!comparison_.measure.is_absolute()) return std::max(level, smallest_ratio);
    return level > -infinity ? level : 0;
  }

  Finding ask(std::size_t row, double level, int effort, std::size_t worker) {
    if (run_.passed()) return {};
    if (!searches_[worker]) {
      const auto make = criterion_ == Criterion::exact ? decision_search : member_hull_search;
      searches_[worker] = make(comparison_.costs, comparison_.problem, run_);
    }
    return searches_[worker]->ask(
        {comparison_.measure.challenger(row, level), comparison_.shown_rows, effort, known_});
  }

  /// Closes the rows that are covered at the level, and returns the one that seems worst.
  std::optional<std::size_t> try_level(Rows& open, int effort) {
    std::vector<Finding> findings(open.size());
    std::vector<Comparison::Reading> readings(open.size());
    std::vector<double> figures(open.size(), level_);
    const double steps = 10 * comparison_.problem.plan.oracle_steps + 1e4;
    std::atomic<std::size_t> done = 0;
    run_.for_each(open.size(), steps, [&](std::size_t at, std::size_t worker) {
      findings[at] = ask(open[at], level_, effort, worker);
      findings[at].proof = {};
      if (findings[at].kind == Kind::leads) {
        figures[at] = own_figure(open[at], findings[at].witness);
        readings[at] = comparison_.read(std::move(findings[at].witness));
      }
      run_.note_progress("guarantee", ++done, open.size());
    });
    std::optional<std::size_t> leader;
    double worst = -infinity;
    Rows still_open;
    for (std::size_t at = 0; at < open.size(); ++at) {
      if (findings[at].kind == Kind::covered) continue;
      still_open.push_back(open[at]);
      if (findings[at].kind == Kind::postponed || run_.status() != Status::complete) continue;
      if (findings[at].kind == Kind::leads) comparison_.note(std::move(readings[at]));
      if (!leader || figures[at] > worst) leader = open[at];
      worst = std::max(worst, figures[at]);
    }
    open = std::move(still_open);
    return leader;
  }

  double own_figure(std::size_t row, const Blend& witness) const {
    std::vector<double> buffer;
    const Costs& costs = comparison_.costs;
    const Decision point = point_of(witness, costs.columns());
    const std::size_t strongest = comparison_.shown_rows.worst_row(point, buffer);
    return comparison_.measure.figure(costs.cost(row, point), costs.cost(strongest, point));
  }

  /// Raises the level to the lowest at which the row is proven covered. False at the deadline.
  bool pin_down(std::size_t row) {
    double low = std::max(level_, comparison_.result.attained);
    double high = std::min(comparison_.result.bound, rough_bound(comparison_, row, run_));
    const double scale = std::max(std::abs(low), unit_ > 0 ? unit_ : smallest_ratio);
    // A witness often is the worst point itself. Then a probe right at it ends the search.
    double step = 1e-3 * scale;
    int covered_in_a_row = 0;
    while (high - low > accuracy * std::max(scale, std::abs(low)) &&
           low < largest_ratio * std::max(1.0, scale)) {
      const double probe = covered_in_a_row == 2 ? low : low + std::min(step, (high - low) / 2);
      Finding finding{Kind::postponed};
      for (int effort = 0; finding.kind == Kind::postponed; ++effort)
        finding = ask(row, probe, effort, 0);
      if (run_.status() != Status::complete) return false;
      known_.insert(known_.end(), finding.found.begin(), finding.found.end());
      if (finding.kind == Kind::covered) {
        high = probe;
        step = (high - low) / 8;
        ++covered_in_a_row;
      } else {
        // An undecided probe is treated as failed, which can only loosen the bound.
        low = probe;
        if (finding.kind == Kind::leads) {
          low = std::max(probe, own_figure(row, finding.witness));
          comparison_.note(comparison_.read(std::move(finding.witness)));
        }
        step *= 4;
        covered_in_a_row = 0;
      }
    }
    level_ = std::max(level_, std::max(low, high));
    return true;
  }

  Comparison& comparison_;
  const RunControl& run_;
  Criterion criterion_;
  std::vector<std::unique_ptr<Search>> searches_;
  /// The size of an ordinary difference, or 0 for ratios.
  double unit_;
  /// Every closed row is covered at this level.
  double level_ = 0;
  /// What a slow oracle has returned while levels were pinned down.
  std::vector<Decision> known_;
};

}  // namespace

void bound_by_search(Comparison& comparison, Criterion criterion) {
  const double bound = LevelSearch(comparison, criterion).bound();
  comparison.result.bound = std::min(comparison.result.bound, bound);
}

}  // namespace suffice::internal
