#pragma once

#include <vector>

#include "evaluate/comparison.hpp"
#include "evaluate/convex_fallback.hpp"

namespace suffice::internal {

/// One mixture of a table's rows for each representative.
using Design = std::vector<Mixture>;

/// The rows that the mixtures make, with the table's column names.
Table mixed_rows(const Table& table, const Design& design);

/// Without weights below `smallest`, and with sum 1 again. The largest weight always stays.
Mixture mixture_from(std::span<const double> weights, double smallest);

/// Rows to be represented by mixtures of themselves.
struct Instance {
  Instance(Table rows, Problem posed);
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;

  std::size_t rows() const { return table.rows(); }
  std::size_t columns() const { return table.columns(); }
  /// In the terms of `costs`.
  std::span<const double> row(std::size_t index) const {
    return {&values[index * columns()], columns()};
  }

  /// The guarantee of any representatives inside the hull, and the points where they are weak.
  Excess judge(const Table& representatives, const RunControl& run, double floor = -infinity) const;

  /// Judging from the top down is several times as quick and meets fewer weak points, so a search
  /// that learns from them takes this many times the rounds.
  int round_factor() const { return leans_on_convex(problem) ? 3 : 1; }

  /// A weak point in the terms of `costs`.
  Decision point(const Blend& blend) const;

  const Table table;
  const Problem problem;
  const Costs costs;
  const Measure measure;
  const Panel panel;
  std::vector<double> values;
};

/// A design, with its guarantee once it has been judged.
struct Candidate {
  Design design;
  double guarantee = infinity;
  /// As in Approximation, once it has been proven.
  double bound = 0;
};

}  // namespace suffice::internal
