#pragma once

#include "witness/game.hpp"

// Searches for sets with a linear description. Both maximise the row's smallest lead in one model.

namespace suffice {

/// The question over the decisions, as one MIP per row.
class MipSearch final : public Search {
 public:
  MipSearch(const Costs& costs, LinearModel description, const Deadline& deadline);

  Finding ask(const Question& question) override;

 private:
  const Costs& costs_;
  LinearModel description_;
  const Deadline& deadline_;
  std::vector<double> scores_;
};

/// The question over the hull, for a set whose oracle is slow. One LP over the relaxation often
/// settles it, and always does for a convex set. Otherwise the game is played.
class RelaxationFirst final : public Search {
 public:
  RelaxationFirst(const Costs& costs, const FeasibleSet& set, LinearModel description,
                  const Deadline& deadline);

  Finding ask(const Question& question) override;

 private:
  const Costs& costs_;
  bool is_convex_;
  LinearModel relaxation_;
  const Deadline& deadline_;
  LeadOracle oracle_;
  Game game_;
  std::vector<double> scores_;
};

}  // namespace suffice
