#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "suffice/linear_model.hpp"
#include "suffice/run.hpp"

namespace suffice {

/// The nonzero amounts of a decision, by column of the table. Any order; no column twice.
using Decision = std::vector<Term>;

/// What a decision costs under one scenario.
double cost_of(std::span<const Term> decision, std::span<const double> costs);

/// What a branch-and-bound search has settled about one column of a 0/1 decision.
enum class Fixing : char { free, zero, one };

/// A nominal problem: one cost per column, of any sign.
struct Query {
  std::span<const double> costs;
  /// A slow oracle should return what it has once this has passed.
  const Deadline& deadline;
  /// Empty, or one entry per column. Always empty unless the set is `fixable`.
  std::span<const Fixing> fixings = {};
  /// A bound of at least this is all that the caller needs, even with no decision.
  double cutoff = infinity;
  /// The size of the ordinary costs that these were derived from, or 0 if unknown. An oracle with
  /// absolute tolerances needs it to tell rounding noise from costs that matter.
  double typical_cost = 0;
};

/// An oracle's answer. Rows are dropped on the strength of `bound` and kept on that of `decision`,
/// so an oracle that cannot close the gap between them costs `minimum`, never correctness.
struct Optimum {
  /// The cheapest decision found. If costs fall without limit, one whose cost is well below zero.
  std::optional<Decision> decision;
  /// No decision costs less. +infinity says that there is no decision.
  double bound = -infinity;

  /// The answer of an oracle that knows `decision` to be the cheapest.
  static Optimum proven(Decision decision, std::span<const double> costs);
  static Optimum empty() { return {std::nullopt, infinity}; }
};

/// What a set can do, from which the methods choose their way. The defaults are always safe.
struct Traits {
  /// The number of decisions, if `enumerate` lists them.
  std::optional<double> decisions;
  /// Every decision is 0/1, and the oracle honours Query::fixings.
  bool fixable = false;
  /// Every blend of decisions is a decision.
  bool convex = false;
  /// Roughly how many arithmetic steps an oracle call takes. It affects speed only.
  double oracle_steps = 1000;
  /// The oracle only compares costs, and sums of them along one decision. So a huge cost elsewhere
  /// cannot blur its answer.
  bool rounds_by_decision = false;
};

/// The part of a decision's cost that is the same in every scenario.
struct CertainCosts {
  /// On those variables of the set's description that are not columns.
  std::vector<Term> terms = {};
  double constant = 0;
};

/// The decisions that a user may take. `columns` and `minimize` are enough for every criterion
/// but `exact`, which also needs fixings, an enumeration or a description.
/// All functions are called from several threads at once.
class FeasibleSet {
 public:
  /// Gets each decision in turn, and returns false to stop.
  using Visitor = std::function<bool(std::span<const Term>)>;

  virtual ~FeasibleSet() = default;

  virtual std::size_t columns() const = 0;

  /// Every verb calls this before the functions below, so slow setting up can count towards its
  /// time limit. The set must work even if the deadline cuts this short.
  virtual void prepare(const Deadline& /*deadline*/) const {}

  /// The nominal oracle. The same query must get the same answer.
  virtual Optimum minimize(const Query& query) const = 0;

  virtual Traits traits() const { return {}; }

  /// False promises that no decision has a negative amount in this column.
  virtual bool can_be_negative(std::size_t /*column*/) const { return true; }

  /// A model whose solutions, cut to their first `columns()` variables, are exactly the decisions.
  virtual std::optional<LinearModel> describe() const { return std::nullopt; }

  /// They cannot change which row is worst, but they are part of every ratio and objective.
  /// A set that has any must have a description.
  virtual CertainCosts certain_costs() const { return {}; }

  /// The names of the description's variables after the columns, as far as they mean something to
  /// the user.
  virtual std::vector<std::string> variable_names() const { return {}; }

  /// If the decision is a path, its nodes in order.
  virtual std::vector<std::string> nodes_of(const Decision& /*decision*/) const { return {}; }

  /// Visits every decision, always in the same order; needed only if Traits::decisions is set.
  /// It is fastest when consecutive decisions begin with the same terms.
  virtual void enumerate(const Visitor& visit) const;

  /// Whether this is a decision of the set, or nothing if the set cannot tell.
  /// The default asks the oracle of a fixable set, and otherwise searches the enumeration.
  virtual std::optional<bool> contains(const Decision& decision, const Deadline& deadline) const;
};

}  // namespace suffice
