#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "suffice/certificate.hpp"
#include "suffice/criterion.hpp"
#include "suffice/run.hpp"
#include "suffice/sets.hpp"
#include "suffice/table.hpp"

namespace suffice {

struct ReduceOptions {
  /// `exact` keeps the fewest rows. The others take less time on large sets.
  Criterion criterion = Criterion::exact;
  /// The table holds profits, so the worst case is the smallest value. A model can say so too.
  bool maximize = false;
  /// Also return the reasons, which take memory for every row.
  bool certificate = false;
  RunOptions run = {};
  /// Allows a guarantee of 1 + tolerance, under `convex`, `hull` or `exact`.
  double tolerance = 0;
  /// The tolerance is a difference, not a ratio, and allows a guarantee of just that. So is
  /// `within`.
  bool absolute = false;
  /// Serves only the decisions whose worst case is within this share of the robust optimum's size.
  /// The kept rows show every other one to be worse than that. Needs a set, `hull` or `exact`, and
  /// no tolerance.
  std::optional<double> within = {};
  /// For a two-stage model, `exact` stands for the stronger of `pareto` and `convex` that is valid.
  /// With this, it is refused like the others.
  bool is_criterion_firm = false;
  /// Between 0 and 1, to get a `risk`. Not with a tolerance, `within`, or a detour limit that rests
  /// on the table's own means.
  std::optional<double> confidence = {};
};

struct Reduction {
  /// Ascending. Under every status, these rows give each decision its true worst case, or one
  /// within `guarantee` of it.
  std::vector<std::size_t> kept;
  /// No smaller set of rows meets the criterion. False means only that this is not proven.
  bool minimum = false;
  /// As applied: without a set, `pairwise` is `pareto`, and `hull` and `exact` are `convex`.
  Criterion criterion = Criterion::exact;
  Status status = Status::complete;
  double seconds = 0;
  std::optional<Certificate> certificate;
  /// What the kept rows achieve, which may be better than the tolerance allows.
  double guarantee = 1;
  ProofKind proof = ProofKind::checked;
  std::vector<std::string> warnings = {};
  /// No set of fewer rows meets the criterion. If `minimum`, it is the number kept.
  std::size_t needed = 1;
  /// With `within`, for each member of the set: the worst case up to which decisions are served.
  std::vector<double> levels = {};
  /// For a two-stage model: why no stronger criterion was applied.
  std::string criterion_reason = {};
  /// With a confidence: if the rows were drawn independently from one distribution, a new one is
  /// worse than all kept ones at some decision with at most this chance.
  std::optional<double> risk = {};
};

/// Finds the fewest rows that give every decision of `set` the same worst case as the whole table.
/// Throws InputError if the set does not fit the table or the criterion, and EmptySetError;
/// with `within`, also UnboundedError.
Reduction reduce(const Table& table, const Set& set = {}, const ReduceOptions& options = {});

}  // namespace suffice
