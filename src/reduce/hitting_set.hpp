#pragma once

#include <vector>

#include "core/costs.hpp"
#include "suffice/run.hpp"

namespace suffice::internal {

struct HittingSet {
  /// Ascending. Holds a row of every group, even if the deadline has passed.
  Rows rows;
  /// No smaller set does.
  bool smallest = true;
  /// A rough count of the work that it took.
  double steps = 0;
};

/// How far to go where the choice is a large and connected one.
enum class HittingEffort { slight, modest, full };

/// The fewest rows that include one of each group. Groups are ascending and not empty.
/// The answer does not depend on their order. Unless the choice is such a one, it is
/// the smallest set that comes first in lexicographic order.
HittingSet hit_all(std::vector<Rows> groups, const Deadline& deadline,
                   HittingEffort effort = HittingEffort::full);

}  // namespace suffice::internal
