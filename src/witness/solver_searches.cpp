#include "witness/solver_searches.hpp"

#include <cmath>
#include <utility>

#include "core/tolerance.hpp"
#include "solver/scaling.hpp"
#include "solver/solver.hpp"

namespace suffice {
namespace {

using Kind = Finding::Kind;

/// A description, with one more variable to maximise that is at most the lead over each rival.
struct LeadModel {
  LeadModel(const Costs& costs, const LinearModel& description, const Question& question)
      : solver(description) {
    solver.tighten_tolerances();
    solver.start_quickly();
    const std::size_t margin = solver.add_variable({-infinity, 1}, {});
    solver.set_cost(margin, -1);
    for (const std::size_t rival : question.rivals.rows()) {
      Constraint lead;
      for (std::size_t column = 0; column < costs.columns(); ++column) {
        const double own = question.row.factor * costs.at(question.row.row, column);
        const double other = costs.at(rival, column);
        const bool is_tie =
            std::abs(own - other) <= tolerance::drop * (std::abs(own) + std::abs(other));
        if (!is_tie) lead.terms.push_back({column, own - other});
      }
      scales.push_back(scale_for_solver(lead.terms));
      lead.lower = question.row.offset * scales.back();
      lead.terms.push_back({margin, -1});
      solver.add_constraint(lead);
    }
  }

  /// The mixture that the LP's duals stand for. Empty if they are all 0.
  Mixture mixture(const SolverResult& solution, const Panel& rivals) const {
    const auto duals = std::span(solution.duals).last(scales.size());
    Mixture weights;
    double total = 0;
    for (std::size_t at = 0; at < duals.size(); ++at) {
      if (duals[at] <= 0) continue;
      weights.push_back({rivals.rows()[at], duals[at] * scales[at]});
      total += weights.back().value;
    }
    for (Term& term : weights) term.value /= total;
    return weights;
  }

  Solver solver;
  /// By rival: the factor on its constraint.
  std::vector<double> scales;
};

}  // namespace

MipSearch::MipSearch(const Costs& costs, LinearModel description, const Deadline& deadline)
    : costs_(costs), description_(std::move(description)), deadline_(deadline) {}

Finding MipSearch::ask(const Question& question) {
  constexpr double clear_lead = 1e-3;
  const auto nodes =
      static_cast<std::size_t>(std::min(1e15, 100 * std::pow(16.0, question.effort)));
  const SolverResult solution =
      LeadModel(costs_, description_, question)
          .solver.solve(deadline_, {-clear_lead, -tolerance::mip_drop, nodes});
  if (!solution.values.empty()) {
    Decision decision = leading_terms(description_, solution.values, costs_.columns());
    if (solution.objective < -tolerance::mip_drop &&
        leads_all(costs_, question.row, question.rivals, decision, scores_)) {
      return {Kind::leads, {}, {{std::move(decision), 1}}};
    }
  }
  if (solution.bound >= -tolerance::mip_drop) {
    return {Kind::covered, {.searched_against = question.rivals.rows()}};
  }
  const bool out_of_nodes =
      solution.outcome == SolverResult::Outcome::stopped && solution.objective > -clear_lead;
  return {out_of_nodes ? Kind::postponed : Kind::unknown};
}

RelaxationFirst::RelaxationFirst(const Costs& costs, const FeasibleSet& set,
                                 LinearModel description, const Deadline& deadline)
    : costs_(costs),
      is_convex_(set.traits().convex),
      relaxation_(relaxation_of(std::move(description))),
      deadline_(deadline),
      oracle_(costs, set, deadline),
      game_(costs, set, deadline) {}

Finding RelaxationFirst::ask(const Question& question) {
  constexpr double solver_noise = 1e-9;
  LeadModel model(costs_, relaxation_, question);
  const SolverResult solution = model.solver.solve(deadline_);
  if (solution.outcome != SolverResult::Outcome::optimal) return game_.ask(question);
  if (solution.objective >= -solver_noise) {
    Mixture mixture = model.mixture(solution, question.rivals);
    if (!mixture.empty() && oracle_.ask(question.row, mixture).covered) {
      return {Kind::covered, {{std::move(mixture)}}};
    }
  } else if (is_convex_) {
    Decision decision = leading_terms(relaxation_, solution.values, costs_.columns());
    if (leads_all(costs_, question.row, question.rivals, decision, scores_)) {
      return {Kind::leads, {}, {{std::move(decision), 1}}};
    }
  }
  return game_.ask(question);
}

}  // namespace suffice
