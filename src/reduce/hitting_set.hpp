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
};

/// The fewest rows that include one of each group. Groups are ascending and not empty.
/// The answer does not depend on their order. Unless the choice is a large and connected one, it is
/// the smallest set that comes first in lexicographic order. `nodes` limits the MIP for such a
/// choice.
HittingSet hit_all(std::vector<Rows> groups, const Deadline& deadline, std::size_t nodes = -1);

}  // namespace suffice::internal
