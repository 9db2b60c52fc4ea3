#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "suffice/program.hpp"
#include "suffice/run.hpp"
#include "suffice/sets.hpp"
#include "suffice/table.hpp"

namespace suffice {

struct SolveOptions {
  bool maximize = false;
  /// Stops once the bound is within this share of the objective.
  double gap = 1e-6;
  /// Optimises over this table instead. Objective and bound are still those of the full one.
  /// Columns match by name if both tables have names, and else by position.
  const Table* small = nullptr;
  RunOptions run = {};
  /// As in ReduceOptions, for the models that a front end writes.
  std::optional<double> within = {};
  bool absolute = false;
  /// Also finds each solution's support. Not with `small`.
  bool support = false;
};

/// The best decision found for one member of a set. Its figures are true under every status.
struct Solution {
  /// By column, and empty for a two-stage model. Nothing if time ran out before one was found.
  std::optional<Decision> decision;
  /// The nonzero values of a model's variables that have no column, or with a map, of all but the
  /// recourse.
  std::vector<std::pair<std::string, double>> variables;
  /// The nodes of a path, in order.
  std::vector<std::string> nodes;

  /// The decision's worst case over the whole table, with any certain costs.
  double objective = infinity;
  /// No decision has a better worst case.
  double bound = -infinity;
  /// |objective - bound| / |objective|.
  double gap = infinity;
  std::size_t worst_scenario = 0;
  /// The set is a model with a map, so `variables` is the decision as its owner knows it.
  bool is_mapped = false;
  /// If asked for: ascending rows that alone have the same optimum, or with a gap, the same bound.
  /// None of them can go, unless a warning says so. Empty if time ran out first.
  std::vector<std::size_t> support = {};
};

struct Solutions {
  /// One for each member of the set, in its order.
  std::vector<Solution> solutions;
  Status status = Status::complete;
  double seconds = 0;
  ProofKind proof = ProofKind::checked;
  std::vector<std::string> warnings = {};
};

/// Finds the decision with the best worst case.
/// Throws InputError if there is no set or it does not fit, EmptySetError and UnboundedError.
Solutions solve(const Table& table, const Set& set, const SolveOptions& options = {});

/// The robust problem of one member as a program for any solver, with a constraint for each row.
/// Its first variables are the table's columns, and its last is the worst case.
/// For a two-stage model, the decision comes first, and then a copy of the recourse for each row.
/// Throws InputError if the member has no description.
Program robust_counterpart(const Table& table, const Set& set, std::size_t member = 0,
                           bool maximize = false);

}  // namespace suffice
