#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/costs.hpp"
#include "core/memory.hpp"
#include "core/run_control.hpp"

namespace suffice::internal {

/// A copy of some rows, laid out for the vector kernels. A row's place in it is its position.
class Panel {
 public:
  explicit Panel(const Costs& costs, std::span<const std::size_t> rows = {});
  /// The same for many rows, on every thread.
  Panel(const Costs& costs, Rows rows, const RunControl& run);

  void add(std::size_t row);
  void clear();

  std::size_t size() const { return rows_.size(); }
  const Rows& rows() const { return rows_; }

  /// The cost of `decision` under each row, by position. `buffer` provides the memory.
  std::span<double> score(std::span<const Term> decision, std::vector<double>& buffer) const;

  /// The first row that is worst at `decision`. The panel must not be empty.
  std::size_t worst_row(std::span<const Term> decision, std::vector<double>& buffer) const;

  /// For each decision, the rows that the worst row does not lead under `handicap`, in panel order.
  /// It reads the panel from memory once for all the decisions.
  std::vector<Rows> tied_rows(std::span<const Decision> decisions,
                              const Challenger& handicap) const;

  /// The first position in [begin, end) whose row is at least `floor` in every column, or `end`.
  std::size_t first_above(std::span<const double> floor, std::size_t begin, std::size_t end) const;

 private:
  void fill(std::size_t position);

  const Costs& costs_;
  Rows rows_;
  AlignedVector<double> blocks_;
};

/// Of `scored` (rows with their costs at `decision`), those that the worst does not lead under
/// `handicap`.
Rows ties_among(const Costs& costs, std::span<const Term> scored, std::span<const Term> decision,
                const Challenger& handicap);

}  // namespace suffice::internal
