#pragma once

#include "recourse/extensive_form.hpp"

namespace suffice::internal {

/// A sum, and the sum of its terms' sizes.
struct SizedSum {
  void add(double term) {
    value += term;
    size += std::abs(term);
  }

  double value = 0;
  double size = 0;
};

/// A two-stage model once its decision is fixed. What a row changes is then a *shift* in the
/// activity of some constraints and in the cost, and maybe some numbers of the recourse. So
/// checking a known recourse against another row takes a few operations for each uncertain
/// constraint.
class FixedDecision {
 public:
  /// What one row changes.
  struct Situation {
    /// For each of `changing()`, and then for the cost.
    std::vector<SizedSum> shifts;
    /// For each of those, the recourse's uncertain terms.
    std::vector<std::vector<Term>> terms;
  };

  /// The decision with a recourse that meets the constraints which no row changes.
  struct Plan {
    std::vector<double> point;
    /// The certain part of the activities, as the shifts are ordered.
    std::vector<SizedSum> activities;
  };

  /// The point is by the model's variables. Its recourse is ignored.
  FixedDecision(const TwoStageProblem& posed, std::vector<double> point);

  void load(std::size_t row, Situation& situation) const;
  /// For a point that is known to meet the model in some row.
  Plan plan_of(std::vector<double> point) const;
  /// Nothing unless it has whole integers and meets the constraints that no row changes.
  std::optional<Plan> checked_plan(std::vector<double> point) const;

  /// Within a thousandth of the solver's `feasibility_tolerance`.
  bool is_feasible(const Plan& plan, const Situation& situation) const;
  static SizedSum cost(const Plan& plan, const Situation& situation);

  /// By column: the slope of these weights times the activities and the cost, at a plan's recourse.
  /// Without a plan, the recourse is 0.
  std::vector<double> slopes(std::span<const double> weights,
                             const std::optional<Plan>& plan) const;

  /// The constraints with an uncertain number, and the others that have recourse.
  const std::vector<std::size_t>& changing() const { return changing_; }
  const std::vector<std::size_t>& steady() const { return steady_; }

  const TwoStageProblem problem;
  const std::vector<double> decision;

 private:
  /// How closely a constraint must be met.
  struct Strictness {
    double smallest_coefficient = infinity;
    bool has_integer = false;
  };

  bool is_met(std::size_t constraint, SizedSum activity) const;

  std::vector<std::size_t> changing_;
  std::vector<std::size_t> steady_;
  /// For each uncertain number: its place among the shifts, and its factor there.
  std::vector<Term> targets_;
  std::vector<Strictness> strictness_;
};

}  // namespace suffice::internal
