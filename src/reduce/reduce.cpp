#include "suffice/reduce.hpp"

#include "reduce/stages.hpp"
#include "witness/searches.hpp"

namespace suffice {
namespace {

bool is_nonnegative(const FeasibleSet& set) {
  for (std::size_t column = 0; column < set.columns(); ++column) {
    if (set.can_be_negative(column)) return false;
  }
  return true;
}

bool reduce_hull(const Job& job) {
  return reduce_by_search(job, job.range.is_orthant() ? "convex" : "hull",
                          [&] { return member_hull_search(job.costs, job.range, job.run); });
}

/// Rough step counts of the ways to `exact`, for the rows that remain.
struct Estimates {
  explicit Estimates(const Job& job) {
    const Traits traits = job.range.all->traits();
    const auto rows = static_cast<double>(job.ledger.remaining().size());
    enumeration = traits.decisions.value_or(infinity) * (100 + rows);
    hull = 20 * rows * traits.oracle_steps;
    search = std::max(5e6, 10 * hull);
  }

  double enumeration;
  double hull;
  double search;
};

bool reduce_exact(const Job& job) {
  const std::vector<Set::Member>& members = job.range.members;
  if (std::ranges::all_of(members, [](const auto& set) { return set->traits().convex; })) {
    return reduce_hull(job);
  }
  if (!std::ranges::all_of(members, [](const auto& set) { return is_searchable(*set); })) {
    reduce_hull(job);
    job.ledger.clear_witnesses();
    return job.ledger.remaining().size() == 1;
  }

  // Mixtures are the plainest reasons and survive a time limit, so they are worth a little extra.
  // They must cover the whole union: dropping rows member by member can spoil the minimum.
  if (const Estimates steps(job); steps.hull <= std::max(2e8, steps.enumeration)) {
    reduce_by_search(job, "hull", [&] { return hull_search(job.costs, *job.range.all, job.run); });
    // Points of the hull are no reason to stay under this criterion.
    job.ledger.clear_witnesses();
    if (job.run.passed()) return false;
  }
  if (const Estimates steps(job); steps.enumeration <= steps.search)
    return reduce_by_enumeration(job);
  return reduce_by_search(job, "exact",
                          [&] { return decision_search(job.costs, job.range, job.run); });
}

/// From cheap to dear. No stage spoils the minimum of a later one, because a row that lies under a
/// mixture is worst only where all of the mixture's rows are.
bool run_cascade(const Job& job) {
  const Criterion criterion = job.range.criterion;
  if (criterion == Criterion::pareto) return reduce_pareto(job);
  drop_duplicates(job);
  if (is_nonnegative(*job.range.all)) drop_plainly_dominated(job);
  if (criterion == Criterion::pairwise) return reduce_pairwise(job);
  return criterion == Criterion::exact ? reduce_exact(job) : reduce_hull(job);
}

Certificate certify(const Job& job, const Set& set, bool maximize) {
  Certificate certificate{job.range.criterion,    maximize,
                          job.costs.rows(),       job.costs.columns(),
                          job.ledger.remaining(), job.ledger.drops()};
  certificate.detour_costs = set.detour_costs();
  for (const auto& [row, point] : job.ledger.witnesses()) {
    if (job.range.is_orthant()) {
      const Decision decision = job.costs.unscaled(point_of(point, job.costs.columns()));
      certificate.witnesses.push_back({row, {{decision, 1}}});
    } else {
      certificate.witnesses.push_back({row, point});
    }
  }
  return certificate;
}

}  // namespace

Reduction reduce(const Table& table, const Set& set, const ReduceOptions& options) {
  const RunControl run(options.run);
  const Range range = range_of(table, set, options.criterion, run);
  const bool maximize = options.maximize || set.maximizes();
  const Costs costs(table, maximize,
                    range.is_orthant() ? Costs::Scaling::each_column : Costs::Scaling::whole_table);
  Ledger ledger(table.rows());
  const Job job{costs, range, run, ledger, options.certificate};
  const bool smallest = run_cascade(job);

  Reduction result{
      .kept = ledger.remaining(), .criterion = range.criterion, .status = run.status()};
  result.minimum = smallest && result.status == Status::complete;
  if (options.certificate) result.certificate = certify(job, set, maximize);
  result.seconds = run.seconds();
  return result;
}

}  // namespace suffice
