#pragma once

#include "solver/region.hpp"
#include "witness/double_oracle.hpp"

// Searches for sets with a linear description. Both minimise the most by which a rival is worse
// than the row. The row is covered if that is nowhere negative.

namespace suffice::internal {

/// The question over the decisions, as one MIP per row.
class MipSearch final : public Search {
 public:
  MipSearch(const Costs& costs, std::shared_ptr<const Region> region, const Deadline& deadline);

  Finding ask(const Question& question) override;

 private:
  const Costs& costs_;
  std::shared_ptr<const Region> region_;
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
  const Costs& costs_;
  std::shared_ptr<const Region> region_;
  const Deadline& deadline_;
  DoubleOracle double_oracle_;
};

}  // namespace suffice::internal
