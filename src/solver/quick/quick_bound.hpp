#pragma once

#include "solver/quick/quick_lp.hpp"
#include "solver/safe_bound.hpp"

namespace suffice::internal {

/// The bound of SafeBound in plain doubles, with a bound on their rounding taken off. Where that is
/// too coarse, the multipliers are refined to wide accuracy and given to SafeBound itself.
class QuickBound {
 public:
  explicit QuickBound(QuickLp& lp);

  /// From one piece, or none, and the implied bounds alone.
  double over_box(std::optional<std::size_t> piece);
  /// From the tableau's multipliers, on the part of the region within its integers' bounds.
  double of(const DualSimplex& simplex);
  /// The same with more care.
  double refined(const DualSimplex& simplex);
  /// After the outcome `infeasible`: whether that part is empty, by far more than rounding.
  bool proves_empty(const DualSimplex& simplex);

  /// After `of`, as SafeBound::slope.
  double slope(std::size_t variable) const;
  /// The pieces that the last bound rests on, with their weights.
  const std::vector<Term>& weights() const { return weights_; }
  /// And its multipliers, by constraint.
  const std::vector<Term>& multipliers() const { return multipliers_; }
  /// Both, with all the digits that they were refined to.
  Multipliers last_multipliers() const;

 private:
  /// `form` has the multipliers of the nonbasic constraints, and `factor` scales them.
  void read_multipliers(const DualSimplex& simplex, std::span<const double> form, double factor);
  void add_multiplier(std::size_t variable, double multiplier);
  void read_box(const DualSimplex& simplex);
  Multipliers widened(bool has_costs) const;
  double evaluate(bool has_costs);
  double evaluate_wide(const DualSimplex& simplex, bool has_costs);
  std::vector<Wide> reduced_costs(const Multipliers& multipliers);

  QuickLp& lp_;
  std::vector<Term> weights_;
  std::vector<Term> multipliers_;
  std::optional<Multipliers> refined_;
  AlignedVector<double> lowers_;
  AlignedVector<double> uppers_;
  std::vector<double> slopes_;
  std::vector<double> kinks_;
  /// Of the constraints' sides in the last bound.
  double side_sizes_ = 0;
};

}  // namespace suffice::internal
