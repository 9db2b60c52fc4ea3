#pragma once

#include <optional>

#include "core/panel.hpp"
#include "suffice/certificate.hpp"

namespace suffice::internal {

/// What is known about one member's robust problem, in the terms of a Costs view.
class Incumbent {
 public:
  /// `grain` > 0 says that every decision's cost is a multiple of it.
  Incumbent(const Panel& rows, double gap, double grain) : rows_(rows), gap_(gap), grain_(grain) {}

  /// Keeps the decision if it is better, and returns its worst row. `others` are the nonzero
  /// variables of the set's description beyond the columns, which add `certain` to its cost.
  std::size_t offer(const Decision& decision, double certain = 0,
                    const std::vector<Term>& others = {});
  void raise_bound(double bound);

  /// Only a decision whose worst case is below this is worth finding.
  double target() const;
  /// By so much a decision must be better. A gap as small as the default saves no time, so it is
  /// closed altogether.
  double relative_gap() const { return gap_ > 1e-6 ? 0.99 * gap_ : 0; }
  double absolute_gap() const { return 0.99 * grain_; }
  /// Call it when no decision is below the target.
  void close() { raise_bound(target()); }
  bool is_closed() const { return best_ && (bound_ >= target() || is_below_cutoff()); }
  bool is_below_cutoff() const { return cutoff < infinity && objective_ < cutoff; }

  const std::optional<Decision>& decision() const { return best_; }
  const std::vector<Term>& others() const { return others_; }
  double objective() const { return objective_; }
  double bound() const { return std::min(bound_, objective_); }

  /// If finite, the only question is whether some decision is below it.
  double cutoff = infinity;
  /// Under it, no decision costs much less than the bound. It may be empty.
  Mixture mixture;
  /// A point of the hull that costs little more than the bound. It may be empty.
  Decision best_blend;

 private:
  const Panel& rows_;
  double gap_;
  double grain_;
  std::optional<Decision> best_;
  std::vector<Term> others_;
  double objective_ = infinity;
  double bound_ = -infinity;
  std::vector<double> scores_;
};

}  // namespace suffice::internal
