#include "suffice/solve.hpp"

#include "core/running_scores.hpp"
#include "evaluate/comparison.hpp"
#include "sets/names.hpp"
#include "solve/incumbent.hpp"
#include "suffice/errors.hpp"

namespace suffice {
namespace {

/// The largest power of ten, down to 1e-4, of which every cost is a modest multiple; or 0.
double grain_of(const Table& table) {
  double factor = 1;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (const double cost : table.row(row)) {
      while (std::abs(cost * factor - std::nearbyint(cost * factor)) >
             1e-15 * std::abs(cost * factor)) {
        factor *= 10;
        if (factor > 1e4) return 0;
      }
    }
  }
  return 1 / factor;
}

/// Solves members over one table.
class MemberSolver {
 public:
  MemberSolver(const Table& table, bool maximize, double gap, const RunControl& run)
      : costs_(table, maximize, Costs::Scaling::whole_table),
        rows_(costs_, row_numbers(0, table.rows())),
        gap_(gap),
        grain_(grain_of(table) * costs_.unit()),
        run_(run),
        scores_(run.threads()) {
    // Beyond this, the search's own tolerance would be a noticeable part of a grain.
    if (grain_ < 1e-6 * static_cast<double>(table.columns())) grain_ = 0;
  }

  /// In the terms of costs(). `last_resort` is for a first decision once the deadline has passed.
  Incumbent solve(const FeasibleSet& set, std::size_t worker, const Deadline& last_resort) {
    const Traits traits = set.traits();
    const CertainCosts certain = set.certain_costs();
    const bool is_plain =
        certain.constant == 0 && certain.terms.empty() && set.variable_names().empty();
    Incumbent incumbent(rows_, gap_, traits.fixable && is_plain ? grain_ : 0);
    const Task task{costs_, rows_, set, run_, incumbent};

    // A search takes about as long as a few hundred oracle calls and passes over the table.
    const auto rows = static_cast<double>(costs_.rows());
    const double listing = traits.decisions.value_or(infinity) * (100 + rows);
    const double searching =
        100 * traits.oracle_steps + 10 * rows * static_cast<double>(costs_.columns());
    std::optional<LinearModel> description;
    if (!is_plain || (!traits.fixable && !traits.decisions && !run_.passed()))
      description = set.describe();

    if (description) {
      solve_by_mips(task, *description, gap_);
    } else if (traits.decisions && (listing <= searching || !traits.fixable)) {
      if (!scores_[worker]) scores_[worker].emplace(costs_, rows_.rows());
      solve_by_enumeration(task, *scores_[worker]);
    } else {
      solve_by_oracle(task);
    }
    if (is_plain && (!incumbent.decision() || incumbent.bound() == -infinity)) {
      const Optimum nominal = set.minimize({.costs = costs_.center(),
                                            .deadline = last_resort,
                                            .typical_cost = costs_.typical_cost()});
      if (nominal.decision) incumbent.offer(*nominal.decision);
      incumbent.raise_bound(nominal.bound);
    }
    return incumbent;
  }

  /// A value in the terms of costs(), as the user counts it.
  double as_given(double value) const {
    return value / (costs_.holds_profits() ? -costs_.unit() : costs_.unit());
  }

 private:
  Costs costs_;
  Panel rows_;
  double gap_;
  double grain_;
  const RunControl& run_;
  std::vector<std::optional<RunningScores>> scores_;
};

/// Computes the objective anew, from the user's own numbers.
Solution solution_for(const Table& table, const FeasibleSet& set, const Incumbent& incumbent,
                      double bound, bool maximize) {
  const double sign = maximize ? -1 : 1;
  Solution solution{.decision = incumbent.decision(), .objective = sign * infinity, .bound = bound};
  if (!solution.decision) return solution;
  solution.nodes = set.nodes_of(*solution.decision);
  std::ranges::sort(*solution.decision);

  solution.objective = -sign * infinity;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const double cost = cost_of(*solution.decision, table.row(row));
    if (sign * cost <= sign * solution.objective) continue;
    solution.objective = cost;
    solution.worst_scenario = row;
  }
  const auto [terms, constant] = set.certain_costs();
  const std::vector<std::string> names = set.variable_names();
  solution.objective += constant;
  for (const auto& [variable, value] : incumbent.others()) {
    const auto term = std::ranges::find(terms, variable, &Term::index);
    if (term != terms.end()) solution.objective += term->value * value;
    if (variable - table.columns() < names.size())
      solution.variables.emplace_back(names[variable - table.columns()], value);
  }
  const double open = sign * (solution.objective - solution.bound);
  double involved = std::abs(solution.objective) + std::abs(constant);
  for (const auto& [column, amount] : *solution.decision)
    involved += std::abs(amount * table.row(solution.worst_scenario)[column]);
  const bool is_closed = open <= 1e-12 * involved;
  if (is_closed) solution.bound = solution.objective;
  solution.gap = is_closed ? 0 : open / std::abs(solution.objective);
  return solution;
}

}  // namespace

Solutions solve(const Table& table, const Set& set, const SolveOptions& options) {
  if (set.members().empty()) throw InputError("solve needs a feasible set");
  if (!(options.gap >= 0)) throw InputError("the gap must be 0 or more");
  const RunControl run(options.run);
  const Range range = range_of(table, set, Criterion::hull, run);
  const bool maximize = options.maximize || set.maximizes();

  // The small table's bound holds for the full one, less the most by which it can be pessimistic.
  std::optional<Table> small;
  double pessimism = 0;
  const RunControl comparing(run.part(0.3));
  if (options.small != nullptr) {
    small = in_columns_of(table, *options.small);
    pessimism = excess(*small, table, {range, maximize, true}, comparing, 0).bound;
  }

  MemberSolver solver(small ? *small : table, maximize, options.gap, run);
  const RunControl last_resort({.time_limit = run.seconds_left() + 0.5});
  Solutions result{std::vector<Solution>(range.members.size())};
  std::atomic<std::size_t> done = 0;
  const auto solve_member = [&](std::size_t at, std::size_t worker) {
    const FeasibleSet& member = *range.members[at];
    const Incumbent incumbent = solver.solve(member, worker, last_resort);
    const double bound = solver.as_given(incumbent.bound()) + (maximize ? pessimism : -pessimism);
    result.solutions[at] = solution_for(table, member, incumbent, bound, maximize);
    run.note_progress("solve", ++done, range.members.size());
  };
  try {
    run.for_each(range.members.size(), 1e5, solve_member);
  } catch (const UnboundedError& error) {
    if (!small) throw;
    throw UnboundedError("on the small table, " + std::string(error.what()));
  }
  result.status = std::max(run.status(), comparing.status());
  result.seconds = run.seconds();
  return result;
}

}  // namespace suffice
