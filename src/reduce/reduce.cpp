#include "suffice/reduce.hpp"

#include "reduce/stages.hpp"
#include "witness/branching.hpp"
#include "witness/mip_search.hpp"

namespace suffice {
namespace {

bool is_nonnegative(const FeasibleSet& set) {
  for (std::size_t column = 0; column < set.columns(); ++column) {
    if (set.can_be_negative(column)) return false;
  }
  return true;
}

bool reduce_hull(const Job& job) {
  return reduce_by_search(job, job.range.is_orthant() ? "convex" : "hull", [&] {
    return std::make_unique<Game>(job.costs, *job.range.all, job.run);
  });
}

bool reduce_exact(const Job& job) {
  // Up to this many steps, visiting every decision is quicker than a search.
  constexpr double quick_enumeration = 5e6;
  constexpr double steps_per_visit = 100;
  const FeasibleSet& set = *job.range.all;
  const Traits traits = set.traits();

  const bool smallest_for_hull = reduce_hull(job);
  const std::size_t rows = job.ledger.remaining().size();
  if (traits.convex) return smallest_for_hull;
  // Points of the hull are no reason to stay under this criterion.
  job.ledger.clear_witnesses();
  if (job.run.passed()) return false;

  const double steps =
      traits.decisions.value_or(infinity) * (steps_per_visit + static_cast<double>(rows));
  if (steps <= quick_enumeration) return reduce_by_enumeration(job);
  if (traits.fixable) {
    return reduce_by_search(job, "exact",
                            [&] { return std::make_unique<Branching>(job.costs, set, job.run); });
  }
  if (const std::optional<LinearModel> description = set.describe()) {
    return reduce_by_search(job, "exact", [&] {
      return std::make_unique<MipSearch>(job.costs, *description, job.run);
    });
  }
  return traits.decisions ? reduce_by_enumeration(job) : rows == 1;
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

Certificate certify(const Job& job, bool maximize) {
  Certificate certificate{job.range.criterion,    maximize,
                          job.costs.rows(),       job.costs.columns(),
                          job.ledger.remaining(), job.ledger.drops()};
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
  const Costs costs(table, options.maximize,
                    range.is_orthant() ? Costs::Scaling::each_column : Costs::Scaling::whole_table);
  Ledger ledger(table.rows());
  const Job job{costs, range, run, ledger};
  const bool smallest = run_cascade(job);

  Reduction result{
      .kept = ledger.remaining(), .criterion = range.criterion, .status = run.status()};
  result.minimum = smallest && result.status == Status::complete;
  if (options.certificate) result.certificate = certify(job, options.maximize);
  result.seconds = run.seconds();
  return result;
}

}  // namespace suffice
