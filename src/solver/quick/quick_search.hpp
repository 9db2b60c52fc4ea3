#pragma once

#include <deque>

#include "solver/quick/dive.hpp"

namespace suffice::internal {

/// Branch and bound in plain doubles, many times faster than BranchAndBound. It checks as much, but
/// gives up where doubles are not enough.
///
/// With Goal::run, a long search is shared among a fixed number of dives, which exchange
/// nodes and their best point after each round of work. So the result does not depend on the number
/// of threads.
class QuickSearch {
 public:
  /// The arguments must outlive this.
  QuickSearch(const Region& region, const QuickRegion& quick, const Minimax& objective,
              const Goal& goal, const Deadline& deadline);

  /// Goes on until it has nothing left to do, or its totals reach one of these.
  void run(double until_nodes, double until_work);

  /// The goal is reached.
  bool is_finished() const;
  bool is_stuck() const;
  bool has_root() const { return dives_[0].has_root; }
  bool can_go_on() const;
  Minimum result() const;

  double bound() const;
  double target() const { return dives_[0].target(); }
  double nodes() const { return total(&Dive::nodes); }
  /// In arithmetic steps, of which a core does a few billion a second.
  double work() const { return total(&Dive::work); }

 private:
  double total(double Dive::* figure) const;
  void share_out();
  void share_best_point();

  const Region& region_;
  const QuickRegion& quick_;
  const Minimax& objective_;
  const Goal& goal_;
  const Deadline& deadline_;
  /// All know the best point between rounds.
  std::deque<Dive> dives_;
};

}  // namespace suffice::internal
