#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "suffice/criterion.hpp"
#include "suffice/run.hpp"
#include "suffice/sets.hpp"
#include "suffice/table.hpp"

namespace suffice {

struct EvaluateOptions {
  /// `convex`, `hull` or `exact`. Each gives a guarantee at least as good as the one before.
  Criterion criterion = Criterion::hull;
  bool maximize = false;
  /// Differences in place of ratios. They suit any signs, but need a bounded set.
  bool absolute = false;
  RunOptions run = {};
};

/// Its figures are proven upper bounds under every status, and may be infinite.
struct Evaluation {
  /// How much better the small table can make a decision look.
  double optimism = infinity;
  /// How much worse.
  double pessimism = infinity;
  /// A decision that is optimal for the small table is within this of the robust optimum: the
  /// product of the two, or their sum.
  double guarantee = infinity;

  /// The row of the full table, and the point of the criterion's range, at which the small table
  /// was found most optimistic.
  std::size_t worst_scenario = 0;
  Decision worst_decision;

  /// As applied: without a set, it is `convex`.
  Criterion criterion = Criterion::hull;
  Status status = Status::complete;
  double seconds = 0;
  ProofKind proof = ProofKind::checked;
  std::vector<std::string> warnings = {};
};

/// Bounds what it costs to use `small` in place of `table`. It may come from any tool. Columns
/// match by name if both tables have names, and else by position.
/// Throws InputError, also where a ratio is undefined, and EmptySetError.
Evaluation evaluate(const Table& table, const Table& small, const Set& set = {},
                    const EvaluateOptions& options = {});

}  // namespace suffice
