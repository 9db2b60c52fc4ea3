#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "suffice/suffice.hpp"

// The criteria straight from their definitions, for small tables of whole numbers.

namespace suffice::testing {

using Matrix = std::vector<std::vector<double>>;
using Rows = std::vector<std::size_t>;

Table table_of(const Matrix& rows, double scale = 1);

/// One row for each scenario, and one column for each decision.
Matrix values_at(const Matrix& rows, const Matrix& decisions);

/// The worst of each column of such values.
std::vector<double> worst_cases(const Matrix& values, bool maximize);

/// The rows whose bits are set.
Rows rows_in(unsigned bits);

/// A criterion, applied to a table and the listed decisions of each member of a set.
class BruteForce {
 public:
  BruteForce(const Matrix& rows, const std::vector<Matrix>& members, Criterion criterion);

  bool is_met_by(const Rows& kept) const;
  std::size_t fewest_rows() const;

 private:
  bool covers(const Rows& kept, std::size_t row) const;

  Criterion criterion_;
  /// The values of each member under `hull`, and else just those of their union.
  std::vector<Matrix> values_;
};

}  // namespace suffice::testing
