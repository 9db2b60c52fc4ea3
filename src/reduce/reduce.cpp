#include "suffice/reduce.hpp"

#include "evaluate/comparison.hpp"
#include "reduce/stages.hpp"
#include "sets/whole_objective.hpp"
#include "suffice/errors.hpp"
#include "witness/searches.hpp"

namespace suffice {
namespace {

bool reduce_hull(const Job& job) {
  return reduce_by_search(job, job.range.is_orthant() ? "convex" : "hull",
                          [&] { return member_hull_search(job.costs, job.range, job.run); });
}

bool reduce_decisions(const Job& job) {
  const Estimates steps(*job.range.all, job.ledger.remaining().size());
  if (steps.enumeration <= steps.search) return reduce_by_enumeration(job);
  return reduce_by_search(job, "exact",
                          [&] { return decision_search(job.costs, job.range, job.run); });
}

bool reduce_exact(const Job& job) {
  if (!has_discrete_decisions(job.range, job.run)) {
    const bool smallest = reduce_hull(job);
    if (std::ranges::all_of(job.range.members,
                            [](const auto& set) { return set->traits().convex; }))
      return smallest;
    job.ledger.clear_witnesses();
    return job.ledger.remaining().size() == 1;
  }
  // Mixtures are the plainest reasons and survive a time limit, so they are worth a little extra.
  // They must cover the whole union: dropping rows member by member can spoil the minimum.
  // Among many rows, though, the hull can take quadratic time, where a few decisions take linear.
  const std::size_t rows = job.ledger.remaining().size();
  const Estimates steps(*job.range.all, rows);
  const bool is_quicker_alone = rows > 2000 && 10 * steps.enumeration <= steps.hull;
  if (!job.has_tolerance() && !is_quicker_alone && steps.hull <= std::max(2e8, steps.enumeration)) {
    reduce_by_search(job, "hull", [&] { return hull_search(job.costs, *job.range.all, job.run); });
    // Points of the hull are no reason to stay under this criterion.
    job.ledger.clear_witnesses();
  }
  return !job.run.passed() && reduce_decisions(job);
}

/// From cheap to dear. No stage spoils the minimum of a later one, because a row that lies under a
/// mixture is worst only where all of the mixture's rows are.
bool run_cascade(const Job& job) {
  const Criterion criterion = job.range.criterion;
  const bool has_order = is_nonnegative(*job.range.all);
  if (has_order) drop_by_screen(job);
  if (criterion == Criterion::pareto) return reduce_pareto(job);
  drop_duplicates(job);
  if (has_order) drop_plainly_dominated(job);
  if (criterion == Criterion::pairwise) return reduce_pairwise(job);
  // Under a tolerance a middle row can replace two extremes, so only dominated rows may go first.
  if (job.has_tolerance() && Estimates(*job.range.all, job.ledger.remaining().size()).hull < 2e9)
    reduce_pairwise(job);
  return criterion == Criterion::exact ? reduce_exact(job) : reduce_hull(job);
}

std::vector<Witness> witnesses_of(const Job& job) {
  std::vector<Witness> witnesses;
  for (const auto& [row, point] : job.ledger.witnesses()) {
    if (job.range.is_orthant()) {
      witnesses.push_back({row, {{job.costs.unscaled(point_of(point, job.costs.columns())), 1}}});
    } else {
      witnesses.push_back({row, point});
    }
  }
  return witnesses;
}

/// `table` and `range` are the user's, or those of the whole objective.
Reduction reduce_rows(const Table& table, const Range& range, const ReduceOptions& options,
                      const RunControl& run) {
  const Costs costs(table, options.maximize, scaling_for(range));
  const Measure measure(costs, options.absolute);
  const double allowed = measure.perfect() + options.tolerance;
  Ledger ledger(table.rows());
  const Job job{costs, range, run, ledger, options.certificate, measure.challenger(0, allowed)};
  const bool smallest = run_cascade(job);

  Reduction result{.kept = ledger.remaining(),
                   .criterion = range.criterion,
                   .status = run.status(),
                   .guarantee = allowed};
  result.minimum = smallest && result.status == Status::complete;
  if (job.has_tolerance() && result.status == Status::complete) {
    const Yardstick yardstick{range, options.maximize, options.absolute};
    const double achieved =
        excess(table, table.subset(result.kept), yardstick, run, measure.perfect()).bound;
    result.guarantee = std::min(allowed, achieved);
    result.status = run.status();
    result.minimum = result.minimum && result.status == Status::complete;
  }
  if (options.certificate) {
    result.certificate = {.criterion = range.criterion,
                          .maximize = options.maximize,
                          .scenarios = table.rows(),
                          .kept = result.kept,
                          .dropped = ledger.drops(),
                          .tolerance = options.tolerance,
                          .absolute = options.absolute};
    if (!job.has_tolerance()) result.certificate->witnesses = witnesses_of(job);
  }
  return result;
}

}  // namespace

Reduction reduce(const Table& table, const Set& set, const ReduceOptions& options) {
  if (!(options.tolerance >= 0 && options.tolerance < infinity)) {
    throw InputError("the tolerance must be a finite number of 0 or more");
  }
  const RunControl run(options.run);
  ReduceOptions applied = options;
  applied.maximize = options.maximize || set.maximizes();

  Reduction result;
  if (options.tolerance > 0) {
    const WholeObjective whole(table, set, options.criterion, options.absolute, run);
    result = reduce_rows(whole.table(), whole.range(), applied, run);
  } else {
    result = reduce_rows(table, range_of(table, set, options.criterion, run), applied, run);
  }
  if (result.certificate) {
    result.certificate->columns = table.columns();
    result.certificate->detour_costs = set.detour_costs();
  }
  result.seconds = run.seconds();
  const bool is_settled = result.minimum;
  return run.caveats().attached_to(std::move(result), is_settled);
}

}  // namespace suffice
