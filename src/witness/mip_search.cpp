#include "witness/mip_search.hpp"

#include <cmath>
#include <utility>

#include "core/tolerance.hpp"
#include "solver/scaling.hpp"
#include "solver/solver.hpp"

namespace suffice {

using Kind = Finding::Kind;

MipSearch::MipSearch(const Costs& costs, LinearModel description, const Deadline& deadline)
    : costs_(costs), description_(std::move(description)), deadline_(deadline) {}

std::vector<Term> MipSearch::scaled_lead(std::size_t row, std::size_t rival) const {
  std::vector<Term> terms;
  for (std::size_t column = 0; column < costs_.columns(); ++column) {
    const double own = costs_.at(row, column);
    const double other = costs_.at(rival, column);
    if (std::abs(own - other) > tolerance::drop * (std::abs(own) + std::abs(other))) {
      terms.push_back({column, own - other});
    }
  }
  scale_for_solver(terms);
  return terms;
}

Finding MipSearch::ask(std::size_t row, const Panel& rivals, int effort) {
  Solver solver(description_);
  solver.tighten_tolerances();
  const std::size_t margin = solver.add_variable({-infinity, 1}, {});
  solver.set_cost(margin, -1);
  for (const std::size_t rival : rivals.rows()) {
    Constraint lead{scaled_lead(row, rival), 0};
    lead.terms.push_back({margin, -1});
    solver.add_constraint(lead);
  }
  const auto nodes = static_cast<std::size_t>(std::min(1e15, 500 * std::pow(16.0, effort)));
  const Solution solution = solver.solve(
      deadline_, {.good_enough = -1e-3, .cutoff = -tolerance::mip_drop, .nodes = nodes});

  if (!solution.values.empty()) {
    Decision decision = nonzeros(std::span(solution.values).first(costs_.columns()));
    if (leads_all(costs_, row, rivals, decision, scores_)) {
      return {Kind::leads, {}, {{std::move(decision), 1}}};
    }
  }
  if (solution.bound >= -tolerance::mip_drop) {
    return {Kind::covered, {.searched_against = rivals.rows()}};
  }
  const bool out_of_nodes =
      solution.outcome == Solution::Outcome::stopped && solution.objective > -1e-3;
  return {out_of_nodes ? Kind::postponed : Kind::unknown};
}

}  // namespace suffice
