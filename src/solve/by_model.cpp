#include <algorithm>

#include "sets/solutions.hpp"
#include "solve/member_solver.hpp"
#include "solver/minimize.hpp"
#include "suffice/errors.hpp"

namespace suffice::internal {

Minimax worst_row_of(const Costs& costs, const Panel& rows, double tolerance) {
  const auto piece = [&costs, tolerance](std::size_t row) {
    std::vector<double> values(costs.columns());
    costs.load(row, values);
    return piece_of(values, tolerance);
  };
  return {.typical_cost = costs.typical_cost(),
          .pieces = costs.rows(),
          .columns = costs.columns(),
          .piece = piece,
          .scores = std::bind_front(&Panel::score, &rows)};
}

void solve_by_model(const Task& task, const Region& region, Goal goal) {
  // So that costs which cancel along a ray but for their rounding do not make it a gain.
  constexpr double rounding = 0x1p-50;
  const Costs& costs = task.costs;
  const auto [terms, constant] = task.set.certain_costs();
  const double factor = costs.holds_profits() ? -costs.unit() : costs.unit();
  std::vector<double> certain(region.bounds.size());
  double typical_cost = costs.typical_cost() > 0 ? costs.typical_cost() : infinity;
  for (const auto& [variable, cost] : terms) {
    certain[variable] = factor * cost;
    if (cost != 0) typical_cost = std::min(typical_cost, std::abs(certain[variable]));
  }

  Minimax objective = worst_row_of(costs, task.all_rows, rounding);
  objective.common = piece_of(certain, rounding);
  objective.constant = factor * constant;
  objective.typical_cost = typical_cost < infinity ? typical_cost : 0;
  const ModelSolutions* model = as_model(task.set);
  const std::vector<double> start =
      model != nullptr ? model->first_solution() : std::vector<double>();
  goal.relative_gap = task.incumbent.relative_gap();
  goal.absolute_gap = task.incumbent.absolute_gap();
  goal.cutoff = task.incumbent.cutoff;
  goal.takes_any = goal.cutoff < infinity;
  goal.is_patient = true;
  goal.start = start;
  const Minimum minimum = minimize(region, objective, goal, task.deadline);

  if (minimum.is_unbounded)
    throw UnboundedError("the problem is unbounded: the worst case improves without limit");
  if (!minimum.point && minimum.bound == infinity) {
    throw EmptySetError(std::string("the feasible set is empty") +
                        (minimum.rests_on_solver ? ", by the solver's word" : ""));
  }
  if (minimum.is_one_mixture) task.incumbent.mixture = minimum.pieces;
  if (!minimum.point) return task.incumbent.raise_bound(minimum.bound);
  Decision decision;
  std::vector<Term> others;
  for (const Term& term : nonzeros(*minimum.point))
    (term.index < costs.columns() ? decision : others).push_back(term);
  task.incumbent.offer(decision, cost_of(others, certain) + objective.constant, others);
  // The incumbent counts without the tolerances and the wide arithmetic.
  task.incumbent.raise_bound(minimum.bound >= minimum.value ? task.incumbent.objective()
                                                            : minimum.bound);
}

}  // namespace suffice::internal
