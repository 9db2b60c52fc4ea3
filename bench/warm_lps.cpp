// The baseline for `reduce` on a model: Clarkson's method with one warm LP a row over the
// relaxation, on the same HiGHS.
//
//     warm_lps SECONDS [within D OPTIMUM] TABLE model FILE
//     warm_lps SECONDS [within D OPTIMUM] TABLE paths ARCS FROM TO
//
// The LP is  max row . x - t  with  kept[k] . x <= t,  so only its objective changes from row to
// row. Where the row leads, the worst row at that x is kept and the LP is solved again. With a
// level, t plus the certain costs is at most D |OPTIMUM| worse than the optimum.
//
// Prints the rows kept, which include those that are undecided at the time limit, as JSON.

#include <algorithm>
#include <cmath>
#include <iostream>

#include "baseline.hpp"
#include "core/run_control.hpp"
#include "robust_model.hpp"
#include "solver/solver.hpp"

namespace suffice {
using namespace internal;
namespace {

/// Smaller leads, as a share of the worst case or of 1, count as ties.
constexpr double tie = 1e-9;

struct Tally {
  std::size_t kept = 0;
  std::size_t undecided = 0;
  std::size_t lps = 0;
};

Solver relaxation_up_to(double level, const RobustModel& problem) {
  LinearModel model = problem.model;
  for (Variable& variable : model.variables) variable.integer = false;
  if (level < infinity)
    model.constraints.push_back({problem.objective(), -infinity, level - problem.certain.constant});
  Solver solver(model);
  solver.set_cost(problem.worst_case(), 1);
  return solver;
}

Tally reduce_by_lps(const RobustModel& problem, double level, const RunControl& clock) {
  Solver solver = relaxation_up_to(level, problem);
  Tally tally;
  std::vector<bool> is_kept(problem.table.rows());
  const auto keep = [&](std::size_t row) {
    solver.add_constraint({problem.lead_of(row), -infinity, 0});
    is_kept[row] = true;
    ++tally.kept;
  };
  keep(problem.row_with_worst_total());
  std::vector<double> costs(problem.table.columns());
  for (std::size_t row = 0; row < is_kept.size(); ++row) {
    std::ranges::transform(problem.table.row(row), costs.begin(),
                           [&](double value) { return -problem.sign * value; });
    solver.set_costs(costs);
    while (!is_kept[row]) {
      const SolverResult result = solver.solve(clock);
      if (result.outcome == SolverResult::Outcome::stopped) {
        ++tally.undecided;
        break;
      }
      ++tally.lps;
      if (result.outcome != SolverResult::Outcome::optimal) {
        keep(row);
        break;
      }
      if (-result.objective <= tie * std::max(1.0, std::abs(result.values.back()))) break;
      const std::vector<double> scores = problem.scores(result.values);
      const auto worst =
          static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin());
      keep(is_kept[worst] ? row : worst);
    }
  }
  return tally;
}

}  // namespace

void run_baseline(const std::vector<std::string>& words) {
  const bool has_level = words.at(2) == "within";
  const double optimum = has_level ? std::stod(words.at(4)) : 0;
  const double slack = has_level ? (std::stod(words[3]) + tie) * std::abs(optimum) : infinity;
  const RobustModel problem(std::span{words}.subspan(has_level ? 5 : 2));
  const RunControl clock({.time_limit = std::stod(words[1])});
  const auto [kept, undecided, lps] = reduce_by_lps(problem, problem.sign * optimum + slack, clock);
  std::cout << "{\"seconds\": " << clock.seconds() << ", \"kept\": " << kept + undecided
            << ", \"undecided\": " << undecided << ", \"lps\": " << lps << "}\n";
}

}  // namespace suffice
