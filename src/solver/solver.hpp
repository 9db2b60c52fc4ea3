#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "suffice/linear_model.hpp"
#include "suffice/run.hpp"

namespace suffice::internal {

struct SolveLimits {
  /// A MIP stops at a solution that costs this much or less.
  double good_enough = -infinity;
  /// A MIP ignores solutions that cost more, and is `infeasible` if there is no other.
  double cutoff = infinity;
  /// Branch-and-bound nodes.
  std::size_t nodes = std::numeric_limits<std::size_t>::max();
  /// A MIP counts as optimal within this share of its objective.
  double relative_gap = 0;
};

struct SolverResult {
  enum class Outcome {
    optimal,
    infeasible,
    /// Or infeasible: the solver does not always tell them apart.
    unbounded,
    /// By the deadline or a limit.
    stopped,
    failed,
  };

  Outcome outcome = Outcome::failed;
  /// The best solution found, with integer variables rounded. Empty if there is none.
  std::vector<double> values;
  /// For an optimal LP: how the optimum changes with each constraint's bound.
  std::vector<double> duals;
  double objective = infinity;
  /// No solution costs less, as far as the solver's own tolerances go.
  double bound = -infinity;
};

/// Minimises over a linear model with HiGHS, on one thread. An LP restarts
/// from its last basis. Its answers are hints; minimize.hpp turns them into claims.
class Solver {
 public:
  /// The basis at which an LP ended.
  struct Basis {
    /// By position: a variable, or after the variables, a constraint.
    std::vector<std::size_t> basic;
    std::vector<double> values;
    /// The duals, or a Farkas ray if it is infeasible.
    std::vector<double> multipliers;
    /// If it is unbounded.
    std::vector<double> ray = {};
  };

  explicit Solver(const LinearModel& model);

  /// The variables beyond `costs` keep theirs, which start at 0.
  void set_costs(std::span<const double> costs);
  void set_cost(std::size_t variable, double cost);
  void set_bounds(std::size_t variable, double lower, double upper);
  void set_constraint_bounds(std::size_t constraint, double lower, double upper);
  /// Both return the new index. `entries` are the variable's coefficients, by constraint.
  std::size_t add_constraint(const Constraint& constraint);
  std::size_t add_variable(const Variable& variable, std::span<const Term> entries);

  /// Asks for answers as accurate as HiGHS can give, at some cost in time.
  void tighten_tolerances();
  /// For MIPs that are solved by the thousand: skips a heuristic that takes most of a small one's
  /// time.
  void start_quickly();
  /// For one large LP that is solved once: presolve and the interior-point method.
  void use_interior_point();
  /// For an LP that gains constraints: prices without weights that each of them would outdate.
  void use_devex();
  void avoid_presolve() { avoids_presolve_ = true; }

  /// Takes the basis of another on the same LP, if that has one.
  void start_from(const Solver& other);

  SolverResult solve(const Deadline& deadline, const SolveLimits& limits = {});

  /// After an LP that had this outcome. Nothing if it did not end at a basis.
  std::optional<Basis> basis(SolverResult::Outcome outcome);
  /// B^-1 b, by position, and B^-T b, by constraint. Empty after a failure.
  std::vector<double> solve_with_basis(std::span<const double> sides);
  std::vector<double> solve_with_transposed_basis(std::span<const double> sides);

 private:
  SolverResult run(const Deadline& deadline, const SolveLimits& limits);
  void read_values(SolverResult& solution) const;

  std::unique_ptr<void, void (*)(void*)> highs_;
  std::vector<std::size_t> integers_;
  /// HiGHS refused a change, so the model it holds is not the one that was asked for.
  bool refused_ = false;
  bool interior_point_ = false;
  bool avoids_presolve_ = false;
};

}  // namespace suffice::internal
