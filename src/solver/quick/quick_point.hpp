#pragma once

#include "solver/quick/quick_lp.hpp"

namespace suffice::internal {

/// The tableau's solution, with whole integers and refined to wide accuracy, if that meets the
/// model exactly. With `must_be_best`, it is refined even if it does so at once.
std::optional<std::vector<Wide>> checked_point(QuickLp& lp, const DualSimplex& simplex,
                                               bool must_be_best);

/// The objective at a point.
struct PointValue {
  double plain = infinity;
  /// With the share of the tolerances that an LP grants.
  double tolerant = infinity;
  /// The sum of the sizes of its terms.
  double involved = 0;
};

PointValue value_at(QuickLp& lp, std::span<const Wide> point);

}  // namespace suffice::internal
