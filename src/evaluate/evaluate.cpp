#include "suffice/evaluate.hpp"

#include "evaluate/comparison.hpp"
#include "sets/names.hpp"
#include "sets/whole_objective.hpp"
#include "witness/search.hpp"

namespace suffice {
namespace {

/// If x is optimal for the small table S and y for the full one U, then
/// F_U(x) <= optimism F_S(x) <= optimism F_S(y) <= optimism pessimism F_U(y).
double guarantee_from(double optimism, double pessimism, bool absolute) {
  if (optimism == infinity || pessimism == infinity) return infinity;
  return absolute ? std::max(0.0, optimism + pessimism) : std::max(1.0, optimism * pessimism);
}

}  // namespace

Evaluation evaluate(const Table& table, const Table& small, const Set& set,
                    const EvaluateOptions& options) {
  const RunControl run(options.run);
  const WholeObjective whole(table, set, options.criterion, options.absolute, run);
  const Table shown = whole.extend(in_columns_of(table, small));
  const Yardstick yardstick{whole.range(), options.maximize || set.maximizes(), options.absolute};

  const RunControl first_part(run.part(0.75), run);
  const Excess optimism = excess(whole.table(), shown, yardstick, first_part);
  const double pessimism = excess(shown, whole.table(), yardstick, run).bound;

  Decision worst = point_of(optimism.point, shown.columns());
  double largest = 0;
  for (const Term& term : worst) largest = std::max(largest, std::abs(term.value));
  std::erase_if(worst, [&](const Term& term) {
    return term.index >= table.columns() || std::abs(term.value) < 1e-12 * largest;
  });
  return run.caveats().attached_to(
      Evaluation{.optimism = optimism.bound,
                 .pessimism = pessimism,
                 .guarantee = guarantee_from(optimism.bound, pessimism, options.absolute),
                 .worst_scenario = optimism.row,
                 .worst_decision = std::move(worst),
                 .criterion = whole.range().criterion,
                 .status = std::max(run.status(), first_part.status()),
                 .seconds = run.seconds()});
}

}  // namespace suffice
