#include "suffice/solve.hpp"

#include "core/text.hpp"
#include "evaluate/comparison.hpp"
#include "recourse/generation.hpp"
#include "sets/solutions.hpp"
#include "solve/member_solver.hpp"
#include "solve/support.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

/// Computes the objective anew, from the user's own numbers.
Solution solution_for(const Table& table, const FeasibleSet& set, const Incumbent& incumbent,
                      bool maximize) {
  const double sign = maximize ? -1 : 1;
  Solution solution{.decision = incumbent.decision(), .objective = sign * infinity};
  const ModelSolutions* model = as_model(set);
  solution.is_mapped = model != nullptr && !model->mapped_columns.empty();
  if (!solution.decision) return solution;
  solution.nodes = set.nodes_of(*solution.decision);
  std::ranges::sort(*solution.decision);

  const WorstCase worst = worst_case_of(table, *solution.decision, maximize);
  solution.objective = worst.value;
  solution.worst_scenario = worst.row;
  for (const auto& [column, amount] : *solution.decision) {
    if (solution.is_mapped && model->mapped_columns[column])
      solution.variables.emplace_back(*model->mapped_columns[column], amount);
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
  return solution;
}

void set_gap(Solution& solution, double involved, bool maximize) {
  const double open = (maximize ? -1 : 1) * (solution.objective - solution.bound);
  const bool is_closed = open <= 1e-12 * involved;
  if (is_closed) solution.bound = solution.objective;
  solution.gap = is_closed ? 0 : open / std::abs(solution.objective);
}

void set_gap(Solution& solution, const Table& table, const FeasibleSet& set, bool maximize) {
  if (!solution.decision || as_two_stage(set) != nullptr) return;
  double involved = std::abs(solution.objective) + std::abs(set.certain_costs().constant);
  for (const auto& [column, amount] : *solution.decision)
    involved += std::abs(amount * table.row(solution.worst_scenario)[column]);
  set_gap(solution, involved, maximize);
}

template <class Find>
void set_support(Solution& solution, double gap, const RunControl& run, const Find& find) {
  const Irreducible support = solution.gap <= std::max(gap, 1e-6) ? find() : Irreducible();
  if (support.rows.empty())
    return run.caveats().warn("there is no support, since its optimum could not be proven");
  solution.support = support.rows;
  if (!support.is_proven)
    run.caveats().warn(
        "the support is true, but it could not be shown that none of its rows can go");
  if (solution.gap > 1e-6)
    run.caveats().warn(
        "with a gap, the support's optimum is only between the bound and the objective");
}

Solution two_stage_solution(const TwoStageProblem& problem, const SolveOptions& options,
                            std::atomic<Status>& status, const RunControl& run) {
  const TwoStageOptimum optimum = solve_two_stage(problem, options.gap, run);
  if (optimum.status != Status::complete) status = optimum.status;
  Solution solution{.objective = problem.sign * optimum.objective.value + 0,
                    .bound = problem.sign * optimum.bound + 0,
                    .worst_scenario = optimum.worst_row,
                    .is_mapped = true};
  if (!optimum.decision.empty()) {
    solution.decision = Decision();
    for (const auto& [variable, amount] : nonzeros(optimum.decision)) {
      if (!problem.model.is_recourse[variable])
        solution.variables.emplace_back(problem.model.certain.names[variable], amount);
    }
    set_gap(solution, optimum.objective.size, problem.sign < 0);
  }
  if (options.support)
    set_support(solution, options.gap, run, [&] { return support_of(problem, optimum, run); });
  return solution;
}

/// The best decisions for `shown`, with their true worst cases, and the bounds for `shown`.
Solutions solve_members(const Problem& problem, const Table& shown, const SolveOptions& options,
                        const RunControl& run) {
  const auto is_linear = [](const Set::Member& set) { return as_two_stage(*set) == nullptr; };
  std::optional<MemberSolver> solver;
  if (std::ranges::any_of(problem.members, is_linear))
    solver.emplace(problem, shown, options.gap, run);
  std::atomic<Status> status = Status::complete;
  const RunControl last_resort({.time_limit = run.seconds_left() + 0.5}, run);
  std::vector<Solution> solutions(problem.members.size());
  std::atomic<std::size_t> done = 0;
  run.for_each(solutions.size(), 1e5, [&](std::size_t at, std::size_t worker) {
    const FeasibleSet& set = *problem.members[at];
    if (const TwoStageModel* model = as_two_stage(set)) {
      const double sign = problem.maximize ? -1 : 1;
      solutions[at] = two_stage_solution({*model, shown, sign}, options, status, run);
    } else {
      const Incumbent incumbent = solver->solve(set, worker, last_resort);
      solutions[at] = solution_for(problem.table(), set, incumbent, problem.maximize);
      solutions[at].bound = solver->as_given(incumbent.bound());
    }
    run.note_progress("solve", ++done, solutions.size());
  });
  run.log("solve",
          count_of(solutions.size(), "problem") + " over " + count_of(shown.rows(), "row"));
  return {std::move(solutions), status};
}

void add_linear_supports(std::vector<Solution>& solutions, const Problem& problem, double gap,
                         const RunControl& run) {
  run.for_each(solutions.size(), 1e5, [&](std::size_t at, std::size_t) {
    const FeasibleSet& set = *problem.members[at];
    if (as_two_stage(set) != nullptr) return;
    set_support(solutions[at], gap, run,
                [&] { return support_of(problem, set, solutions[at], run); });
  });
  run.log("support", count_of(joint_support({solutions}).size(), "row"));
}

/// The small table's bound holds for the full one, less the most by which it can be pessimistic.
/// The full table's quick bound is often better.
Solutions solve_using(const Problem& problem, const SolveOptions& options, const RunControl& run) {
  const Table& table = problem.table();
  const Table small = in_columns_of(table, *options.small);
  const MemberSolver full(problem, table, options.gap, run);
  std::vector<double> quick(problem.members.size(), problem.maximize ? infinity : -infinity);
  double pessimism = infinity;
  const auto find_bounds = [&](const RunControl& part) {
    part.for_each(quick.size(), 1e5, [&](std::size_t at, std::size_t) {
      if (!std::isfinite(quick[at]))
        quick[at] = full.quick_bound(*problem.members[at], quick.size(), part);
    });
    pessimism = std::min(pessimism, excess(problem, small, table, part, 0).bound);
    run.log("bound", "the small table overstates by at most " + shortest(pessimism));
    return part.status();
  };
  Solutions result{.status = find_bounds(RunControl(run.part(0.3), run))};
  try {
    result.solutions = solve_members(problem, small, options, run).solutions;
  } catch (const UnboundedError& error) {
    throw UnboundedError("on the small table, " + std::string(error.what()));
  }
  if (result.status != Status::complete && !run.passed()) result.status = find_bounds(run);
  for (std::size_t at = 0; at < quick.size(); ++at) {
    double& bound = result.solutions[at].bound;
    bound = problem.maximize ? std::min(bound + pessimism, quick[at])
                             : std::max(bound - pessimism, quick[at]);
  }
  return result;
}

}  // namespace

Rows front_end::joint_support(const Solutions& solved) {
  std::set<std::size_t> rows;
  for (const Solution& solution : solved.solutions)
    rows.insert(solution.support.begin(), solution.support.end());
  return {rows.begin(), rows.end()};
}

Solutions solve(const Table& table, const Set& set, const SolveOptions& options) {
  if (set.members().empty()) throw InputError("solve needs a feasible set");
  if (!(options.gap >= 0)) throw InputError("the gap must be 0 or more");
  if (options.within && options.small != nullptr)
    throw InputError("--within chooses the rows itself, so it excludes --using");
  if (options.within) require_valid_within(*options.within);
  if (options.support && options.small != nullptr)
    throw InputError("--support chooses the rows itself, so it excludes --using");
  if (set.is_two_stage() && (options.small != nullptr || options.within)) {
    throw InputError(std::string(options.within ? "--within" : "--using") +
                     " is not built for a model with recourse or uncertain constraints; --support "
                     "finds the rows that decide its optimum");
  }
  const RunControl run(options.run);
  const Problem problem(
      table, set,
      {.maximize = options.maximize, .absolute = true, .is_only_solved = options.small == nullptr},
      run);
  Solutions result = options.small != nullptr ? solve_using(problem, options, run)
                                              : solve_members(problem, table, options, run);
  for (std::size_t at = 0; at < problem.members.size(); ++at)
    set_gap(result.solutions[at], table, *problem.members[at], problem.maximize);
  if (options.support) add_linear_supports(result.solutions, problem, options.gap, run);
  result.status = std::max(result.status, run.status());
  result.seconds = run.seconds();
  const bool is_settled = std::ranges::max(result.solutions, {}, &Solution::gap).gap <= options.gap;
  return run.caveats().attached_to(std::move(result), is_settled);
}

}  // namespace suffice
