#pragma once

#include "problem/problem.hpp"
#include "reduce/convex_fallback.hpp"
#include "reduce/hitting_set.hpp"
#include "reduce/ledger.hpp"
#include "suffice/reduce.hpp"

// The stages of a reduction. Each works on the ledger's remaining rows, drops a row only with a
// proof, and returns early at the deadline. It returns whether it has proven that no fewer rows
// meet its criterion.

namespace suffice::internal {

/// A reduction under way.
struct Job {
  const Problem& problem;
  const Costs& costs;
  const RunControl& run;
  Ledger& ledger;
  bool wants_certificate;
  /// The tolerance. Only a search and an enumeration honour it, and only one of them may spend it.
  Challenger handicap;
  ConvexFallback& fallback;

  bool has_tolerance() const { return handicap.factor != 1 || handicap.offset != 0; }
  /// With a tolerance, a few rows too many are a fair price for ending soon.
  HittingEffort hitting_effort() const {
    return has_tolerance() ? HittingEffort::modest : HittingEffort::full;
  }
};

/// `reduce`, on a problem that is built.
Reduction reduce_rows(const Problem& posed, bool wants_certificate, const RunControl& run);

struct Levels {
  /// For Problem::levels.
  std::vector<Level> levels;
  /// Each rests on a proven optimum. Otherwise it is higher than it need be.
  bool is_exact = true;
  Status status = Status::complete;
};

/// Solves each member, in half of the time at most. Throws UnboundedError.
Levels find_levels(const Problem& problem, const Costs& costs, const RunControl& run);

/// Runs the stages that are listed in cascade.cpp.
bool run_cascade(const Job& job);

/// Drops rows that lie below the worst rows of a sample, in one pass through memory. It must come
/// first, and needs x >= 0.
bool drop_by_screen(const Job& job);

/// Keeps the first of identical rows.
bool drop_duplicates(const Job& job);

/// Drops the rows that lie below one of the few worst rows, in linear time. Needs x >= 0.
bool drop_plainly_dominated(const Job& job);

bool reduce_pareto(const Job& job);
bool reduce_pairwise(const Job& job);

/// Where x ranges, and how to search there.
struct Reach {
  const Problem& problem;
  SearchFactory make_search;
};

/// The problem must outlive the reach.
Reach each_hull(const Job& job, const Problem& problem);
Reach each_decision(const Job& job);

/// Keeps the fewest rows that leave no other row leading anywhere within reach. A wider reach that
/// is quicker to search goes first, so that a time limit leaves at least what that keeps.
bool reduce_by_search(const Job& job, std::string_view stage, const Reach& reach,
                      const Reach* wider = nullptr);

/// `hull` or `exact`, for the decisions up to the problem's levels.
bool reduce_within(const Job& job);

/// `exact`, by visiting every decision.
bool reduce_by_enumeration(const Job& job);

}  // namespace suffice::internal
