#include "evaluate/comparison.hpp"

#include <ranges>

#include "witness/searches.hpp"

namespace suffice::internal {
namespace {

Table stacked(const Table& top, const Table& bottom) {
  std::vector<double> values;
  values.reserve((top.rows() + bottom.rows()) * top.columns());
  for (const Table* table : {&top, &bottom}) {
    for (std::size_t row = 0; row < table->rows(); ++row) {
      values.insert(values.end(), table->row(row).begin(), table->row(row).end());
    }
  }
  return {top.columns(), std::move(values)};
}

/// With the mixture of equal parts or with one row.
double rough_ratio(const Comparison& comparison, std::size_t row) {
  Mixture equal_parts;
  for (const std::size_t other : comparison.shown_rows.rows())
    equal_parts.push_back({other, 1 / static_cast<double>(comparison.shown_rows.size())});
  double best = ratio_by_columns(comparison, row, equal_parts);
  for (const Term& part : equal_parts | std::views::take(16)) {
    const Term alone{part.index, 1};
    best = std::min(best, ratio_by_columns(comparison, row, {&alone, 1}));
  }
  return best;
}

}  // namespace

Comparison::Comparison(const Problem& posed, const Table& truth, const Table& shown,
                       const RunControl& control, double lowest)
    : problem(posed),
      run(control),
      floor(lowest),
      both(stacked(truth, shown)),
      costs(problem.costs_of(both)),
      measure(problem.measure_of(costs)),
      true_rows(costs, row_numbers(0, truth.rows()), run),
      shown_rows(costs, row_numbers(truth.rows(), both.rows())) {}

Comparison::Reading Comparison::read(Blend point) const {
  const Decision amounts = point_of(point, costs.columns());
  std::vector<double> buffer;
  const std::size_t row = true_rows.worst_row(amounts, buffer);
  const double figure = measure.figure(costs.cost(row, amounts),
                                       costs.cost(shown_rows.worst_row(amounts, buffer), amounts));
  if (problem.is_orthant()) point = {{costs.unscaled(amounts), 1}};
  return {figure, row, std::move(point)};
}

void Comparison::note(Reading reading) {
  auto& [figure, row, point] = reading;
  if (figure > result.attained || result.point.empty()) {
    result.attained = figure;
    result.row = row;
    result.point = point;
  }
  if (figure > floor) result.weak_points.push_back(std::move(point));
}

void Comparison::visit(std::vector<Decision> decisions) {
  std::vector<Reading> readings(decisions.size());
  run.for_each(
      decisions.size(), static_cast<double>(costs.rows() * costs.columns()) / 8,
      [&](std::size_t at, std::size_t) { readings[at] = read({{std::move(decisions[at]), 1}}); });
  for (Reading& reading : readings) note(std::move(reading));
}

double ratio_by_columns(const Comparison& comparison, std::size_t row,
                        std::span<const Term> mixture) {
  const Costs& costs = comparison.costs;
  double worst = 0;
  for (std::size_t column = 0; column < costs.columns(); ++column) {
    double mixed = 0;
    for (const auto& [other, weight] : mixture) mixed += weight * costs.at(other, column);
    worst = std::max(worst, comparison.measure.figure(costs.at(row, column), mixed));
  }
  return worst;
}

double rough_bound(const Comparison& comparison, std::size_t row, const Deadline& deadline) {
  if (!comparison.measure.is_absolute()) return rough_ratio(comparison, row);
  const Costs& costs = comparison.costs;
  const Rows& shown = comparison.shown_rows.rows();
  std::vector<double> room(costs.columns());
  for (std::size_t column = 0; column < room.size(); ++column) {
    for (const std::size_t other : shown) {
      room[column] +=
          (costs.at(other, column) - costs.at(row, column)) / static_cast<double>(shown.size());
    }
  }
  if (deadline.passed()) return infinity;
  const Query query{.costs = room, .deadline = deadline, .typical_cost = costs.typical_cost()};
  return comparison.measure.figure(0, comparison.problem.all->minimize(query).bound);
}

Excess excess(const Problem& problem, const Table& truth, const Table& shown, const RunControl& run,
              double floor) {
  Comparison comparison(problem, truth, shown, run, floor);
  const bool by_decisions = problem.plan.searches_decisions;
  const Estimates steps = problem.plan.estimates(truth.rows());
  const bool by_enumeration = by_decisions && steps.favour_enumeration();

  if (by_enumeration && steps.enumeration <= std::max(steps.hull, 1e8))
    bound_by_enumeration(comparison);
  if (comparison.result.bound == infinity && comparison.result.attained < infinity) {
    // Under `exact`, the hull gives a bound to fall back on, but its points are no decisions.
    bound_by_search(comparison, Criterion::hull);
    if (by_decisions && comparison.result.bound > floor && !run.passed()) {
      comparison.result = {.bound = comparison.result.bound};
      by_enumeration ? bound_by_enumeration(comparison)
                     : bound_by_search(comparison, Criterion::exact);
    }
  }
  Excess result = std::move(comparison.result);
  result.bound = std::max(result.bound, floor);
  return result;
}

}  // namespace suffice::internal
