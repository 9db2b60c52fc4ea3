#pragma once

#include <optional>
#include <vector>

#include "core/costs.hpp"
#include "core/run_control.hpp"
#include "suffice/certificate.hpp"

namespace suffice::internal {

/// Asks a set's oracle where a row leads a rival, or a mixture of rivals, by most.
class LeadOracle {
 public:
  struct Answer {
    /// The row nowhere leads by more than the tolerance.
    bool covered = false;
    /// Where it leads by most, as far as the oracle found.
    std::optional<Decision> decision;
  };

  LeadOracle(const Costs& costs, const FeasibleSet& set, const Deadline& deadline);

  /// Writes how much worse `rival` is than `row` in each column. Where x >= 0, the tolerance is
  /// linear in x, and is added here, so that it is exact for each decision.
  void slack(const Challenger& row, std::size_t rival, std::span<double> result) const;

  /// Their weighted sum.
  std::vector<double> slack(const Challenger& row, const Mixture& mixture) const;

  /// `room` is the mixture's slack. It is changed only where x can be negative.
  Answer ask(const Challenger& row, const Mixture& mixture, std::span<double> room,
             std::span<const Fixing> fixings = {}) const;
  Answer ask(const Challenger& row, const Mixture& mixture) const;

  /// Where the row stands out most from the mean row: the first guess at a witness.
  Optimum reply_to_mean(std::size_t row, std::span<const Fixing> fixings = {}) const;

  /// The distinct such replies for an even sample of the rows, as large as the oracle's speed
  /// allows.
  std::vector<Decision> replies_to_mean(const Rows& rows, const RunControl& run) const;

 private:
  const Costs& costs_;
  const FeasibleSet& set_;
  const Deadline& deadline_;
  /// The tolerance for each column, or 0 where x can be negative.
  std::vector<double> allowances_;
  std::vector<std::size_t> signed_columns_;
};

}  // namespace suffice::internal
