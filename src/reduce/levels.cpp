#include "core/text.hpp"
#include "reduce/stages.hpp"
#include "solve/member_solver.hpp"

namespace suffice::internal {

Levels find_levels(const Problem& problem, const Costs& costs, const RunControl& run) {
  const RunControl part(run.part(0.5), run);
  const RunControl last_resort({.time_limit = part.seconds_left() + 0.5}, run);
  MemberSolver solver(problem, problem.table(), 0, part);
  const auto level_at = [&](double optimum) {
    const double size = problem.absolute ? costs.unit() : std::abs(optimum);
    return optimum + *problem.within * size;
  };
  Levels found{std::vector<Level>(problem.members.size())};
  std::atomic<bool> is_exact = true;
  part.for_each(problem.members.size(), 1e5, [&](std::size_t at, std::size_t worker) {
    const Incumbent incumbent = solver.solve(*problem.members[at], worker, last_resort);
    if (!incumbent.is_closed()) is_exact = false;
    if (!incumbent.decision()) return;
    // With a share above 1, a lower optimum can have a higher level.
    const bool is_rising = problem.absolute || *problem.within <= 1;
    if (!is_rising && incumbent.bound() == -infinity) return;
    const double lowest =
        is_rising || incumbent.is_closed() ? incumbent.objective() : incumbent.bound();
    const double value = std::max(level_at(incumbent.objective()), level_at(lowest));
    if (value == infinity) return;
    Decision best = *incumbent.decision();
    std::ranges::sort(best);
    const double size =
        costs.unit() * worst_case_of(problem.table(), best, problem.maximize).involved;
    found.levels[at] = {value, size, std::move(best), incumbent.mixture};
  });
  found.is_exact = is_exact;
  found.status = part.status();
  run.log("levels", count_of(found.levels.size(), found.is_exact ? "exact level" : "safe level"));
  return found;
}

}  // namespace suffice::internal
