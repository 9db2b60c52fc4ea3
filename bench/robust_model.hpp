#pragma once

#include <span>
#include <string>
#include <vector>

#include "suffice/suffice.hpp"

namespace suffice {

/// A robust problem as a user would hand it to a solver, turned into one of costs. The model's
/// first variables are the table's columns. Its last is free, and stands for the worst case.
struct RobustModel {
  /// Reads `TABLE model FILE` or `TABLE paths ARCS FROM TO`. Paths get a plain flow model, which is
  /// exact for positive costs and smaller than the set's own description.
  explicit RobustModel(std::span<const std::string> words);

  std::size_t worst_case() const { return model.variables.size() - 1; }
  /// The worst case plus the certain costs, without the constant.
  std::vector<Term> objective() const;
  /// The row's costs, less the worst case.
  std::vector<Term> lead_of(std::size_t row) const;

  /// What each row costs at a solution.
  std::vector<double> scores(std::span<const double> solution) const;
  std::size_t row_with_worst_total() const;

  Table table;
  LinearModel model;
  /// -1 for profits, and else 1.
  double sign = 1;
  /// With the sign applied.
  CertainCosts certain;
};

}  // namespace suffice
