#pragma once

#include <span>
#include <vector>

#include "core/costs.hpp"

namespace suffice::internal {

/// Scores one decision after another against the same rows. The sums for the terms that a decision
/// shares with the one before are reused, so an enumeration pays for about one term per decision.
class RunningScores {
 public:
  RunningScores(const Costs& costs, Rows rows);

  const Rows& rows() const { return rows_; }

  /// By position in rows(). Valid until the next call.
  std::span<const double> score(std::span<const Term> decision);

  /// Exchanges the rows at two positions.
  void swap(std::size_t first, std::size_t second);

 private:
  Rows rows_;
  /// Column by column.
  std::vector<double> costs_;
  Decision previous_;
  /// The scores of each prefix of `previous_`, from the empty one on.
  std::vector<double> sums_;
};

}  // namespace suffice::internal
