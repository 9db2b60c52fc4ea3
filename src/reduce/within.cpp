// Under a level, a decision is served by its worst rows and by every row that costs more than the
// level there. So groups are large, and the first sufficient set is seldom the smallest.
//
// A set is sufficient if it covers the rows of another that is. So shrinking asks about a few rows
// only, and all rows are asked once more at the end, for their proofs.

#include <algorithm>

#include "reduce/clarkson.hpp"
#include "witness/searches.hpp"

namespace suffice::internal {
namespace {

class Shrinker {
 public:
  explicit Shrinker(const Job& job) : job_(job), clarkson_(job, "within") {}

  bool find_smallest() {
    const Problem& problem = job_.problem;
    const bool by_decisions = problem.plan.searches_decisions;
    // With more columns than rows, `convex` keeps nearly all of them.
    if (job_.costs.columns() > job_.costs.rows()) job_.fallback.dismiss();
    const std::optional<Problem> wider = wider_problem();
    if (wider) {
      const Reach reach = each_hull(job_, *wider);
      grow(reach, clarkson_.candidates());
      job_.fallback.dismiss();
      if (by_decisions) clarkson_.settle_drops();
    }
    const Reach reach = by_decisions ? each_decision(job_) : each_hull(job_, problem);
    Rows smallest = grow(reach, clarkson_.best());
    job_.ledger.needed = clarkson_.ties().disjoint_groups();
    smallest = shrunk(pruned(std::move(smallest)));

    if (smallest != clarkson_.best()) {
      clarkson_.restart_from(smallest);
      clarkson_.decide(clarkson_.candidates());
      clarkson_.write_if_no_more();
    }
    // Points of a hull are no reason to stay under `exact`.
    if (problem.criterion == Criterion::exact && !by_decisions && !problem.plan.is_convex)
      job_.ledger.needed = 1;
    if (job_.wants_certificate)
      job_.ledger.points = clarkson_.ties().decisive_points(job_.ledger.needed);
    return job_.ledger.needed >= clarkson_.best().size();
  }

 private:
  /// One that is quicker to search, and leaves few rows for the search proper.
  std::optional<Problem> wider_problem() const {
    const Problem& problem = job_.problem;
    std::optional<Problem> wider = problem.relaxed(job_.run);
    if (!problem.plan.searches_decisions) return wider;
    const auto is_listed = [](const Set::Member& set) {
      return choose_for_decisions(*set, true).algorithm == Algorithm::enumeration;
    };
    if (std::ranges::all_of(problem.members, is_listed)) return std::nullopt;
    if (!wider) wider = problem.under(Criterion::hull, job_.run);
    for (Level& level : wider->levels) level = level.widened();
    return wider;
  }

  /// From the best decisions on, until it covers these sufficient rows.
  Rows grow(const Reach& reach, Rows sufficient) {
    clarkson_.start(reach);
    if (clarkson_.kept().empty()) return sufficient;
    clarkson_.decide(sufficient);
    clarkson_.write_if_no_more();
    sufficient = clarkson_.with_uncovered(sufficient);
    return sufficient.size() <= clarkson_.best().size() ? sufficient : clarkson_.best();
  }

  /// Without each row in turn that the others cover.
  Rows pruned(Rows rows) {
    const Rows needed = clarkson_.ties().sole_servers(rows);
    for (std::size_t at = rows.size(); at-- > 0 && rows.size() > 1 && !job_.run.passed();) {
      if (std::ranges::binary_search(needed, rows[at])) continue;
      Rows others = rows;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(at));
      if (clarkson_.is_covered_by(rows[at], others)) rows = std::move(others);
    }
    return rows;
  }

  /// The implicit hitting set, for as long as that is a modest part of the work.
  Rows shrunk(Rows rows) {
    constexpr std::size_t most_open_choices = 100;
    const double most_steps = clarkson_.steps() + std::clamp(clarkson_.steps() / 2, 2e9, 5e9);
    const TiedGroups& ties = clarkson_.ties();
    std::size_t& needed = job_.ledger.needed;
    double own_steps = 0;
    for (std::size_t known_ties = 0; ties.size() > known_ties && !job_.run.passed();) {
      known_ties = ties.size();
      needed = std::max(needed, ties.disjoint_groups());
      if (needed >= rows.size() || rows.size() - needed > most_open_choices) break;
      const HittingSet fewest = ties.fewest_rows(job_.run, HittingEffort::slight);
      own_steps += fewest.steps;
      if (fewest.smallest) needed = fewest.rows.size();
      if (fewest.rows.size() >= rows.size() || clarkson_.steps() + own_steps > most_steps) break;
      clarkson_.restart_from(fewest.rows);
      clarkson_.decide(rows);
      Rows other = clarkson_.with_uncovered(rows);
      if (other.size() <= rows.size() + 1) other = pruned(std::move(other));
      if (other.size() < rows.size()) rows = std::move(other);
    }
    return rows;
  }

  const Job& job_;
  Clarkson clarkson_;
};

}  // namespace

bool reduce_within(const Job& job) { return Shrinker(job).find_smallest(); }

}  // namespace suffice::internal
