#include "suffice/evaluate.hpp"

#include "evaluate/comparison.hpp"
#include "sets/names.hpp"
#include "sets/whole_objective.hpp"
#include "witness/search.hpp"

namespace suffice {
namespace {

double guarantee_from(double optimism, double pessimism, bool absolute) {
  if (optimism == infinity || pessimism == infinity) return infinity;
  if (absolute) return std::max(0.0, optimism + std::max(0.0, pessimism));
  return std::max(1.0, optimism * std::max(1.0, pessimism));
}

}  // namespace

Evaluation evaluate(const Table& table, const Table& small, const Set& set,
                    const EvaluateOptions& options) {
  const RunControl run(options.run);
  const WholeObjective whole(table, set, options.criterion, options.absolute, run);
  const Table shown = whole.extend(in_columns_of(table, small));
  const Yardstick yardstick{whole.range(), options.maximize || set.maximizes(), options.absolute};

  const RunControl first_part(run.part(0.75));
  const Excess optimism = excess(whole.table(), shown, yardstick, first_part);

  // Pessimism adds to the guarantee only if it is above perfect, so the hull's bound often does.

  Yardstick over_hull = yardstick;
  if (over_hull.range.criterion == Criterion::exact) over_hull.range.criterion = Criterion::hull;
  double pessimism = excess(shown, whole.table(), over_hull, run).bound;
  if (yardstick.range.criterion == Criterion::exact && pessimism > (options.absolute ? 0 : 1)) {
    pessimism = std::min(pessimism, excess(shown, whole.table(), yardstick, run).bound);
  }

  Decision worst = point_of(optimism.point, shown.columns());
  double largest = 0;
  for (const Term& term : worst) largest = std::max(largest, std::abs(term.value));
  std::erase_if(worst, [&](const Term& term) {
    return term.index >= table.columns() || std::abs(term.value) < 1e-12 * largest;
  });
  return {.optimism = optimism.bound,
          .pessimism = pessimism,
          .guarantee = guarantee_from(optimism.bound, pessimism, options.absolute),
          .worst_scenario = optimism.row,
          .worst_decision = std::move(worst),
          .criterion = whole.range().criterion,
          .status = std::max(run.status(), first_part.status()),
          .seconds = run.seconds()};
}

}  // namespace suffice
