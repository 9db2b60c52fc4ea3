// The baseline for `convex` and `hull`: Clarkson's method with one warm LP on the same HiGHS.
//
//     clarkson SECONDS TABLE [P]
//
// With P, x ranges over the hull of the selections of P columns, and otherwise over all x >= 0. The
// LP is in mixture form, so it has a row for each column of the table, changes only its right-hand
// side from one test to the next, and gains a variable for each kept row:
//
//     min  P t + sum(u)   with   t + u[i] + sum(weight[k] kept[k][i]) >= row[i],  sum(weight) = 1
//
// Rows below a kept row skip the LP. Prints the rows kept, or null if time ran out, as JSON.

#include <algorithm>
#include <iostream>
#include <numeric>

#include "baseline.hpp"
#include "core/costs.hpp"
#include "core/run_control.hpp"
#include "solver/solver.hpp"
#include "suffice/suffice.hpp"

namespace suffice {
using namespace internal;
namespace {

/// Variable 0 is t, and for selections the u follow.
Solver mixture_lp(std::size_t columns, std::optional<double> count) {
  LinearModel model{{{-infinity, infinity}}, std::vector<Constraint>(columns, {{{0, 1}}})};
  for (std::size_t column = 0; count && column < columns; ++column) {
    model.constraints[column].terms.push_back({model.variables.size(), 1});
    model.variables.emplace_back();
  }
  model.constraints.push_back({{}, 1, 1});
  std::vector<double> costs(model.variables.size(), 1);
  costs[0] = count.value_or(1);
  Solver solver(model);
  solver.set_costs(costs);
  return solver;
}

std::size_t worst_row(const Table& table, std::span<const double> point) {
  const Decision amounts = nonzeros(point.first(table.columns()));
  std::vector<double> scores;
  scores.reserve(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row)
    scores.push_back(cost_of(amounts, table.row(row)));
  return static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin());
}

std::optional<std::size_t> count_kept(const Table& table, std::optional<double> count,
                                      const RunControl& clock) {
  const std::size_t columns = table.columns();
  Solver solver = mixture_lp(columns, count);
  Rows kept;
  const auto keep = [&](std::size_t row) {
    std::vector<Term> entries = nonzeros(table.row(row));
    entries.push_back({columns, 1});
    solver.add_variable({}, entries);
    kept.push_back(row);
  };
  keep(worst_row(table, std::vector<double>(columns, 1)));
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto lies_above = [&](std::size_t other) {
      return std::ranges::equal(table.row(other), table.row(row), std::greater_equal{});
    };
    if (std::ranges::any_of(kept, lies_above)) continue;
    for (std::size_t column = 0; column < columns; ++column)
      solver.set_constraint_bounds(column, table.row(row)[column], infinity);
    while (kept.back() != row) {
      const SolverResult result = solver.solve(clock);
      if (result.outcome != SolverResult::Outcome::optimal) return std::nullopt;
      if (result.objective <= 1e-9) break;
      const std::size_t worst = worst_row(table, result.duals);
      keep(std::ranges::count(kept, worst) == 0 ? worst : row);
    }
  }
  return kept.size();
}

}  // namespace

void run_baseline(const std::vector<std::string>& words) {
  const Table table = read_table(words.at(2));
  const RunControl clock({.time_limit = std::stod(words.at(1))});
  const auto kept = count_kept(
      table, words.size() > 3 ? std::optional(std::stod(words[3])) : std::nullopt, clock);
  std::cout << "{\"seconds\": " << clock.seconds()
            << ", \"kept\": " << (kept ? std::to_string(*kept) : "null") << "}\n";
}

}  // namespace suffice
