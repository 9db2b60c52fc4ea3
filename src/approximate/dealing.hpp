#pragma once

#include "approximate/groups.hpp"

namespace suffice::internal {

struct Deal {
  /// Proven: any design has at least this loss at one of the points.
  double bound = 0;
  /// The best design for the points that was found below the target, or empty. It can have fewer
  /// mixtures than were allowed.
  Design design;
};

/// Branch and bound over the ways to deal the table's points out to `count` mixtures. Unless the
/// ration runs out, the bound reaches the target, or else the design's loss at the points.
Deal deal_out(const LossTable& losses, Groups& groups, std::size_t count, double target,
              Ration& ration);

}  // namespace suffice::internal
