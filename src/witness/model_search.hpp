#pragma once

#include "solver/minimize.hpp"
#include "witness/double_oracle.hpp"

// Searches for sets with a linear description. Both minimise the most by which a rival is worse
// than the row. The row is covered if that is nowhere negative.

namespace suffice::internal {

/// A region, and under a level the part of it in which no rival exceeds that.
class ServedRegion {
 public:
  ServedRegion(const Costs& costs, std::shared_ptr<const Region> whole)
      : costs_(costs), whole_(std::move(whole)) {}

  /// A proof has a mixture if the relaxation alone covers the row.
  Finding find(const Question& question, Goal goal, const Deadline& deadline);

 private:
  const Region& region_for(const Question& question);
  Finding proof_from(const Minimum& minimum, const Question& question) const;

  const Costs& costs_;
  std::shared_ptr<const Region> whole_;
  /// For these rivals, under the one level that this search is asked about.
  Rows rivals_;
  std::shared_ptr<const Region> limited_;
};

/// The question over the decisions, as one MIP per row.
class MipSearch final : public Search {
 public:
  MipSearch(const Costs& costs, std::shared_ptr<const Region> region, const Deadline& deadline);

  Finding ask(const Question& question) override;

 private:
  ServedRegion region_;
  const Deadline& deadline_;
};

/// The question over the hull, for a set whose oracle is slow. One LP over the relaxation often
/// settles it, and always does for a convex set. Otherwise the game is played.
class RelaxationFirst final : public Search {
 public:
  RelaxationFirst(const Costs& costs, const FeasibleSet& set, std::shared_ptr<const Region> region,
                  const Deadline& deadline);

  Finding ask(const Question& question) override;

 private:
  ServedRegion region_;
  const Deadline& deadline_;
  DoubleOracle double_oracle_;
};

}  // namespace suffice::internal
