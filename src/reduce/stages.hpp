#pragma once

#include "problem/problem.hpp"
#include "reduce/convex_fallback.hpp"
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
  /// The tolerance. Only the last two stages below honour it, and only one of them may spend it.
  Challenger handicap;
  ConvexFallback& fallback;

  bool has_tolerance() const { return handicap.factor != 1 || handicap.offset != 0; }
  /// With a tolerance, a few rows too many are a fair price for ending soon.
  std::size_t hitting_set_nodes() const { return has_tolerance() ? 200 : -1; }
};

/// `reduce`, on a problem that is built.
Reduction reduce_rows(const Problem& problem, bool wants_certificate, const RunControl& run);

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

/// Keeps the fewest rows that leave no other row leading anywhere within reach. A wider reach that
/// is quicker to search goes first, so that a time limit leaves at least what that keeps.
bool reduce_by_search(const Job& job, std::string_view stage, const Reach& reach,
                      const Reach* wider = nullptr);

/// `exact`, by visiting every decision.
bool reduce_by_enumeration(const Job& job);

}  // namespace suffice::internal
