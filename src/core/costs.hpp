#pragma once

#include <algorithm>
#include <cmath>

#include "core/challenger.hpp"
#include "core/indices.hpp"
#include "suffice/table.hpp"

namespace suffice::internal {

/// A table as the methods see it: larger is worse, and the largest magnitude is as near to 1 as the
/// smallest allows. Scaling is by powers of two, so it rounds nothing. The table must outlive this
/// view.
class Costs {
 public:
  enum class Scaling {
    whole_table,
    /// Evens out columns in different units. Valid only when x ranges over all x >= 0.
    each_column,
  };

  Costs(const Table& table, bool maximize, Scaling scaling);

  std::size_t rows() const { return table_.rows(); }
  std::size_t columns() const { return table_.columns(); }

  double at(std::size_t row, std::size_t column) const {
    return factors_[column] * table_.row(row)[column];
  }
  void load(std::size_t row, std::span<double> costs) const;
  /// The first row in [begin, end) that is not at most `ceiling` in every column and below it by
  /// more than `margin` in one. `end` if there is none.
  std::size_t first_not_below(std::span<const double> ceiling, double margin, std::size_t begin,
                              std::size_t end) const;
  /// For rows that are read out of order.
  void prefetch(std::size_t row) const {
    for (std::size_t column = 0; column < std::min<std::size_t>(columns(), 64); column += 8)
      __builtin_prefetch(&table_.row(row)[column]);
  }

  bool holds_profits() const { return factors_[0] < 0; }
  /// What 1 in the table is here, if the whole table is scaled alike.
  double unit() const { return std::abs(factors_[0]); }

  /// A value in these terms, as the user counts it.
  double as_given(double value) const { return value / factors_[0]; }

  /// The size of an ordinary cost, if the whole table is scaled alike.
  double typical_cost() const { return typical_cost_; }

  /// The mean row.
  std::span<const double> center() const { return center_; }

  /// The mixture of these rows, or their mean if it is empty.
  std::vector<double> mixed(std::span<const Term> mixture) const;

  double cost(std::size_t row, std::span<const Term> decision) const;

  /// Whether `row` is worse than `other` at `decision` by more than `share` of the costs involved.
  bool leads(const Challenger& row, std::size_t other, std::span<const Term> decision,
             double share) const;

  /// No two rows have more costs involved at `decision`. A quick screen before `leads`.
  double most_involved(std::span<const Term> decision) const;

  /// The decision that ranks the table's own rows as `decision` ranks these.
  Decision unscaled(Decision decision) const;
  /// The reverse.
  Decision scaled(Decision decision) const;

 private:
  const Table& table_;
  Scaling scaling_;
  std::vector<double> factors_;
  std::vector<double> largest_;
  std::vector<double> center_;
  double typical_cost_ = 0;
};

bool has_no_negative_cost(const Table& table);

/// A decision's first worst row, in the user's own numbers.
struct WorstCase {
  std::size_t row = 0;
  double value = 0;
  /// The sum of the sizes of its terms.
  double involved = 0;
};

WorstCase worst_case_of(const Table& table, std::span<const Term> decision, bool maximize);

}  // namespace suffice::internal
