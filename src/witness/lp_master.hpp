#pragma once

#include "solver/solver.hpp"
#include "witness/master.hpp"

namespace suffice::internal {

/// Solves the game as one warm LP. It is far slower than least squares, but copes with leads of
/// very different sizes, and with games whose value is close to zero.
class LpMaster final : public Master {
 public:
  explicit LpMaster(const Deadline& deadline, Aim aim = Aim::winner);

  bool solve(const Leads& leads, double ambition, Strategies& strategies) override;

 private:
  void add_rival(const Leads& leads);
  void add_decision(const Leads& leads);

  const Deadline& deadline_;
  Aim aim_;
  /// Variable 0 is the smallest lead, and variable 1 what the limits lack, at a high price.
  /// Constraint 0 makes the other variables sum to 1.
  Solver solver_;
  /// Positive factors on rivals and decisions leave the sign of the game's value as it is.
  std::vector<double> rival_scales_;
  std::vector<double> decision_scales_;
};

}  // namespace suffice::internal
