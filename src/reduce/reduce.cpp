#include "suffice/reduce.hpp"

#include "core/text.hpp"
#include "evaluate/comparison.hpp"
#include "recourse/generation.hpp"
#include "reduce/risk.hpp"
#include "reduce/stages.hpp"
#include "verify/recording.hpp"

namespace suffice {
using namespace internal;
namespace {

/// In the table's own units.
Blend unscaled(const Job& job, const Blend& point) {
  if (!job.problem.is_orthant()) return point;
  return {{job.costs.unscaled(point_of(point, job.costs.columns())), 1}};
}

std::vector<Witness> witnesses_of(const Job& job) {
  std::vector<Witness> witnesses;
  for (const auto& [row, point] : job.ledger.witnesses())
    witnesses.push_back({row, unscaled(job, point)});
  return witnesses;
}

/// The points that `minimum` needs besides the witnesses, and the solutions that go with either.
ProofRecord record_of(const Job& job, const std::vector<Witness>& witnesses, bool is_minimum) {
  ProofRecord record;
  std::set<Decision> known;
  const auto is_new = [&](const Blend& blend) {
    const auto [point, is_first] = known.insert(point_of(blend, job.costs.columns()));
    if (is_first && job.ledger.solutions.contains(*point))
      record.solutions.push_back(job.ledger.solutions.at(*point));
    return is_first;
  };
  for (const Witness& witness : witnesses) is_new(witness.point);
  if (!is_minimum) return record;
  for (const Blend& point : job.ledger.points) {
    Blend own = unscaled(job, point);
    if (is_new(own)) record.points.push_back({0, std::move(own)});
  }
  return record;
}

}  // namespace

Reduction internal::reduce_rows(const Problem& posed, bool wants_certificate,
                                const RunControl& run) {
  Problem problem = posed;
  const Table& table = problem.table();
  const Costs costs = problem.costs_of(table);
  const Levels levels = problem.within ? find_levels(problem, costs, run) : Levels();
  problem.levels = levels.levels;
  const Measure measure = problem.measure_of(costs);
  const double allowed = measure.perfect() + problem.tolerance;
  Ledger ledger(table.rows());
  ConvexFallback fallback(problem, wants_certificate, run);
  const Job job{problem, costs, run, ledger, wants_certificate, measure.challenger(0, allowed),
                fallback};
  const bool smallest = run_cascade(job);

  Reduction result{
      .kept = ledger.remaining(), .criterion = problem.criterion, .guarantee = allowed};
  const bool falls_back = run.status() != Status::complete && fallback.reduction &&
                          fallback.reduction->kept.size() < result.kept.size();
  if (falls_back) result.kept = fallback.reduction->kept;
  if (job.has_tolerance() && run.status() == Status::complete) {
    const double achieved =
        excess(problem, table, table.subset(result.kept), run, measure.perfect()).bound;
    result.guarantee = std::min(allowed, achieved);
    run.log("guarantee", shortest(result.guarantee));
  }
  result.status = std::max(run.status(), levels.status);
  result.minimum = smallest && levels.is_exact && result.status == Status::complete;
  // At a level that is too high, more rows are needed than at the true one.
  if (!levels.is_exact) ledger.needed = 1;
  for (const Level& level : levels.levels) result.levels.push_back(costs.as_given(level.value));
  result.needed = result.minimum ? result.kept.size() : std::min(ledger.needed, result.kept.size());
  if (wants_certificate) {
    result.certificate = {
        .criterion = problem.criterion,
        .maximize = problem.maximize,
        .scenarios = table.rows(),
        .kept = result.kept,
        .dropped = falls_back ? fallback.reduction->certificate->dropped : ledger.drops(),
        .tolerance = problem.tolerance,
        .absolute = problem.absolute,
        .within = problem.within};
    for (const Level& level : levels.levels)
      result.certificate->levels.push_back({costs.as_given(level.value), level.best});
    if (!job.has_tolerance() && !falls_back) result.certificate->witnesses = witnesses_of(job);
    result.certificate->record = std::make_shared<ProofRecord>(
        record_of(job, result.certificate->witnesses, result.minimum && result.kept.size() > 1));
  }
  return result;
}

Reduction reduce(const Table& table, const Set& set, const ReduceOptions& options) {
  require_valid_confidence(table, set, options);
  const RunControl run(options.run);
  const Problem problem(table, set,
                        {.criterion = options.criterion,
                         .maximize = options.maximize,
                         .absolute = options.absolute,
                         .tolerance = options.tolerance,
                         .within = options.within,
                         .is_criterion_firm = options.is_criterion_firm},
                        run);
  for (const Set::Member& member : set.members()) {
    if (const TwoStageModel* model = as_two_stage(*member))
      require_decision({*model, table, 1}, run);
  }
  Reduction result = reduce_rows(problem, options.certificate, run);
  result.criterion_reason = problem.criterion_reason;
  if (result.certificate) {
    result.certificate->columns = table.columns();
    result.certificate->detour_costs = set.detour_costs();
    complete_record(*result.certificate, problem, set, run);
  }
  if (options.confidence)
    result.risk = risk_of(result.kept.size(), table.rows(), *options.confidence);
  result.seconds = run.seconds();
  const bool is_settled = result.minimum;
  return run.caveats().attached_to(std::move(result), is_settled);
}

}  // namespace suffice
