#pragma once

#include "core/indices.hpp"
#include "sets/two_stage.hpp"
#include "solver/minimize.hpp"

namespace suffice::internal {

/// A two-stage model on a table.
struct TwoStageProblem {
  const TwoStageModel& model;
  const Table& table;
  /// Turns the model's objective into a cost: 1, or -1 for profits.
  double sign;
};

/// One model with a copy of the recourse for each of some rows. Its variables are the decision's,
/// then one that is fixed at 1, and then the copies.
class ExtensiveForm {
 public:
  /// With a `decision`, by the model's own variables, that is fixed and its own constraints are
  /// left out.
  ExtensiveForm(const TwoStageProblem& problem, Rows rows, std::span<const double> decision = {});

  /// Of the worst row's cost. No point counts as less than `floor`.
  Minimum minimize(const Goal& goal, const Deadline& deadline, double floor = -infinity) const;

  /// The decision and one copy's recourse at a point, by the model's own variables.
  std::vector<double> plan_at(std::span<const double> point, std::size_t copy) const;
  /// The rows that a minimum's bound rests on, if it took no branching. Otherwise all.
  Rows rows_behind(const Minimum& minimum) const;

  /// With a last variable for the worst case, in the model's own sense.
  Program program() const;

  const Rows& rows() const { return rows_; }

 private:
  void add_copy(std::size_t row, const std::vector<bool>& is_shared);
  void add_constraint(const Program& program, std::size_t index, const std::string& suffix);
  std::size_t place(std::size_t variable, std::size_t copy) const;

  TwoStageProblem problem_;
  Rows rows_;
  LinearModel model_;
  ModelNames names_;
  /// By the model's own variable: its place, which for the recourse is in the first copy.
  std::vector<std::size_t> places_;
  std::size_t one_ = 0;
  std::size_t copy_size_ = 0;
  /// Each copy's whole cost, and where its constraints begin.
  std::vector<std::vector<Term>> costs_;
  std::vector<std::size_t> first_constraints_;
};

}  // namespace suffice::internal
