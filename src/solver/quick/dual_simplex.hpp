#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/memory.hpp"
#include "solver/quick/shared_line.hpp"
#include "suffice/linear_model.hpp"
#include "suffice/run.hpp"

namespace suffice::internal {

struct Range {
  bool is_free() const { return lower == -infinity && upper == infinity; }

  double lower = -infinity;
  double upper = infinity;
};

/// The dual simplex method on a dense tableau of doubles, for an LP that is scaled to about 1. Its
/// answers are hints. Copies share the rows that they do not change, so every question and every
/// node starts from a copy of an earlier state. That keeps rounding errors from growing, and
/// results reproducible.
///
/// The activity of each constraint is a variable too, with a number that the caller chooses.
class DualSimplex {
 public:
  enum class Outcome { optimal, cut_off, infeasible, failed };

  /// A nonbasic variable.
  struct Column {
    std::size_t variable = 0;
    Range range;
  };

  /// A basic variable, which is a linear form in the nonbasic ones.
  struct Row {
    std::size_t variable = 0;
    Range range;
    double value = 0;
    /// The form's squared length, or 0 if that is out of date.
    double weight = 0;
    SharedLine form;
  };

  static constexpr double feasibility = 1e-9;

  DualSimplex() = default;
  explicit DualSimplex(std::span<const Range> bounds);

  /// The terms are on the LP's own variables.
  void add_row(std::size_t variable, std::span<const Term> terms, Range sides);
  /// The last row takes its place.
  void remove_row(std::size_t row);
  void set_costs(std::span<const Term> terms);
  void set_bounds(std::size_t variable, Range range);

  /// Makes a free variable basic, if a constraint has it.
  void make_basic(std::size_t variable);
  /// Makes the equations nonbasic, as they are in the end whatever the costs.
  void make_equations_nonbasic(const Deadline& deadline);

  /// Stops early once the objective reaches the cutoff.
  Outcome solve(double cutoff, const Deadline& deadline);

  double objective() const;
  double value(std::size_t variable) const;
  const Range& bounds(std::size_t variable) const;
  /// Some variable stands at a stand-in for an infinite bound.
  bool is_far_out() const;

  const std::vector<Column>& columns() const { return columns_; }
  const std::vector<Row>& rows() const { return rows_; }
  /// By column.
  std::span<const double> form(std::size_t row) const { return {rows_[row].form.read(), stride_}; }
  std::span<const double> reduced_costs() const { return {line(costs), stride_}; }
  std::span<const double> nonbasic_values() const { return {line(values), stride_}; }
  /// After `infeasible`: the row that cannot reach its range.
  std::size_t stuck_row() const { return stuck_row_; }

  /// How much the objective rises at least if a basic variable must fall, or rise, by 1.
  std::pair<double, double> penalties(std::size_t variable);

  std::size_t entries() const { return rows_.size() * stride_; }
  /// Counts arithmetic steps since the last call.
  double take_work() { return std::exchange(work_, 0); }

 private:
  /// What `lines_` holds for each column.
  enum : std::size_t { costs, true_costs, values, room_up, room_down, ratios, line_count };

  double* line(std::size_t index) { return &lines_[index * stride_]; }
  const double* line(std::size_t index) const { return &lines_[index * stride_]; }

  void express(std::span<const Term> terms, double* form);
  /// The rows' values lag behind until `follow_moves`.
  void place(std::size_t column, double value);
  void follow_moves();
  bool place_by_costs();
  void recompute_values();
  void perturb_costs();
  std::size_t leaving_row();
  std::size_t entering_column(std::size_t row, double direction, double missing);
  void pivot(std::size_t row, std::size_t column);

  std::size_t stride_ = 0;
  AlignedVector<double> lines_;
  std::vector<Column> columns_;
  std::vector<Row> rows_;
  /// For the LP's own variables: the column, or the row's complement.
  std::vector<std::int32_t> places_;

  /// By column: the steps that the rows have not followed yet.
  std::vector<Term> moves_;
  bool is_perturbed_ = false;
  /// The sum of the steps since the rows' values were computed, by which their error grows.
  double travelled_ = 0;
  std::size_t stuck_row_ = 0;
  double work_ = 0;
};

}  // namespace suffice::internal
