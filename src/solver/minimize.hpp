#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/relaxation.hpp"

// The one place where a solver's answer becomes a claim. A point counts once it meets the model in
// plain arithmetic, and a bound once it is recomputed from multipliers. Integer variables are
// branched on here. Only a hard MIP that is well scaled may rest on HiGHS, and the run's Caveats
// then say so.

namespace suffice::internal {

/// Is told a proof as it is found: a tree of cases, in depth-first order.
class ProofLog {
 public:
  virtual ~ProofLog() = default;

  /// The present case splits into x <= threshold and x >= threshold + 1.
  virtual void split(std::size_t variable, double threshold, bool lower_first) = 0;
  /// For the cases that are closed from now on. They refer to the region's tightened constraints.
  virtual void use(const Multipliers& multipliers) = 0;
  /// The present case is done with, whether or not it is proven, and the next one begins.
  virtual void close() = 0;
};

class RunControl;

struct Goal {
  /// A bound of this is enough, if the best point has this value and these costs involved.
  double target(const Minimax& objective, double value, double involved) const;
  /// Raises a bound to that value or to the cutoff, if it is within a tie of it.
  double rounded_bound(const Minimax& objective, double bound, double value, double involved) const;

  double allowed_nodes() const { return effort ? 200 * std::pow(8.0, *effort) : infinity; }

  /// Only points below this matter, so a bound that reaches it is enough.
  double cutoff = infinity;
  /// Stops at the first point below the cutoff.
  bool takes_any = false;
  /// Points that are better by less do not matter: a share of the best value, and a difference.
  double relative_gap = 0;
  double absolute_gap = 0;
  /// Each step from 0 allows several times more work. Without it, the search goes on to its end.
  std::optional<int> effort = {};
  /// A limit for HiGHS, should it be needed.
  double solver_nodes = infinity;
  /// Solves the relaxation, and does not branch.
  bool is_root_only = false;
  /// Where HiGHS cannot be believed, goes on branching until the deadline, and not just for a
  /// while.
  bool is_patient = false;
  bool may_believe_highs = true;

  /// Bounds within the region's own.
  const Box* box = nullptr;
  /// A point of the region and the box, to improve on.
  std::span<const double> start = {};
  /// With `is_quick_only`, it needs `takes_any` and no `run`, which keep the nodes in order.
  ProofLog* log = nullptr;
  /// If HiGHS must be believed, it is run with other settings than usual.
  bool is_second_opinion = false;
  /// Gives up where plain doubles are not enough, and never asks HiGHS.
  bool is_quick_only = false;
  /// For such a search, in arithmetic steps.
  double most_work = infinity;
  /// Lends its threads to a long search.
  const RunControl* run = nullptr;
};

struct Minimum {
  /// The best point that was found, by variable. It may be above the cutoff.
  std::optional<std::vector<double>> point;
  double value = infinity;
  /// No point is below this by more than a tie. Infinite if the region is empty.
  double bound = -infinity;

  /// The objective falls without limit along a ray that was checked. The point lies far along one.
  bool is_unbounded = false;
  bool rests_on_solver = false;
  /// More effort may close the gap.
  bool is_postponed = false;
  /// The pieces that the bound rests on. If the relaxation alone reached it, they have weights with
  /// which their mixture does.
  std::vector<Term> pieces;
  bool is_one_mixture = false;
  /// With one mixture: the multipliers that go with it, by constraint.
  std::vector<Term> multipliers;
  /// The steps that a quick search took.
  double work = 0;
};

/// The same arguments give the same result, unless the deadline passes.
Minimum minimize(const Region& region, const Minimax& objective, const Goal& goal,
                 const Deadline& deadline);

}  // namespace suffice::internal
