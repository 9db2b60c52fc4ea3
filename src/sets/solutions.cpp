#include "sets/solutions.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "solver/solver.hpp"

namespace suffice {
namespace {

using Outcome = SolverResult::Outcome;

/// Each call builds its own solver, so that no answer depends on an earlier one.
class ModelSolutions final : public FeasibleSet {
 public:
  ModelSolutions(LinearModel model, std::size_t columns, CertainCosts certain,
                 std::vector<std::string> names)
      : model_(std::move(model)),
        certain_(std::move(certain)),
        names_(std::move(names)),
        can_be_negative_(columns) {
    for (Variable& variable : model_.variables) {
      if (!variable.integer) continue;
      is_integer_ = true;
      variable = {std::ceil(variable.lower - 1e-9), std::floor(variable.upper + 1e-9), true};
    }
    relaxation_ = relaxation_of(model_);
    for (std::size_t column = 0; column < columns; ++column) {
      can_be_negative_[column] = model_.variables[column].lower < 0;
    }
  }

  std::size_t columns() const override { return can_be_negative_.size(); }
  bool can_be_negative(std::size_t column) const override { return can_be_negative_[column]; }
  Traits traits() const override {
    return {.convex = !is_integer_, .oracle_steps = is_integer_ ? 2e7 : 1e6};
  }
  std::optional<LinearModel> describe() const override { return model_; }
  CertainCosts certain_costs() const override { return certain_; }
  std::vector<std::string> variable_names() const override { return names_; }

  /// Finds the columns that are kept >= 0 by constraints rather than by their bounds.
  void prepare(const Deadline& deadline) const override {
    std::call_once(prepared_, [&] {
      std::vector<bool> seen_negative(columns());
      std::optional<Solver> solver;
      for (std::size_t column = 0; column < columns(); ++column) {
        if (!can_be_negative_[column] || seen_negative[column]) continue;
        if (!solver) solver.emplace(model_);
        solver->set_cost(column, 1);
        const SolverResult lowest = solver->solve(deadline, {.good_enough = -1e-3, .nodes = 100});
        solver->set_cost(column, 0);
        can_be_negative_[column] = lowest.bound < 0;
        for (std::size_t other = column; other < columns() && !lowest.values.empty(); ++other) {
          if (lowest.values[other] < 0) seen_negative[other] = true;
        }
      }
    });
  }

  Optimum minimize(const Query& query) const override {
    // The solver's tolerances are absolute, so ordinary costs are scaled well clear of them.
    double unit = query.typical_cost;
    for (const double cost : query.costs) {
      if (query.typical_cost == 0) unit = std::max(unit, std::abs(cost));
    }
    const int shift = unit > 0 ? 6 - std::ilogb(unit) : 0;
    // Costs beyond the solver's range are cut. That keeps the bound only if it makes none dearer.
    constexpr double widest = 1e13;
    std::vector<double> costs;
    bool is_bound = true;
    for (const double cost : query.costs) {
      const double scaled = std::ldexp(cost, shift);
      is_bound =
          is_bound && scaled >= -widest && (scaled <= widest || !can_be_negative_[costs.size()]);
      costs.push_back(std::clamp(scaled, -widest, widest));
    }
    Optimum optimum = minimize_scaled(costs, is_bound ? std::ldexp(query.cutoff, shift) : infinity,
                                      query.deadline);
    optimum.bound =
        is_bound || optimum.bound == infinity ? std::ldexp(optimum.bound, -shift) : -infinity;
    return optimum;
  }

  std::optional<bool> contains(const Decision& decision, const Deadline& deadline) const override {
    constexpr double slack = 1e-6;
    std::vector<double> amounts(columns());
    for (const auto& [column, amount] : decision) amounts[column] = amount;
    LinearModel fixed = model_;
    for (std::size_t column = 0; column < columns(); ++column) {
      Variable& variable = fixed.variables[column];
      const double amount = amounts[column];
      const double room = variable.integer ? 0 : slack * (1 + std::abs(amount));
      variable.lower = std::max(variable.lower, amount - room);
      variable.upper = std::min(variable.upper, amount + room);
      if (variable.lower > variable.upper) return false;
    }
    const Outcome outcome = Solver(fixed).solve(deadline).outcome;
    if (outcome != Outcome::optimal && outcome != Outcome::infeasible) return std::nullopt;
    return outcome == Outcome::optimal;
  }

 private:
  Optimum minimize_scaled(std::span<const double> costs, double cutoff,
                          const Deadline& deadline) const {
    SolverResult solution = solve(relaxation_, costs, deadline);
    if (solution.outcome == Outcome::unbounded) return far_out(costs, deadline);
    if (solution.outcome == Outcome::optimal && !is_integral(solution.values)) {
      if (solution.bound >= cutoff) return {std::nullopt, solution.bound};
      solution = solve(model_, costs, deadline);
    }
    if (solution.outcome == Outcome::infeasible) return confirm_empty(deadline);
    if (solution.outcome == Outcome::optimal) return Optimum::proven(*decision_in(solution), costs);
    return {decision_in(solution), solution.bound};
  }

  static SolverResult solve(const LinearModel& model, std::span<const double> costs,
                            const Deadline& deadline) {
    Solver solver(model);
    solver.tighten_tolerances();
    solver.start_quickly();
    solver.set_costs(costs);
    SolverResult solution = solver.solve(deadline);
    if (solution.outcome != Outcome::failed) return solution;
    // Very large costs put the tight tolerances out of reach.
    Solver lenient(model);
    lenient.set_costs(costs);
    return lenient.solve(deadline);
  }

  bool is_integral(const std::vector<double>& values) const {
    return std::ranges::equal(values, model_.variables, [](double value, const Variable& variable) {
      return !variable.integer || std::abs(value - std::round(value)) <= 1e-9;
    });
  }

  std::optional<Decision> decision_in(const SolverResult& solution) const {
    if (solution.values.empty()) return std::nullopt;
    return leading_terms(model_, solution.values, columns());
  }

  /// An empty set would cover every row, so the solver has to say it twice, the second time with
  /// no costs and its own tolerances.
  Optimum confirm_empty(const Deadline& deadline) const {
    const SolverResult any = Solver(model_).solve(deadline);
    return any.outcome == Outcome::infeasible ? Optimum::empty() : Optimum{decision_in(any)};
  }

  /// For costs that fall without limit: the best decision in a box around the origin that is so
  /// large that the decision points along a ray.
  Optimum far_out(std::span<const double> costs, const Deadline& deadline) const {
    Optimum optimum = confirm_empty(deadline);
    if (!optimum.decision) return optimum;
    double radius = 1;
    for (const Term& term : *optimum.decision) radius = std::max(radius, std::abs(term.value));
    for (const double growth : {1e2, 1e4, 1e6, 1e8}) {
      LinearModel boxed = model_;
      for (Variable& variable : std::span(boxed.variables).first(columns())) {
        variable.lower = std::max(variable.lower, -std::ceil(growth * radius));
        variable.upper = std::min(variable.upper, std::ceil(growth * radius));
      }
      Solver solver(boxed);
      solver.set_costs(costs);
      const SolverResult solution = solver.solve(deadline, {.nodes = 100});
      if (!solution.values.empty()) optimum.decision = decision_in(solution);
      if (solution.objective < 0) break;
    }
    return optimum;
  }

  LinearModel model_;
  CertainCosts certain_;
  std::vector<std::string> names_;
  LinearModel relaxation_;
  bool is_integer_ = false;
  mutable std::once_flag prepared_;
  mutable std::vector<bool> can_be_negative_;
};

}  // namespace

Set::Member solutions_of(LinearModel model, std::size_t columns, CertainCosts certain,
                         std::vector<std::string> names) {
  return std::make_shared<ModelSolutions>(std::move(model), columns, std::move(certain),
                                          std::move(names));
}

}  // namespace suffice
