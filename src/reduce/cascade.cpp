// The stages of a reduction, from cheap to dear. No stage spoils the minimum of a later one,
// because a row that lies under a mixture is worst only where all of the mixture's rows are.

#include <cassert>

#include "core/text.hpp"
#include "reduce/stages.hpp"
#include "witness/searches.hpp"

namespace suffice::internal {
namespace {

struct Stage {
  std::string_view name;
  /// Its drops meet the problem's criterion, and leave the minimum within reach.
  bool (*is_valid)(const Problem&);
  /// It is worth its time on so many rows. Null if it always is.
  bool (*pays)(const Problem&, std::size_t rows);
  /// True if it has proven that no fewer rows meet its own criterion.
  bool (*run)(const Job&);
};

/// Points of a hull are no reason to stay under `exact`.
void forget_points(const Job& job) {
  job.ledger.clear_witnesses();
  job.ledger.points.clear();
  job.ledger.needed = 1;
}

/// Over the models' relaxations first, if there are any.
bool search_after_relaxation(const Job& job, std::string_view stage, const Reach& reach) {
  const std::optional<Problem> relaxed = job.problem.relaxed(job.run);
  if (!relaxed) return reduce_by_search(job, stage, reach);
  const Reach wider = each_hull(job, *relaxed);
  return reduce_by_search(job, stage, reach, &wider);
}

bool search_each_hull(const Job& job) {
  const bool smallest = search_after_relaxation(job, job.problem.is_orthant() ? "convex" : "hull",
                                                each_hull(job, job.problem));
  if (job.problem.criterion != Criterion::exact || job.problem.plan.is_convex) return smallest;
  forget_points(job);
  return job.ledger.remaining().size() == 1;
}

/// The mixtures must cover the whole union: dropping rows member by member can spoil the minimum.
/// A model's hull takes many MIPs a row, so its relaxation stands in for it.
bool search_common_hull(const Job& job) {
  const Problem problem = job.problem.relaxed(job.run).value_or(job.problem);
  reduce_by_search(job, "hull",
                   {problem, [&] { return hull_search(job.costs, *problem.all, job.run); }});
  forget_points(job);
  job.fallback.dismiss();
  return false;
}

/// Mixtures are the plainest reasons and survive a time limit, so they are worth a little extra.
/// Among many rows, though, the hull can take quadratic time, where a few decisions take linear.
bool common_hull_pays(const Problem& problem, std::size_t rows) {
  const Estimates steps = problem.plan.estimates(rows);
  const bool is_quicker_without = rows > 2000 && 10 * steps.enumeration <= steps.hull;
  return !is_quicker_without && steps.hull <= std::max(2e8, steps.enumeration);
}

bool search_decisions(const Job& job) {
  if (job.run.passed()) return false;
  const Estimates steps = job.problem.plan.estimates(job.ledger.remaining().size());
  if (steps.favour_enumeration()) {
    job.fallback.prepare_for(steps.enumeration);
    return reduce_by_enumeration(job);
  }
  const Reach reach = each_decision(job);
  return job.has_tolerance() ? search_after_relaxation(job, "exact", reach)
                             : reduce_by_search(job, "exact", reach);
}

using enum Criterion;

/// The last one that runs decides `minimum`. The labels are the paper's.
constexpr Stage stages[]{
    {"screen", [](const Problem& problem) { return problem.plan.is_nonnegative; }, nullptr,
     drop_by_screen},
    // Red-1.
    {"pareto", [](const Problem& problem) { return problem.criterion == pareto; }, nullptr,
     reduce_pareto},
    {"duplicates", [](const Problem& problem) { return problem.criterion != pareto; }, nullptr,
     drop_duplicates},
    {"dominated",
     [](const Problem& problem) {
       return problem.criterion != pareto && problem.plan.is_nonnegative;
     },
     [](const Problem& problem, std::size_t rows) {
       return !problem.within || problem.table().columns() <= std::max<std::size_t>(rows, 500);
     },
     drop_plainly_dominated},
    // Red-3. Under a tolerance a middle row can replace two extremes, so only these may go first.
    {"pairwise",
     [](const Problem& problem) { return problem.criterion == pairwise || problem.tolerance > 0; },
     [](const Problem& problem, std::size_t rows) {
       return problem.criterion == pairwise || problem.plan.estimates(rows).hull < 2e9;
     },
     reduce_pairwise},
    // Red-2.
    {"convex", [](const Problem& problem) { return problem.criterion == convex; }, nullptr,
     search_each_hull},
    // Red-4S, also for an `exact` that can go no further.
    {"hull",
     [](const Problem& problem) {
       return !problem.within && (problem.criterion == hull ||
                                  (problem.criterion == exact && !problem.plan.searches_decisions));
     },
     nullptr, search_each_hull},
    {"hull",
     [](const Problem& problem) {
       return problem.plan.searches_decisions && problem.tolerance == 0 && !problem.within;
     },
     common_hull_pays, search_common_hull},
    // Red-4.
    {"exact",
     [](const Problem& problem) { return problem.plan.searches_decisions && !problem.within; },
     nullptr, search_decisions},
    // A row that is nowhere worst can still serve many decisions, so no mixture may go first.
    {"within", [](const Problem& problem) { return problem.within.has_value(); }, nullptr,
     reduce_within},
};

}  // namespace

Reach each_hull(const Job& job, const Problem& problem) {
  return {problem, [&] { return member_hull_search(job.costs, problem, job.run); }};
}

Reach each_decision(const Job& job) {
  return {job.problem, [&] { return decision_search(job.costs, job.problem, job.run); }};
}

bool run_cascade(const Job& job) {
  bool smallest = false;
  for (const auto& [name, is_valid, pays, run] : stages) {
    if (!is_valid(job.problem)) continue;
    const std::size_t before = pays != nullptr || job.run.is_verbose() ? job.ledger.count() : 0;
    if (pays != nullptr && !pays(job.problem, before)) continue;
    smallest = run(job);
    assert(job.ledger.count() > 0);
    if (job.run.is_verbose())
      job.run.log(name, "dropped " + grouped(before - job.ledger.count()) + " of " +
                            count_of(before, "row"));
  }
  return smallest;
}

}  // namespace suffice::internal
