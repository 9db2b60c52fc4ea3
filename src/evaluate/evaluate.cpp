#include "suffice/evaluate.hpp"

#include "core/text.hpp"
#include "evaluate/comparison.hpp"
#include "suffice/front_end.hpp"
#include "witness/search.hpp"

namespace suffice {
using namespace internal;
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
  const Problem problem(table, set,
                        {.criterion = options.criterion,
                         .maximize = options.maximize,
                         .absolute = options.absolute,
                         .is_measured = true},
                        run);
  const Table shown = problem.extend(in_columns_of(table, small));

  const RunControl first_part(run.part(0.75), run);
  const Excess optimism = excess(problem, problem.table(), shown, first_part);
  run.log("optimism", shortest(optimism.bound));
  const double pessimism = excess(problem, shown, problem.table(), run).bound;
  run.log("pessimism", shortest(pessimism));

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
                 .criterion = problem.criterion,
                 .status = std::max(run.status(), first_part.status()),
                 .seconds = run.seconds()});
}

}  // namespace suffice
