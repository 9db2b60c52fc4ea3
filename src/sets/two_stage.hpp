#pragma once

#include "sets/placement.hpp"
#include "suffice/sets.hpp"

namespace suffice::internal {

/// A number of a model that is `constant + factors . scenario`.
struct UncertainNumber {
  /// In place of a constraint, and of a variable.
  static constexpr std::size_t objective = -1;
  static constexpr std::size_t side = -1;

  std::size_t constraint = objective;
  /// `side` is the right-hand side, or the objective's constant.
  std::size_t variable = side;
  std::vector<Term> factors = {};
  double constant = 0;
};

/// A model with recourse or uncertain constraints. Its cost is not linear in the scenario, so it
/// has no oracle, and only `src/recourse` can work with it.
class TwoStageModel final : public FeasibleSet {
 public:
  TwoStageModel(Program given, const Placement& placement, std::vector<bool> recourse);

  std::size_t columns() const override { return columns_; }
  /// Throws InputError.
  Optimum minimize(const Query& query) const override;
  /// Of the decision, which is every variable but the recourse.
  std::vector<std::string> variable_names() const override;

  /// The model in one scenario, with each sum rounded once from its decimals. Throws InputError if
  /// one overflows.
  Program in_scenario(std::span<const double> scenario) const;

  /// The recourse's own costs and coefficients are certain.
  bool has_fixed_recourse() const;
  /// By constraint: it has neither recourse nor an uncertain number, so all scenarios share it.
  std::vector<bool> shared_constraints() const;

  /// As in "24 of 72 variables are recourse, and ...".
  std::string matched() const;
  /// As in "the cost of 'x'".
  std::string name_of(const UncertainNumber& number) const;

  /// With 0 for each uncertain number, and a cost for each variable.
  Program certain;
  /// By constraint, and the objective's last.
  std::vector<UncertainNumber> numbers;
  std::vector<bool> is_recourse;

 private:
  std::size_t columns_;
};

inline const TwoStageModel* as_two_stage(const FeasibleSet& set) {
  return dynamic_cast<const TwoStageModel*>(&set);
}

/// Sets one number of a program.
void set_number(Program& program, std::size_t constraint, std::size_t variable, double value);

}  // namespace suffice::internal
