#include "solver/solver.hpp"

#include <interfaces/highs_c_api.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <new>

namespace suffice::internal {
namespace {

HighsInt highs_int(std::size_t number) {
  return static_cast<HighsInt>(std::min<std::size_t>(number, std::numeric_limits<HighsInt>::max()));
}

/// Sparse vectors, end to end, as the C API takes them.
struct Packed {
  std::vector<HighsInt> starts;
  std::vector<HighsInt> indices;
  std::vector<double> values;

  void append(std::span<const Term> terms) {
    starts.push_back(size());
    for (const auto& [index, value] : terms) {
      if (value == 0) continue;
      indices.push_back(highs_int(index));
      values.push_back(value);
    }
  }
  HighsInt size() const { return highs_int(values.size()); }
};

void interrupt_when_passed(int /*kind*/, const char* /*message*/,
                           const HighsCallbackDataOut* /*out*/, HighsCallbackDataIn* in,
                           void* deadline) {
  // HiGHS keeps the flag between runs, so it is set on every call.
  in->user_interrupt = static_cast<int>(static_cast<const Deadline*>(deadline)->passed());
}

SolverResult::Outcome outcome_of(HighsInt status) {
  switch (status) {
    case kHighsModelStatusOptimal:
      return SolverResult::Outcome::optimal;
    case kHighsModelStatusInfeasible:
      return SolverResult::Outcome::infeasible;
    case kHighsModelStatusUnbounded:
    case kHighsModelStatusUnboundedOrInfeasible:
      return SolverResult::Outcome::unbounded;
    case kHighsModelStatusObjectiveTarget:
    case kHighsModelStatusTimeLimit:
    case kHighsModelStatusSolutionLimit:
    case kHighsModelStatusInterrupt:
      return SolverResult::Outcome::stopped;
    default:
      return SolverResult::Outcome::failed;
  }
}

std::vector<double> solved(decltype(Highs_getBasisSolve) solve, void* highs,
                           std::span<const double> sides) {
  std::vector<double> solution(sides.size());
  if (solve(highs, sides.data(), solution.data(), nullptr, nullptr) == kHighsStatusError) return {};
  return solution;
}

}  // namespace

Solver::Solver(const LinearModel& model) : highs_(Highs_create(), Highs_destroy) {
  void* highs = highs_.get();
  if (highs == nullptr) throw std::bad_alloc();
  Highs_setBoolOptionValue(highs, "output_flag", 0);
  Highs_setIntOptionValue(highs, "threads", 1);

  Highs_setDoubleOptionValue(highs, "mip_abs_gap", 0);
  Highs_setDoubleOptionValue(highs, "small_matrix_value", 1e-12);

  std::vector<double> lowers;
  std::vector<double> uppers;
  for (const Variable& variable : model.variables) {
    if (variable.integer) integers_.push_back(lowers.size());
    lowers.push_back(variable.lower);
    uppers.push_back(variable.upper);
  }
  refused_ |= Highs_addVars(highs, highs_int(lowers.size()), lowers.data(), uppers.data()) ==
              kHighsStatusError;
  for (const std::size_t variable : integers_) {
    Highs_changeColIntegrality(highs, highs_int(variable), kHighsVarTypeInteger);
  }

  lowers.clear();
  uppers.clear();
  Packed rows;
  for (const Constraint& constraint : model.constraints) {
    lowers.push_back(constraint.lower);
    uppers.push_back(constraint.upper);
    rows.append(constraint.terms);
  }
  refused_ |= Highs_addRows(highs, highs_int(lowers.size()), lowers.data(), uppers.data(),
                            rows.size(), rows.starts.data(), rows.indices.data(),
                            rows.values.data()) == kHighsStatusError;
}

void Solver::set_costs(std::span<const double> costs) {
  refused_ |= Highs_changeColsCostByRange(highs_.get(), 0, highs_int(costs.size()) - 1,
                                          costs.data()) == kHighsStatusError;
}

void Solver::set_cost(std::size_t variable, double cost) {
  refused_ |= Highs_changeColCost(highs_.get(), highs_int(variable), cost) == kHighsStatusError;
}

void Solver::set_bounds(std::size_t variable, double lower, double upper) {
  refused_ |=
      Highs_changeColBounds(highs_.get(), highs_int(variable), lower, upper) == kHighsStatusError;
}

void Solver::set_constraint_bounds(std::size_t constraint, double lower, double upper) {
  refused_ |=
      Highs_changeRowBounds(highs_.get(), highs_int(constraint), lower, upper) == kHighsStatusError;
}

std::size_t Solver::add_constraint(const Constraint& constraint) {
  const auto index = static_cast<std::size_t>(Highs_getNumRow(highs_.get()));
  Packed row;
  row.append(constraint.terms);
  refused_ |= Highs_addRow(highs_.get(), constraint.lower, constraint.upper, row.size(),
                           row.indices.data(), row.values.data()) == kHighsStatusError;
  return index;
}

std::size_t Solver::add_variable(const Variable& variable, std::span<const Term> entries) {
  const auto index = static_cast<std::size_t>(Highs_getNumCol(highs_.get()));
  Packed column;
  column.append(entries);
  refused_ |= Highs_addCol(highs_.get(), 0, variable.lower, variable.upper, column.size(),
                           column.indices.data(), column.values.data()) == kHighsStatusError;
  if (variable.integer) {
    integers_.push_back(index);
    Highs_changeColIntegrality(highs_.get(), highs_int(index), kHighsVarTypeInteger);
  }
  return index;
}

void Solver::tighten_tolerances() {
  Highs_setDoubleOptionValue(highs_.get(), "primal_feasibility_tolerance", 1e-10);
  Highs_setDoubleOptionValue(highs_.get(), "dual_feasibility_tolerance", 1e-10);
  Highs_setDoubleOptionValue(highs_.get(), "mip_feasibility_tolerance", 1e-8);
}

void Solver::use_interior_point() {
  interior_point_ = true;
  Highs_setStringOptionValue(highs_.get(), "solver", "ipx");
}

void Solver::start_quickly() {
  Highs_setBoolOptionValue(highs_.get(), "mip_heuristic_run_feasibility_jump", 0);
}

void Solver::use_devex() {
  Highs_setIntOptionValue(highs_.get(), "simplex_dual_edge_weight_strategy", 1);
}

SolverResult Solver::solve(const Deadline& deadline, const SolveLimits& limits) {
  if (refused_) return {};
  // An LP restarts faster without presolve. After a failure, the other setting gets a cold try.
  const bool presolve = !avoids_presolve_ && (interior_point_ || !integers_.empty());
  Highs_setStringOptionValue(highs_.get(), "presolve", presolve ? "on" : "off");
  SolverResult solution = run(deadline, limits);
  if (solution.outcome != SolverResult::Outcome::failed) return solution;
  Highs_clearSolver(highs_.get());
  Highs_setStringOptionValue(highs_.get(), "presolve", presolve ? "off" : "on");
  return run(deadline, limits);
}

SolverResult Solver::run(const Deadline& deadline, const SolveLimits& limits) {
  if (deadline.passed()) return {.outcome = SolverResult::Outcome::stopped};
  void* highs = highs_.get();
  const bool mip = !integers_.empty();
  Highs_zeroAllClocks(highs);
  // The callback ends a run. This limit is for the phases in which HiGHS does not call it.
  Highs_setDoubleOptionValue(highs, "time_limit", deadline.seconds_left() + 0.01);
  Highs_setCallback(highs, interrupt_when_passed, const_cast<Deadline*>(&deadline));
  Highs_startCallback(highs, mip ? kHighsCallbackMipInterrupt : kHighsCallbackSimplexInterrupt);
  if (mip) {
    Highs_setDoubleOptionValue(highs, "mip_rel_gap", limits.relative_gap);
    Highs_setDoubleOptionValue(highs, "objective_target", limits.good_enough);
    Highs_setDoubleOptionValue(highs, "objective_bound", limits.cutoff);
    Highs_setIntOptionValue(highs, "mip_max_nodes", highs_int(limits.nodes));
  }
  if (Highs_run(highs) == kHighsStatusError) return {};

  SolverResult solution{.outcome = outcome_of(Highs_getModelStatus(highs))};
  if (solution.outcome == SolverResult::Outcome::stopped)
    deadline.passed();  // Records why the run ended.
  read_values(solution);
  if (solution.outcome == SolverResult::Outcome::infeasible) {
    solution.bound = mip ? limits.cutoff : infinity;
  } else if (mip && (solution.outcome == SolverResult::Outcome::optimal ||
                     solution.outcome == SolverResult::Outcome::stopped)) {
    Highs_getDoubleInfoValue(highs, "mip_dual_bound", &solution.bound);
    solution.bound = std::min(solution.bound, limits.cutoff);
  } else if (solution.outcome == SolverResult::Outcome::optimal) {
    solution.bound = solution.objective;
  }
  return solution;
}

void Solver::read_values(SolverResult& solution) const {
  void* highs = highs_.get();
  HighsInt status = kHighsSolutionStatusNone;
  Highs_getIntInfoValue(highs, "primal_solution_status", &status);
  if (status != kHighsSolutionStatusFeasible) {
    if (solution.outcome == SolverResult::Outcome::optimal)
      solution.outcome = SolverResult::Outcome::failed;
    return;
  }
  solution.values.resize(static_cast<std::size_t>(Highs_getNumCol(highs)));
  if (integers_.empty()) solution.duals.resize(static_cast<std::size_t>(Highs_getNumRow(highs)));
  Highs_getSolution(highs, solution.values.data(), nullptr, nullptr,
                    solution.duals.empty() ? nullptr : solution.duals.data());
  for (const std::size_t variable : integers_) {
    solution.values[variable] = std::round(solution.values[variable]);
  }
  solution.objective = Highs_getObjectiveValue(highs);
}

void Solver::start_from(const Solver& other) {
  void* source = other.highs_.get();
  HighsInt validity = 0;
  Highs_getIntInfoValue(source, "basis_validity", &validity);
  if (validity != kHighsBasisValidityValid) return;
  std::vector<HighsInt> variables(static_cast<std::size_t>(Highs_getNumCol(source)));
  std::vector<HighsInt> constraints(static_cast<std::size_t>(Highs_getNumRow(source)));
  Highs_getBasis(source, variables.data(), constraints.data());
  Highs_setBasis(highs_.get(), variables.data(), constraints.data());
}

std::optional<Solver::Basis> Solver::basis(SolverResult::Outcome outcome) {
  if (outcome == SolverResult::Outcome::stopped || outcome == SolverResult::Outcome::failed)
    return std::nullopt;
  void* highs = highs_.get();
  const auto variables = static_cast<std::size_t>(Highs_getNumCol(highs));
  const auto constraints = static_cast<std::size_t>(Highs_getNumRow(highs));
  // Without a coefficient, HiGHS solves the LP without a basis, and crashes if asked for one.
  if (Highs_getNumNz(highs) == 0) return std::nullopt;
  Basis basis{{}, std::vector<double>(variables), std::vector<double>(constraints)};
  Highs_getSolution(highs, basis.values.data(), nullptr, nullptr, basis.multipliers.data());
  HighsInt has_ray = 1;
  if (outcome == SolverResult::Outcome::infeasible) {
    Highs_getDualRay(highs, &has_ray, basis.multipliers.data());
  } else if (outcome == SolverResult::Outcome::unbounded) {
    basis.ray.resize(variables);
    Highs_getPrimalRay(highs, &has_ray, basis.ray.data());
  }
  std::vector<HighsInt> basic(constraints);
  if (has_ray == 0 || Highs_getBasicVariables(highs, basic.data()) == kHighsStatusError)
    return std::nullopt;
  for (const HighsInt index : basic) {
    basis.basic.push_back(index >= 0 ? static_cast<std::size_t>(index)
                                     : variables + static_cast<std::size_t>(-1 - index));
  }
  return basis;
}

std::vector<double> Solver::solve_with_basis(std::span<const double> sides) {
  return solved(Highs_getBasisSolve, highs_.get(), sides);
}

std::vector<double> Solver::solve_with_transposed_basis(std::span<const double> sides) {
  return solved(Highs_getBasisTransposeSolve, highs_.get(), sides);
}

}  // namespace suffice::internal
