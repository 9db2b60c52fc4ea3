// The baseline for `solve`: one MIP that holds every row, on the same HiGHS and with the same gap.
//
//     one_mip SECONDS min|max TABLE select P
//     one_mip SECONDS min|max TABLE paths ARCS FROM TO
//
// Paths get a plain flow model, which is exact for positive costs. Prints the optimum, or null if
// time ran out, and the time for building and solving, as JSON.

#include <iomanip>
#include <iostream>

#include "baseline.hpp"
#include "core/run_control.hpp"
#include "sets/graph.hpp"
#include "solver/solver.hpp"
#include "suffice/suffice.hpp"

namespace suffice {
using namespace internal;
namespace {

LinearModel plain_model(const Table& table, const std::vector<std::string>& words) {
  if (words.at(4) == "select")
    return *Select(table, std::stoul(words.at(5))).members()[0]->describe();
  const Graph graph(table, read_arcs(words.at(5)), false);
  LinearModel model{std::vector<Variable>(table.columns(), {0, 1, true}),
                    std::vector<Constraint>(graph.node_count(), {{}, 0, 0})};
  for (const auto& [from, to, column] : graph.links()) {
    model.constraints[from].terms.push_back({column, 1});
    model.constraints[to].terms.push_back({column, -1});
  }
  for (const auto& [node, supply] : {std::pair(words.at(6), 1.0), std::pair(words.at(7), -1.0)}) {
    Constraint& balance = model.constraints[graph.node(node)];
    balance.lower = balance.upper = supply;
  }
  return model;
}

}  // namespace

void run_baseline(const std::vector<std::string>& words) {
  const Table table = read_table(words.at(3));
  const double sign = words.at(2) == "max" ? -1 : 1;
  LinearModel model = plain_model(table, words);

  const RunControl clock({.time_limit = std::stod(words.at(1))});
  model.variables.push_back({-infinity, infinity});
  for (std::size_t row = 0; row < table.rows(); ++row) {
    Constraint& scenario =
        model.constraints.emplace_back(Constraint{{{table.columns(), -1}}, -infinity, 0});
    for (std::size_t column = 0; column < table.columns(); ++column)
      scenario.terms.push_back({column, sign * table.row(row)[column]});
  }
  Solver solver(model);
  solver.set_cost(table.columns(), 1);
  const SolverResult result = solver.solve(clock, {.relative_gap = 1e-6});
  std::cout << std::setprecision(12) << "{\"seconds\": " << clock.seconds() << ", \"objective\": ";
  if (result.outcome == SolverResult::Outcome::optimal) {
    std::cout << sign * result.objective << "}\n";
  } else {
    std::cout << "null}\n";
  }
}

}  // namespace suffice
