#include "suffice/evaluate.hpp"

#include "core/text.hpp"
#include "evaluate/comparison.hpp"
#include "evaluate/convex_fallback.hpp"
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

struct BothWays {
  /// No other bound could do better, beyond the accuracy of the search.
  bool is_settled() const {
    const auto is_tight = [](const Excess& way) { return way.bound <= way.attained * (1 + 1e-6); };
    return status == Status::complete && is_tight(optimism) && is_tight(pessimism);
  }

  /// Takes the bounds for a wider range where they are lower, but not its points.
  void cap_by(const BothWays& wider) {
    optimism.bound = std::min(optimism.bound, wider.optimism.bound);
    pessimism.bound = std::min(pessimism.bound, wider.pessimism.bound);
    status = std::max(status, wider.status);
  }

  Excess optimism;
  Excess pessimism;
  Status status;
};

BothWays compare(const Problem& problem, const Table& shown, const RunControl& run) {
  const std::string range = " under " + std::string(to_string(problem.criterion));
  const RunControl first_part(run.part(0.75), run);
  Excess optimism = excess(problem, problem.table(), shown, first_part);
  run.log("optimism", shortest(optimism.bound) + range);
  Excess pessimism = excess(problem, shown, problem.table(), run);
  run.log("pessimism", shortest(pessimism.bound) + range);
  return {std::move(optimism), std::move(pessimism), std::max(run.status(), first_part.status())};
}

/// The time limit decides only when `convex` runs, so a complete result does not depend on it.
BothWays compare_with_fallback(const Problem& problem, const Table& shown, const RunControl& run) {
  const auto under_convex = [&](double share) {
    return compare(problem.under(Criterion::convex, run), shown, RunControl(run.part(share), run));
  };
  std::optional<BothWays> convex;
  if (convex_goes_first(problem, run)) convex = under_convex(2.0 / 3);
  BothWays result = compare(problem, shown, run);
  if (!can_fall_back(problem) || result.is_settled()) return result;
  if (!convex && run.status() == Status::complete) convex = under_convex(1);
  if (convex) result.cap_by(*convex);
  return result;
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

  const auto [optimism, pessimism, status] = compare_with_fallback(problem, shown, run);

  Decision worst = point_of(optimism.point, shown.columns());
  double largest = 0;
  for (const Term& term : worst) largest = std::max(largest, std::abs(term.value));
  std::erase_if(worst, [&](const Term& term) {
    return term.index >= table.columns() || std::abs(term.value) < 1e-12 * largest;
  });
  return run.caveats().attached_to(
      Evaluation{.optimism = optimism.bound,
                 .pessimism = pessimism.bound,
                 .guarantee = guarantee_from(optimism.bound, pessimism.bound, options.absolute),
                 .worst_scenario = optimism.row,
                 .worst_decision = std::move(worst),
                 .criterion = problem.criterion,
                 .status = status,
                 .seconds = run.seconds()});
}

}  // namespace suffice
