#pragma once

#include <map>

#include "approximate/loss_table.hpp"

namespace suffice::internal {

/// The work that may still be done. It is counted, so that results do not depend on the clock. A
/// step takes a nanosecond or two.
struct Ration {
  bool is_spent() const { return steps <= 0 || run.passed(); }

  double steps;
  const RunControl& run;
};

/// Points of a LossTable that one mixture has to serve.
struct Group {
  /// Ascending.
  std::vector<std::size_t> points;
  /// Proven: every mixture has at least this loss at one of them.
  double bound = 0;
  /// The best for them, as far as the LP can be trusted. Empty if there are no points.
  Mixture mixture;
  /// The groups with one more point that have been asked for, by that point.
  std::map<std::size_t, Group*> larger;
};

/// Solves each group once. A search meets the same ones again and again, and so do the searches for
/// other targets and other K.
class Groups {
 public:
  explicit Groups(const LossTable& losses) : losses_(losses) {}

  Group& empty() { return empty_; }
  /// The point must be new to the group.
  Group& joined(Group& group, std::size_t point, Ration& ration);

  /// Bounds the memory. All groups but the empty one may go.
  void forget_if_many();

 private:
  const LossTable& losses_;
  Group empty_;
  std::map<std::vector<std::size_t>, Group> solved_;
};

}  // namespace suffice::internal
