#pragma once

#include "witness/cholesky.hpp"
#include "witness/master.hpp"

namespace suffice::internal {

/// Finds the blend whose leads fall least short of the ambition, in the least-squares sense, by
/// the active-set method of Lawson and Hanson. For the leads L and the ambition a, that is
///
///   min_{p >= 0, sum p = 1} sum_k max(0, a - (L p)_k)^2.
///
/// The shortfalls are then the mixture.
///
/// As the ambition comes down to the game's value, both become the game's optimal strategies. On
/// the way they are central, which makes for fewer oracle calls than the corners that an LP gives,
/// and a step takes about a microsecond. Leads should be scaled to about 1.
class LeastSquaresMaster final : public Master {
 public:
  explicit LeastSquaresMaster(Aim aim = Aim::winner)
      : enough_(aim == Aim::winner ? 0.5 : 1 - 1e-12) {}

  /// Call it whenever the matrix was cleared.
  void reset();

  bool solve(const Leads& leads, double ambition, Strategies& strategies) override;

 private:
  /// Takes in new rivals and a new ambition.
  void catch_up();
  /// Moves towards the best weights on the present support. True if it got there.
  bool descend();
  void find_direction();
  void measure_shortfalls();
  /// The tracked rival whose lead most exceeds the ambition, or leads.rivals().
  std::size_t most_exceeded() const;
  /// Adds the decision that lessens the shortfall fastest. False if there is none.
  bool extend_support();
  bool add_to_support(std::size_t decision);
  void track(std::size_t rival);
  std::span<double> leads_over(std::size_t rival);
  /// False if rounding has left one side without weight.
  bool report(Strategies& strategies) const;

  /// A blend with this share of the ambition needs no improving.
  double enough_;
  const Leads* leads_ = nullptr;
  double ambition_ = 0;

  /// The decisions with positive weight, and by the same index their weights and next move.
  std::vector<std::size_t> support_;
  std::vector<double> weights_;
  std::vector<double> direction_;

  /// By rival: 1 if its shortfall is in the sum of squares and else 0; the blend's lead over it;
  /// and its shortfall if tracked.
  std::vector<double> tracked_;
  std::vector<double> blend_leads_;
  std::vector<double> shortfalls_;

  /// Of 11' + L'L, where L holds the leads of the support over the tracked rivals.
  Cholesky factor_;
  std::vector<double> by_decision_;
  std::vector<double> by_rival_;
};

}  // namespace suffice::internal
