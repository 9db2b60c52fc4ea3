#include <queue>

#include "core/kernels.hpp"
#include "core/running_scores.hpp"
#include "evaluate/comparison.hpp"

namespace suffice {

void bound_by_enumeration(Comparison& comparison) {
  constexpr std::size_t most_weak_points = 1000;
  using Entry = std::pair<double, Decision>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> weakest;

  RunningScores scores(comparison.costs, row_numbers(0, comparison.costs.rows()));
  const std::size_t true_rows = comparison.true_rows.size();
  std::size_t visited = 0;
  bool finished = true;
  comparison.range.all->enumerate([&](std::span<const Term> decision) {
    const std::span<const double> costs = scores.score(decision);
    const double figure = comparison.measure.figure(
        kernels().maximum(costs.data(), true_rows),
        kernels().maximum(costs.data() + true_rows, costs.size() - true_rows));
    if (weakest.size() < most_weak_points || figure > weakest.top().first) {
      weakest.emplace(figure, Decision(decision.begin(), decision.end()));
      if (weakest.size() > most_weak_points) weakest.pop();
    }
    return finished = ++visited % 256 != 0 || !comparison.run.passed();
  });
  for (; !weakest.empty(); weakest.pop()) comparison.visit({{weakest.top().second, 1}});

  Excess& result = comparison.result;
  if (finished)
    result.bound = result.attained > -infinity ? result.attained : comparison.measure.perfect();
}

}  // namespace suffice
