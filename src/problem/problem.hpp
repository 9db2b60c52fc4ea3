#pragma once

#include <memory>
#include <optional>

#include "core/level.hpp"
#include "core/measure.hpp"
#include "core/run_control.hpp"
#include "problem/plan.hpp"
#include "suffice/criterion.hpp"
#include "suffice/sets.hpp"

namespace suffice::internal {

/// What a verb was asked, as far as that defines the problem.
struct Request {
  Criterion criterion = Criterion::hull;
  bool maximize = false;
  /// Worst cases are compared by their difference, not their ratio.
  bool absolute = false;
  double tolerance = 0;
  std::optional<double> within = {};
  /// A guarantee is wanted even without a tolerance, so the measure must be defined.
  bool is_measured = false;
  /// A model that maximises makes the table one of profits.
  bool takes_models_sense = true;
  /// Nothing but the optimum is asked of the set, so a model needs no preparing, and a
  /// wide graph no diagram.
  bool is_only_solved = false;
  /// As in ReduceOptions.
  bool is_criterion_firm = true;
  /// No solver looks for a model's first solution or its signs, so it may be empty.
  bool takes_models_as_given = false;
};

/// Throws InputError unless it is finite and 0 or more.
void require_valid_within(double within);

/// A table, the range of x, and how worst cases are compared. Each call of a verb builds one, and
/// every method takes it. It is cheap to copy.
///
/// A ratio is of the whole objective, and so is a level. So where a model has certain costs, the
/// table gets one more column that is the same in every row, and a decision's amount in it stands
/// for those costs. To reduce for a two-stage model, the table is `oriented` instead.
class Problem {
 public:
  /// Prepares the set. Throws InputError if the set does not fit the table or the criterion, or if
  /// the measure is undefined, and EmptySetError. The table must outlive this.
  Problem(const Table& table, const Set& set, const Request& request, const RunControl& run);

  const Table& table() const { return extended_ ? *extended_ : *given_; }
  /// Another table with the user's columns, made to match. Throws InputError for a negative value
  /// under a ratio.
  Table extend(const Table& small) const;

  /// Of this table, or another with its columns. The view needs the table to stay.
  Costs costs_of(const Table& table) const {
    return {table, maximize,
            is_orthant() ? Costs::Scaling::each_column : Costs::Scaling::whole_table};
  }
  Measure measure_of(const Costs& costs) const { return {costs, absolute}; }

  /// The same under another criterion, for which the range must be valid.
  Problem under(Criterion other, const Deadline& deadline) const;
  /// The same over the LP relaxation of each model with integer variables, and the flows of each
  /// wide graph. Nothing if there is none.
  std::optional<Problem> relaxed(const Deadline& deadline) const;
  /// The same with the members as one set, and no tolerance.
  Problem united() const;

  bool is_orthant() const {
    return criterion == Criterion::pareto || criterion == Criterion::convex;
  }

  /// As applied: without a set, `pairwise` is `pareto`, and `hull` and `exact` are `convex`.
  Criterion criterion;
  bool maximize;
  bool absolute;
  double tolerance;
  std::optional<double> within;
  /// With `within`, once they are found: one for each member, in the terms of `costs_of(table())`.
  std::vector<Level> levels;

  /// Where x ranges. Never empty: under `pareto` and `convex` it is all x >= 0, whatever the set.
  std::vector<Set::Member> members;
  /// The members as one set.
  Set::Member all;
  Plan plan;
  /// As in Reduction.
  std::string criterion_reason;

 private:
  void prepare_members(const Request& request, const RunControl& run) const;
  void apply(Criterion wanted, bool has_set, const Deadline& deadline);
  void orient(const Request& request);
  void require_measure(const Set& set, const RunControl& run);
  void take_in_certain_costs(const RunControl& run);
  Table with_certain_column(const Table& table) const;

  const Table* given_;
  bool takes_models_as_given_;
  std::shared_ptr<const Table> extended_;
  /// The value in the extra column.
  double certain_unit_ = 0;
};

}  // namespace suffice::internal
