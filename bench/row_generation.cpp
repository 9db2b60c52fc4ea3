// The baseline for `solve` on a model: row generation on one warm HiGHS, with our default gap. It
// starts from the row with the worst total, and adds the three worst rows each round.
//
//     row_generation SECONDS TABLE model FILE
//     row_generation SECONDS TABLE paths ARCS FROM TO
//
// Prints the optimum, or null if it was not reached, the rounds and the rows used, as JSON.

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>

#include "baseline.hpp"
#include "core/indices.hpp"
#include "core/run_control.hpp"
#include "robust_model.hpp"
#include "solver/solver.hpp"

namespace suffice {
using namespace internal;
namespace {

struct Generation {
  std::optional<double> optimum;
  std::size_t rounds = 0;
  Rows rows;
};

Rows three_worst(std::span<const double> scores) {
  Rows worst(std::min<std::size_t>(3, scores.size()));
  const auto score = [&](std::size_t row) { return scores[row]; };
  std::ranges::partial_sort_copy(row_numbers(0, scores.size()), worst, std::greater{}, score,
                                 score);
  return worst;
}

Generation generate(const RobustModel& problem, const RunControl& clock) {
  const double gap = SolveOptions{}.gap;
  Solver solver(problem.model);
  for (const auto& [variable, cost] : problem.objective()) solver.set_cost(variable, cost);
  Generation done;
  for (Rows added{problem.row_with_worst_total()}; !added.empty();) {
    for (const std::size_t row : added) {
      solver.add_constraint({problem.lead_of(row), -infinity, 0});
      done.rows.push_back(row);
    }
    ++done.rounds;
    const SolverResult result = solver.solve(clock, {.relative_gap = gap});
    if (result.outcome != SolverResult::Outcome::optimal) break;

    const std::vector<double> scores = problem.scores(result.values);
    const double shown = result.values[problem.worst_case()];
    const double certain = result.objective - shown + problem.certain.constant;
    added = three_worst(scores);
    const double objective = certain + scores[added[0]];
    std::erase_if(added, [&](std::size_t row) {
      return scores[row] <= shown + gap * std::abs(objective) ||
             std::ranges::count(done.rows, row) > 0;
    });
    if (added.empty()) done.optimum = problem.sign * objective;
  }
  return done;
}

}  // namespace

void run_baseline(const std::vector<std::string>& words) {
  const double seconds = std::stod(words.at(1));
  const RobustModel problem(std::span{words}.subspan(2));
  const RunControl clock({.time_limit = seconds});
  const auto [optimum, rounds, rows] = generate(problem, clock);
  std::cout << std::setprecision(15) << "{\"seconds\": " << clock.seconds()
            << ", \"rounds\": " << rounds << ", \"rows\": " << rows.size() << ", \"objective\": ";
  if (optimum) {
    std::cout << *optimum << "}\n";
  } else {
    std::cout << "null}\n";
  }
}

}  // namespace suffice
