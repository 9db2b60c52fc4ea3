#include "core/kernels.hpp"
#include "solve/member_solver.hpp"

namespace suffice::internal {

void solve_by_enumeration(const Task& task, RunningScores& scores) {
  std::size_t visited = 0;
  bool finished = true;
  task.set.enumerate([&](std::span<const Term> decision) {
    const std::span<const double> costs = scores.score(decision);
    if (kernels().maximum(costs.data(), costs.size()) < task.incumbent.objective()) {
      task.incumbent.offer({decision.begin(), decision.end()});
    }
    return finished = ++visited % 1024 != 0 || !task.deadline.passed();
  });
  if (finished) task.incumbent.raise_bound(task.incumbent.objective());
}

}  // namespace suffice::internal
