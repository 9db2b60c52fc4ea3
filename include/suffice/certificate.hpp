#pragma once

#include <cstddef>
#include <vector>

#include "suffice/criterion.hpp"
#include "suffice/feasible_set.hpp"

namespace suffice {

/// Weights on rows of a table: positive, with sum 1.
using Mixture = std::vector<Term>;

/// A decision's part in a blend.
struct Share {
  Decision decision;
  double weight = 1;
};

/// A point of the decisions' convex hull. Weights are positive, with sum 1.
using Blend = std::vector<Share>;

/// Why a row could go.
struct Drop {
  std::size_t row = 0;
  /// For each member of the set, one of these is at least as bad as the row at all its decisions.
  /// Empty if only a search through the decisions shows that the row is never needed.
  std::vector<Mixture> mixtures;
};

/// Why a row stays: it is the worst at this point.
struct Witness {
  std::size_t row = 0;
  Blend point;
};

/// The claim that `kept` gives every decision its true worst case, with the reason for each row.
struct Certificate {
  Criterion criterion = Criterion::exact;
  bool maximize = false;
  std::size_t scenarios = 0;
  std::size_t columns = 0;
  std::vector<std::size_t> kept;
  std::vector<Drop> dropped;
  /// Kept rows have none under `pareto` and `pairwise`, nor if they were left undecided.
  std::vector<Witness> witnesses;
};

}  // namespace suffice
