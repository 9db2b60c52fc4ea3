#pragma once

#include "problem/problem.hpp"

// A ratio that holds for all x >= 0 holds on any set, and needs no call of the set's oracle. So the
// answer for `convex` is one to fall back on.

namespace suffice::internal {

/// A ratio has amounts >= 0, or there would be no Problem.
inline bool can_fall_back(const Problem& problem) {
  return !problem.absolute && !problem.is_orthant();
}

/// At any time limit, because the oracle is itself a search, as for a model or a wide graph.
/// Nothing tells how long that takes, nor that it proves anything.
inline bool leans_on_convex(const Problem& problem) {
  return can_fall_back(problem) && problem.plan.decisions == infinity &&
         problem.plan.oracle_steps > 5e4;
}

/// `convex` is much the quicker, and there may be no time for it afterwards.
inline bool convex_goes_first(const Problem& problem, const Deadline& deadline) {
  // Five to ten times too few, so that there is room for several guarantees.
  constexpr double steps_per_second = 1e9;
  const Table& table = problem.table();
  const bool is_slow = problem.plan.oracle_steps > 50 * static_cast<double>(table.columns());
  const bool may_run_out =
      problem.plan.estimates(table.rows()).hull > steps_per_second * deadline.seconds_left();
  return leans_on_convex(problem) || (can_fall_back(problem) && is_slow && may_run_out);
}

}  // namespace suffice::internal
