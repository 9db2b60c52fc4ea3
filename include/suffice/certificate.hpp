#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "suffice/criterion.hpp"
#include "suffice/feasible_set.hpp"

namespace suffice {

namespace internal {
struct ProofRecord;
}

/// Weights on rows of a table: positive, with sum 1. Under a level, a reason's weights may sum to
/// more, and the excess times the level is then taken off their cost.
using Mixture = std::vector<Term>;

/// A decision's part in a blend.
struct Share {
  Decision decision;
  double weight = 1;
};

/// A point of the decisions' convex hull. Weights are positive, with sum 1.
using Blend = std::vector<Share>;

/// One node of a case distinction on 0/1 decisions.
struct Case {
  /// If set, the cases in which this column has this amount come next, and then those in which it
  /// has the other.
  std::optional<Term> split = {};
  /// Otherwise, this is at least as bad as the row at every decision of the case.
  /// It may be empty if the case holds no decision.
  Mixture mixture = {};

  bool operator==(const Case&) const = default;
};

/// A whole case distinction, in depth-first order.
using Cases = std::vector<Case>;

/// Why a row could go.
struct Drop {
  std::size_t row = 0;
  /// For each member of the set, one of these is at least as bad as the row at all its decisions.
  /// Empty if only a search through the decisions shows that the row is never needed.
  std::vector<Mixture> mixtures;
  /// The record of that search, if there is one: each member is settled by one of these.
  std::vector<Cases> cases = {};
};

/// Why a row stays: it is the worst at this point.
struct Witness {
  std::size_t row = 0;
  Blend point;
};

/// The worst case up to which one member's decisions are served.
struct ServedLevel {
  double level = infinity;
  /// The best that was known. With a model's certain costs, it has them in one more column.
  Decision decision = {};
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
  /// As in Set::detour_costs, for the record.
  std::vector<double> detour_costs = {};
  /// As in ReduceOptions. They weaken the claim.
  double tolerance = 0;
  bool absolute = false;
  std::optional<double> within = {};
  /// With `within`, one for each member of the set.
  std::vector<ServedLevel> levels = {};
  /// What spares `verify` a solver, and shows it that no fewer rows do. It may be null.
  std::shared_ptr<const internal::ProofRecord> record = {};

  /// What it claims.
  double guarantee() const { return tolerance + (absolute ? 0 : 1); }
};

}  // namespace suffice
