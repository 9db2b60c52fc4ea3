#pragma once

#include <set>

#include "approximate/instance.hpp"

namespace suffice::internal {

/// The loss of each row on its own at a point, as in Measure::weight. Rounded down, and 0 or more.
std::vector<double> losses_at(const Instance& instance, std::span<const Term> point);

/// The row with the least mean loss over a blend of points, and that loss, rounded down. No mixture
/// of the rows has a smaller loss at all of those points. `blend` indexes `losses`, and its weights
/// are 0 or more, with any sum.
Term best_reply(std::span<const std::vector<double>> losses, std::span<const Term> blend);

/// Some points of the range, with every row's loss at each. Points keep their numbers.
class LossTable {
 public:
  explicit LossTable(const Instance& instance);

  /// False if it is there already, or there is no room.
  bool add(const Decision& point);

  std::size_t points() const { return by_point_.size(); }
  std::size_t rows() const { return by_row_.size(); }
  /// The most points that it takes.
  std::size_t capacity() const;
  std::span<const std::vector<double>> by_point() const { return by_point_; }

  /// By point. Infinite for the empty mixture.
  std::vector<double> losses_of(const Mixture& mixture) const;

 private:
  const Instance& instance_;
  std::set<Decision> known_;
  std::vector<std::vector<double>> by_point_;
  std::vector<std::vector<double>> by_row_;
};

}  // namespace suffice::internal
