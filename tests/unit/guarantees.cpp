#include "guarantees.hpp"

#include "core/run_control.hpp"
#include "solver/solver.hpp"

namespace suffice::testing {
using namespace internal;
namespace {

using Vector = std::vector<double>;

double figure(const GuaranteeCase& test, double truth, double shown) {
  if (test.maximize) std::swap(truth, shown);
  if (test.absolute) return truth - shown;
  return truth == 0 && shown == 0 ? -infinity : truth / shown;
}

/// The best figure of one mixture against one row, at all decisions. For a ratio, the weights need
/// not sum to 1, and their sum gives the figure.
double mixture_figure(const GuaranteeCase& test, const Vector& row, const Matrix& shown) {
  const double sign = test.maximize ? -1 : 1;
  const std::size_t count = shown.size();
  LinearModel model{std::vector<Variable>(count)};
  model.variables.push_back(test.absolute ? Variable{-infinity, infinity} : Variable{0, 0});
  for (std::size_t decision = 0; decision < row.size(); ++decision) {
    Constraint covered{{{count, 1}}, sign * row[decision]};
    for (std::size_t at = 0; at < count; ++at)
      covered.terms.push_back({at, sign * shown[at][decision]});
    model.constraints.push_back(covered);
  }
  Constraint total{.lower = 1, .upper = 1};
  for (std::size_t at = 0; at < count; ++at) total.terms.push_back({at, 1});
  if (test.absolute) model.constraints.push_back(total);
  Solver solver(model);
  solver.tighten_tolerances();
  solver.set_costs(Vector(count, test.absolute ? 0 : sign));
  solver.set_cost(count, 1);
  const SolverResult solution = solver.solve(RunControl({}));
  if (solution.outcome == SolverResult::Outcome::unbounded) return 0;
  return test.absolute || !test.maximize ? solution.objective : 1 / std::abs(solution.objective);
}

}  // namespace

Matrix matrix_of(const Table& table) {
  Matrix rows;
  while (rows.size() < table.rows()) {
    const std::span<const double> row = table.row(rows.size());
    rows.emplace_back(row.begin(), row.end());
  }
  return rows;
}

GuaranteeCase::GuaranteeCase(Random& random, const SetKind& kind, std::size_t most_rows)
    : listed(kind.make(random)),
      maximize(random.one_in(2)),
      absolute(listed.is_signed() || random.one_in(3)) {
  const std::vector criteria{Criterion::hull, Criterion::exact, Criterion::convex};
  criterion = criteria[random.size(0, absolute ? 1 : 2)];
  const int low = absolute ? -20 : random.number(0, 1);
  rows = uniform_rows(random, random.size(1, most_rows), listed.columns(), low,
                      random.one_in(3) ? 3 : 50);
}

double GuaranteeCase::excess(const Matrix& truth, const Matrix& shown) const {
  double largest = -infinity;
  for (const Matrix& member : listed.members) {
    const Matrix true_values = criterion == Criterion::convex ? truth : values_at(truth, member);
    const Matrix shown_values = criterion == Criterion::convex ? shown : values_at(shown, member);
    const Vector true_worst = worst_cases(true_values, maximize);
    const Vector shown_worst = worst_cases(shown_values, maximize);
    for (std::size_t at = 0; at < true_worst.size(); ++at) {
      largest = std::max(largest, figure(*this, true_worst[at], shown_worst[at]));
    }
    if (criterion == Criterion::exact) continue;
    for (const Vector& row : true_values) {
      const double mixed = mixture_figure(*this, row, shown_values);
      if (absolute || mixed > 0) largest = std::max(largest, mixed);
    }
  }
  return largest;
}

double GuaranteeCase::guarantee(const Matrix& small) const {
  const double optimism = excess(rows, small);
  const double pessimism = excess(small, rows);
  if (optimism == infinity || pessimism == infinity) return infinity;
  // Both are -infinity where every ratio is 0 / 0.
  return absolute ? optimism + pessimism : std::max(1.0, std::max(0.0, optimism) * pessimism);
}

double GuaranteeCase::realised(const Matrix& small) const {
  double largest = -infinity;
  for (const Matrix& member : listed.members) {
    const Vector truth = worst_cases(values_at(rows, member), maximize);
    const Vector shown = worst_cases(values_at(small, member), maximize);
    const auto best = [&](const Vector& values) {
      return maximize ? std::ranges::max(values) : std::ranges::min(values);
    };
    for (std::size_t at = 0; at < truth.size(); ++at) {
      if (shown[at] == best(shown))
        largest = std::max(largest, figure(*this, truth[at], best(truth)));
    }
  }
  return largest;
}

}  // namespace suffice::testing
