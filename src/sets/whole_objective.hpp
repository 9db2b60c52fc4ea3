#pragma once

#include <optional>

#include "sets/range.hpp"

namespace suffice {

/// A table and a range on which guarantees can be measured.
///
/// A ratio is of the whole objective. So where a model has certain costs, the table gets one more
/// column that is the same in every row, and a decision's amount in it stands for those costs.
class WholeObjective {
 public:
  /// Throws as range_of does, and InputError if the measure is undefined here.
  /// The table must outlive this.
  WholeObjective(const Table& table, const Set& set, Criterion criterion, bool absolute,
                 const RunControl& run);

  const Table& table() const { return extended_ ? *extended_ : table_; }
  const Range& range() const { return range_; }

  /// Another table with the user's columns, made to match table(). Throws InputError if it has a
  /// negative value under a ratio.
  Table extend(const Table& small) const;

 private:
  Table with_certain_column(const Table& table) const;

  const Table& table_;
  bool absolute_;
  /// The value in the extra column, if there is one.
  std::optional<double> certain_unit_;
  std::optional<Table> extended_;
  Range range_;
};

}  // namespace suffice
