#pragma once

#include "approximate/groups.hpp"

namespace suffice::internal {

/// Proves guarantees that no K mixtures of the rows can beat. The instance may lack rows that one
/// mixture covers on the whole range, since that mixture can stand in for them in any design.
/// What it learns for one K serves the next.
class Prover {
 public:
  explicit Prover(const Instance& instance);

  struct Task {
    std::size_t count = 0;
    /// Of the best design so far.
    double guarantee = infinity;
    /// As in Single. Empty unless `count` is 1.
    Blend hardest;
    /// As in Ration.
    double steps = 0;
    /// More of them, for when the gap looks as if it can be closed.
    double closing_steps = 0;
    /// It may judge so many designs even if the steps do not pay for that.
    int judgements = 0;
  };

  struct Result {
    /// Equal to the best guarantee where no more than a tie is between them.
    double bound;
    /// The best design that was met on the way, if any was. It can have fewer mixtures.
    Candidate found;
  };

  /// The bound holds at the deadline too.
  Result prove(Task task, const RunControl& run);

 private:
  double loss_of(double figure) const;
  double figure_of(double loss) const;
  /// A difference between figures that counts as none.
  double tie() const;
  double loss_against(const Blend& blend);

  /// Adds the decisions at which rows stand out most from the mean row.
  void seed(std::size_t count, Ration& ration);
  /// False if the task cannot afford to judge another design.
  bool pay_for_judging(Task& task, Ration& ration) const;
  /// Judges a design and adds a few of its weak points. False if none is new.
  bool learn_from(Candidate& candidate, Ration& ration);
  void add(const Decision& point, Ration& ration);
  void note_amounts(const Decision& point);

  const Instance& instance_;
  LossTable losses_;
  Groups groups_;
  std::size_t seeded_rows_ = 0;
  double largest_amount_ = 0;
};

}  // namespace suffice::internal
