#pragma once

#include <algorithm>
#include <cmath>

#include "core/costs.hpp"

namespace suffice::internal {

/// How a decision's true worst case is compared with the one that a small table shows. Both are in
/// the terms of a Costs view, where profits are negative. A *figure* is in the user's terms:
/// F_U(x) / F_S(x) for costs, its inverse for profits, or F_U(x) - F_S(x). Its maximum over x is
/// the paper's approximation guarantee.
class Measure {
 public:
  Measure(const Costs& costs, bool absolute)
      : absolute_(absolute), profits_(costs.holds_profits()), unit_(costs.unit()) {}

  bool is_absolute() const { return absolute_; }

  /// The figure when the two agree.
  double perfect() const { return absolute_ ? 0 : 1; }

  /// The ratio or difference. For 0 / 0 it is -infinity, which no maximum notices.
  double figure(double truth, double shown) const {
    if (absolute_) return (truth - shown) / unit_;
    const double larger = std::abs(profits_ ? shown : truth);
    const double smaller = std::abs(profits_ ? truth : shown);
    if (smaller > 0) return larger / smaller;
    return larger > 0 ? infinity : -infinity;
  }

  /// The row, handicapped so that it leads where its figure exceeds `allowed`.
  Challenger challenger(std::size_t row, double allowed) const {
    if (absolute_) return {row, 1, allowed * unit_};
    return {row, profits_ ? allowed : 1 / allowed, 0};
  }

  /// The *loss*, weight(truth) * (truth - shown), rises with the figure and is linear in `shown`.
  double weight(double truth) const {
    if (absolute_) return 1;
    if (truth == 0 && !profits_) return 0;
    return 1 / std::max(std::abs(truth), 1e-12);
  }

  /// The factor on a row with which it leads where its loss exceeds `loss`, but for a constant.
  double factor_for(double loss) const {
    if (absolute_) return 1;
    return profits_ ? 1 + loss : 1 - loss;
  }

 private:
  bool absolute_;
  bool profits_;
  double unit_;
};

}  // namespace suffice::internal
