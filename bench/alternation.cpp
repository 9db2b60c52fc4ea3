// The baseline for K representatives: Goerigk and Khosravi's alternation between two LPs, in the
// compact dual form and on the same HiGHS.
//
//     alternation TABLE K select P
//     alternation TABLE K paths ARCS FROM TO
//     alternation TABLE K
//
// Makes ten starts from random rows, of up to 20 rounds each. A start ends early once a round gains
// less than 1e-5. Prints the best guarantee and the time, as JSON.

#include <algorithm>
#include <iostream>
#include <random>
#include <utility>

#include "baseline.hpp"
#include "core/costs.hpp"
#include "core/run_control.hpp"
#include "solver/solver.hpp"
#include "suffice/suffice.hpp"

namespace suffice {
using namespace internal;
namespace {

using Matrix = std::vector<std::vector<double>>;

std::size_t add_variable(LinearModel& model, double lower) {
  model.variables.push_back({lower, infinity});
  return model.variables.size() - 1;
}

/// Requires `costs` (one expression per column) to be >= 0 on all of `hull`, by LP duality.
/// The hull's constraints are equations, and its variables lie in [0, upper].
void require_cover(LinearModel& model, const LinearModel& hull, std::vector<Constraint> costs) {
  Constraint value{.lower = 0};
  for (const Constraint& equation : hull.constraints) {
    const std::size_t price = add_variable(model, -infinity);
    value.terms.push_back({price, equation.lower});
    for (const auto& [column, factor] : equation.terms)
      costs[column].terms.push_back({price, -factor});
  }
  for (std::size_t column = 0; column < hull.variables.size(); ++column) {
    if (hull.variables[column].upper == infinity) continue;
    const std::size_t price = add_variable(model, 0);
    value.terms.push_back({price, -hull.variables[column].upper});
    costs[column].terms.push_back({price, 1});
  }
  model.constraints.push_back(value);
  model.constraints.insert(model.constraints.end(), costs.begin(), costs.end());
}

/// Adds weights that sum to 1, and returns the first.
std::size_t add_simplex(LinearModel& model, std::size_t size) {
  Constraint total{.lower = 1, .upper = 1};
  while (total.terms.size() < size) total.terms.push_back({add_variable(model, 0), 1});
  model.constraints.push_back(total);
  return total.terms[0].index;
}

/// Maximises variable 0, which is 1 / guarantee.
std::vector<double> maximize_share(const LinearModel& model) {
  Solver solver(model);
  solver.set_cost(0, -1);
  // On the large LP, the simplex method is several times slower.
  if (model.constraints.size() > 500) solver.use_interior_point();
  const SolverResult solution = solver.solve(RunControl({.time_limit = 0}));
  if (solution.outcome != SolverResult::Outcome::optimal) throw std::runtime_error("an LP failed");
  return solution.values;
}

struct Alternation {
  /// One small LP for each row. Returns the guarantee.
  double choose_mixtures() {
    double share = infinity;
    mixtures.clear();
    for (std::size_t row = 0; row < table.rows(); ++row) {
      LinearModel model{{Variable{}}};
      const std::size_t first = add_simplex(model, representatives.size());
      std::vector<Constraint> costs;
      for (const double cost : table.row(row)) costs.push_back({{{0, -cost}}, 0});
      for (std::size_t at = 0; at < representatives.size(); ++at) {
        for (std::size_t column = 0; column < costs.size(); ++column) {
          costs[column].terms.push_back({first + at, representatives[at][column]});
        }
      }
      require_cover(model, hull, costs);
      const std::vector<double> values = maximize_share(model);
      share = std::min(share, values[0]);
      const auto weights = std::span(values).subspan(first, representatives.size());
      mixtures.emplace_back(weights.begin(), weights.end());
    }
    return 1 / share;
  }

  /// One LP, in which the representatives' costs are the variables from 1 on.
  void choose_representatives() {
    const std::size_t columns = table.columns();
    LinearModel model{std::vector<Variable>(1 + representatives.size() * columns)};
    for (std::size_t at = 0; at < representatives.size(); ++at) {
      const std::size_t first = add_simplex(model, table.rows());
      for (std::size_t column = 0; column < columns; ++column) {
        Constraint mixed{{{1 + at * columns + column, -1}}, 0, 0};
        for (std::size_t row = 0; row < table.rows(); ++row)
          mixed.terms.push_back({first + row, table.row(row)[column]});
        model.constraints.push_back(mixed);
      }
    }
    for (std::size_t row = 0; row < table.rows(); ++row) {
      std::vector<Constraint> costs;
      for (const double cost : table.row(row)) costs.push_back({{{0, -cost}}, 0});
      for (const auto& [at, weight] : nonzeros(mixtures[row])) {
        for (std::size_t column = 0; column < columns; ++column) {
          costs[column].terms.push_back({1 + at * columns + column, weight});
        }
      }
      require_cover(model, hull, costs);
    }
    const std::vector<double> values = maximize_share(model);
    for (std::size_t at = 0; at < representatives.size(); ++at) {
      std::copy_n(&values[1 + at * columns], columns, representatives[at].begin());
    }
  }

  double run() {
    double guarantee = choose_mixtures();
    for (int round = 0; round < 20; ++round) {
      choose_representatives();
      const double before = std::exchange(guarantee, choose_mixtures());
      if (before - guarantee < 1e-5) break;
    }
    return guarantee;
  }

  const Table& table;
  const LinearModel& hull;
  Matrix representatives;
  Matrix mixtures;
};

LinearModel hull_of(const Table& table, const std::vector<std::string>& words) {
  if (words.size() == 3) return {};
  if (words[3] == "select") return *Select(table, std::stoul(words.at(4))).members()[0]->describe();
  LinearModel flow =
      *Paths(table, read_arcs(words.at(4)), words.at(5), words.at(6)).members()[0]->describe();
  // On an acyclic graph, the equations imply these bounds.
  for (Variable& variable : flow.variables) variable.upper = infinity;
  return flow;
}

}  // namespace

void run_baseline(const std::vector<std::string>& words) {
  const Table table = read_table(words.at(1));
  const std::size_t count = std::stoul(words.at(2));
  const LinearModel hull = hull_of(table, words);
  std::mt19937 random(0);
  Rows rows = row_numbers(0, table.rows());
  double best = infinity;
  const RunControl clock({});
  for (int start = 0; start < 10; ++start) {
    std::ranges::shuffle(rows, random);
    Alternation alternation{table, hull};
    for (const std::size_t row : std::span(rows).first(count)) {
      alternation.representatives.emplace_back(table.row(row).begin(), table.row(row).end());
    }
    best = std::min(best, alternation.run());
  }
  std::cout << "{\"seconds\": " << clock.seconds() << ", \"guarantee\": " << best << "}\n";
}

}  // namespace suffice
