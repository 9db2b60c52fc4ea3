// The baseline: the reduction MIPs of Fairbrother, Goerigk and Khosravi, on the same HiGHS.
//
//     paper_mips TABLE ARCS FROM TO CRITERION SECONDS
//
// Prints the size of the smallest set and the time that the solver took, as JSON.

#include <cmath>
#include <iostream>

#include "baseline.hpp"
#include "core/run_control.hpp"
#include "solver/solver.hpp"
#include "suffice/suffice.hpp"

namespace suffice {
using namespace internal;
namespace {

/// Adds the dual of "the mixture is at least as bad as the row on all of `flow`". Its constraints
/// are those for x >= 0, one per column, with a free price on each of the flow's equations.
void add_prices(const LinearModel& flow, std::vector<Constraint>& columns, LinearModel& model) {
  Constraint value{.lower = 0};
  for (const Constraint& equation : flow.constraints) {
    const std::size_t price = model.variables.size();
    model.variables.push_back({-infinity, infinity});
    value.terms.push_back({price, equation.lower});
    for (const auto& [column, factor] : equation.terms)
      columns[column].terms.push_back({price, -factor});
  }
  model.constraints.push_back(value);
}

/// The first variables say which rows are kept.
LinearModel reduction_mip(const Table& table, const LinearModel& flow, Criterion criterion) {
  const bool one_row = criterion == Criterion::pareto || criterion == Criterion::pairwise;
  const bool uses_set = criterion == Criterion::pairwise || criterion == Criterion::hull;
  LinearModel model{std::vector<Variable>(table.rows(), {0, 1, true})};
  for (std::size_t row = 0; row < table.rows(); ++row) {
    Constraint total{.lower = 1, .upper = 1};
    std::vector<Constraint> columns;
    for (const double cost : table.row(row)) columns.push_back({.lower = cost});
    // The paper prints this sum as running over the covered rows. It runs over the covering ones.
    for (std::size_t other = 0; other < table.rows(); ++other) {
      const std::size_t weight = model.variables.size();
      model.variables.push_back({0, 1, one_row});
      model.constraints.push_back({.terms = {{weight, 1}, {other, -1}}, .upper = 0});
      total.terms.push_back({weight, 1});
      for (std::size_t column = 0; column < table.columns(); ++column) {
        columns[column].terms.push_back({weight, table.row(other)[column]});
      }
    }
    if (uses_set) add_prices(flow, columns, model);
    model.constraints.push_back(total);
    model.constraints.insert(model.constraints.end(), columns.begin(), columns.end());
  }
  return model;
}

}  // namespace

void run_baseline(const std::vector<std::string>& words) {
  const Table table = read_table(words.at(1));
  const Paths paths(table, read_arcs(words.at(2)), words.at(3), words.at(4));
  Solver solver(
      reduction_mip(table, *paths.members()[0]->describe(), parse_criterion(words.at(5))));
  solver.set_costs(std::vector<double>(table.rows(), 1));

  const RunControl clock({.time_limit = std::stod(words.at(6))});
  const SolverResult solution = solver.solve(clock);
  std::cout << "{\"seconds\": " << clock.seconds() << ", \"kept\": ";
  if (solution.outcome == SolverResult::Outcome::optimal) {
    std::cout << std::lround(solution.objective) << "}\n";
  } else {
    std::cout << "null}\n";
  }
}

}  // namespace suffice
