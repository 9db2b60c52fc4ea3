#pragma once

#include <vector>

#include "core/panel.hpp"
#include "problem/problem.hpp"
#include "suffice/certificate.hpp"

namespace suffice::internal {

/// The most by which one table's worst case exceeds another's.
struct Excess {
  /// Proven, also after the deadline.
  double bound = infinity;
  /// The largest figure that was seen, with the row and point that have it.
  double attained = -infinity;
  std::size_t row = 0;
  Blend point;
  /// Points that were met on the way and exceed the floor: where the other table is weak.
  std::vector<Blend> weak_points;
};

/// How much worse `truth` can be than `shown`, over the problem's range and in its measure. Figures
/// up to `floor` are not told apart.
Excess excess(const Problem& problem, const Table& truth, const Table& shown, const RunControl& run,
              double floor = -infinity);

/// Two tables as one, with the truth's rows first. This is what the ways to an Excess share.
struct Comparison {
  Comparison(const Problem& posed, const Table& truth, const Table& shown,
             const RunControl& control, double lowest);
  Comparison(const Comparison&) = delete;
  Comparison& operator=(const Comparison&) = delete;

  /// The figure at a point of the range, and the true worst row there.
  struct Reading {
    double figure = 0;
    std::size_t row = 0;
    Blend point;
  };

  /// Thread-safe.
  Reading read(Blend point) const;
  /// Adds it to the result.
  void note(Reading reading);
  /// Both, for each decision in order.
  void visit(std::vector<Decision> decisions);

  const Problem& problem;
  const RunControl& run;
  const double floor;
  const Table both;
  const Costs costs;
  const Measure measure;
  const Panel true_rows;
  const Panel shown_rows;
  Excess result;
};

/// Each sets `result.bound` if it finishes with a smaller one.
void bound_by_search(Comparison& comparison, Criterion criterion);
void bound_by_enumeration(Comparison& comparison);

/// The ratio for one row that a mixture of shown rows proves over all x >= 0.
double ratio_by_columns(const Comparison& comparison, std::size_t row,
                        std::span<const Term> mixture);

/// A loose bound for one row, in plain arithmetic or with one oracle call.
double rough_bound(const Comparison& comparison, std::size_t row, const Deadline& deadline);

}  // namespace suffice::internal
