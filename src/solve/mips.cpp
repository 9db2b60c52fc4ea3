// Scenario generation. The relaxation finds the rows that matter at little cost, and each MIP then
// adds those that are worst for its answer. A short table goes in whole, since a second MIP costs
// more than its rows do.

#include <algorithm>

#include "solve/incumbent.hpp"
#include "solver/solver.hpp"
#include "suffice/errors.hpp"

namespace suffice {
namespace {

using Outcome = SolverResult::Outcome;

class ScenarioGeneration {
 public:
  ScenarioGeneration(const Task& task, const LinearModel& description, double gap)
      : task_(task),
        model_(description),
        gap_(gap),
        worst_(model_.variables.size()),
        objective_(worst_ + 1),
        is_in_(task.costs.rows()) {
    const double typical = task.costs.typical_cost();
    scale_ = typical > 0 ? std::ldexp(16.0, std::min(-std::ilogb(typical), 900)) : 1;
    model_.variables.push_back({-infinity, infinity});
    objective_[worst_] = 1;
    const auto [terms, constant] = task.set.certain_costs();
    const double factor = task.costs.holds_profits() ? -task.costs.unit() : task.costs.unit();
    for (const auto& [variable, cost] : terms) objective_[variable] = scale_ * factor * cost;
    constant_ = factor * constant;
  }

  void solve() {
    constexpr std::size_t short_table = 200;
    add_worst_rows({}, task_.costs.rows() <= short_table ? short_table : 1);
    Decision point;
    for (SolverResult relaxed;
         (relaxed = run(relaxation_of(model_))).outcome == Outcome::optimal;) {
      point = leading_terms(relaxation_of(model_), relaxed.values, task_.costs.columns());
      if (is_served(point)) break;
      add_worst_rows(point, 10);
    }
    for (std::size_t rows = 60; !task_.deadline.passed(); rows += rows / 2) {
      add_worst_rows(point, rows);
      const SolverResult result = run(model_);
      if (result.values.empty() || result.outcome == Outcome::unbounded) return;
      point = offer(result);
      if (result.outcome != Outcome::optimal || task_.incumbent.is_closed()) return;
      if (!is_served(point)) continue;
      // Only the solver's own tolerance is left between the two.
      if ((task_.incumbent.objective() - task_.incumbent.bound()) * scale_ <= 1e-5)
        task_.incumbent.close();
      return;
    }
  }

 private:
  SolverResult run(const LinearModel& model) {
    Solver solver(model);
    solver.set_costs(objective_);
    SolverResult result = solver.solve(
        task_.deadline, {.relative_gap = constant_ == 0 && gap_ > 1e-6 ? 0.99 * gap_ : 0});
    if (result.outcome == Outcome::infeasible || result.outcome == Outcome::unbounded) {
      const Outcome plain = Solver(model_).solve(task_.deadline).outcome;
      if (plain == Outcome::infeasible) throw EmptySetError("the feasible set is empty");
      if (result.outcome == Outcome::infeasible || plain != Outcome::optimal || !is_bound_)
        return {};
      if (std::ranges::count(is_in_, false) == 0) {
        throw UnboundedError("the problem is unbounded: the worst case improves without limit");
      }
      add_worst_rows({}, task_.costs.rows());
      return run(&model == &model_ ? model_ : relaxation_of(model_));
    }
    if (is_bound_) task_.incumbent.raise_bound(result.bound / scale_ + constant_);
    return result;
  }

  Decision offer(const SolverResult& result) {
    Decision decision;
    std::vector<Term> others;
    for (const Term& term : leading_terms(model_, result.values, worst_)) {
      (term.index < task_.costs.columns() ? decision : others).push_back(term);
    }
    task_.incumbent.offer(decision, cost_of(others, objective_) / scale_ + constant_, others);
    return decision;
  }

  /// Whether a row that is worst at the point is in the model.
  bool is_served(const Decision& point) const {
    return std::ranges::any_of(task_.all_rows.tied_rows({&point, 1}, {})[0],
                               [&](std::size_t row) -> bool { return is_in_[row]; });
  }

  void add_worst_rows(const Decision& point, std::size_t count) {
    const std::span<const double> scores = task_.all_rows.score(point, scores_);
    Rows rows = row_numbers(0, scores.size());
    std::ranges::stable_sort(rows, std::greater{}, [&](std::size_t row) { return scores[row]; });
    for (const std::size_t row : std::span(rows).first(std::min(count, rows.size()))) {
      if (is_in_[row]) continue;
      is_in_[row] = true;
      Constraint& at_most_worst =
          model_.constraints.emplace_back(Constraint{{{worst_, -1}}, -infinity, 0});
      for (std::size_t column = 0; column < task_.costs.columns(); ++column) {
        // The solver errs on huge costs. Cutting one keeps the bound only if no decision gets
        // dearer.
        constexpr double widest = 1e8;
        const double cost = scale_ * task_.costs.at(row, column);
        if (cost < -widest || (cost > widest && task_.set.can_be_negative(column)))
          is_bound_ = false;
        at_most_worst.terms.push_back({column, std::clamp(cost, -widest, widest)});
      }
    }
  }

  const Task& task_;
  LinearModel model_;
  double gap_;
  /// The variable for the worst case.
  std::size_t worst_;
  std::vector<double> objective_;
  /// The solver's costs are the view's times this.
  double scale_;
  double constant_;
  std::vector<bool> is_in_;
  /// The model's optimum is no more than the true one.
  bool is_bound_ = true;
  std::vector<double> scores_;
};

}  // namespace

void solve_by_mips(const Task& task, const LinearModel& description, double gap) {
  ScenarioGeneration(task, description, gap).solve();
}

}  // namespace suffice
