#include "recourse/generation.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace suffice::internal {
namespace {

TwoStageModel without_costs(TwoStageModel model) {
  std::ranges::fill(model.certain.costs, 0);
  model.certain.constant = 0;
  std::erase_if(model.numbers, [](const UncertainNumber& number) {
    return number.constraint == UncertainNumber::objective;
  });
  return model;
}

/// Its decisions are the directions in which the model's own can go on for ever, cut off at 1.
TwoStageModel recession_of(TwoStageModel model) {
  const auto to_origin = [](double& bound) { bound = std::isfinite(bound) ? 0 : bound; };
  for (std::size_t index = 0; index < model.is_recourse.size(); ++index) {
    auto& [lower, upper, integer] = model.certain.region.variables[index];
    to_origin(lower);
    to_origin(upper);
    integer = false;
    if (model.is_recourse[index]) continue;
    lower = std::max(lower, -1.0);
    upper = std::min(upper, 1.0);
  }
  for (Constraint& constraint : model.certain.region.constraints) {
    to_origin(constraint.lower);
    to_origin(constraint.upper);
  }
  model.certain.constant = 0;
  std::erase_if(model.numbers, [](const UncertainNumber& number) {
    return number.variable == UncertainNumber::side;
  });
  return model;
}

/// The rows have no decision in common.
[[noreturn]] void refuse_conflict(const TwoStageProblem& problem, const Rows& rows,
                                  const RunControl& run) {
  const TwoStageModel model = without_costs(problem.model);
  const auto conflict = [&](const Rows& some) -> std::optional<bool> {
    if (run.passed()) return std::nullopt;
    return ExtensiveForm({model, problem.table, 1}, some)
               .minimize({.takes_any = true}, run)
               .bound == infinity;
  };
  const bool is_plainly_empty = conflict({}) == true;
  const Rows few = is_plainly_empty ? Rows() : irreducible(rows, conflict).rows;
  const std::string word =
      run.caveats().proof() == ProofKind::checked ? "" : ", by the solver's word";
  if (is_plainly_empty) throw EmptySetError("the feasible set is empty" + word);
  const Table& table = problem.table;
  const std::string names = listing(few, 20, [&](std::size_t row) {
    return std::to_string(table.number_of(row)) +
           (table.labels().empty() ? "" : " " + in_quotes(table.labels()[row]));
  });
  throw EmptySetError(
      "no decision serves every row" + word + ": " +
      (few.size() == 1 ? "none serves row " + names : "rows " + names + " conflict"));
}

class Generation {
 public:
  /// No decision counts as better than `floor`.
  Generation(const TwoStageProblem& problem, double gap, const RunControl& run,
             double floor = -infinity)
      : problem_(problem), gap_(gap > 1e-6 ? gap : 0), run_(run), floor_(floor) {}

  TwoStageOptimum solve() {
    for (std::size_t round = 1; !run_.passed() && !is_closed(); ++round) {
      run_.note_progress("solve", rows_.size(), problem_.table.rows());
      const bool goes_on = improve();
      run_.log("round " + std::to_string(round), count_of(rows_.size(), "row") +
                                                     " in the model, bound " +
                                                     shortest(problem_.sign * best_.bound));
      if (!goes_on) break;
    }
    if (is_closed()) best_.status = Status::complete;
    best_.bound = std::min(best_.bound, best_.objective.value);
    return best_;
  }

 private:
  bool is_closed() const {
    const auto [value, size] = best_.objective;
    return value < infinity &&
           (value <= floor_ ||
            value - best_.bound <= std::max(1e-12 * size, gap_ * std::abs(value)));
  }

  /// False if another round would be the same.
  bool improve() {
    const ExtensiveForm master(problem_, rows_);
    // A hard master must leave time to score its decision.
    const RunControl part(run_.part(0.8), run_);
    const Minimum minimum = master.minimize(
        {.relative_gap = 0.5 * gap_, .is_patient = true, .run = &part}, part, floor_);
    best_.status = std::max(best_.status, part.status());
    if (minimum.is_unbounded) return add_limiting_rows();
    if (!minimum.point && minimum.bound == infinity) refuse_conflict(problem_, rows_, run_);
    if (minimum.bound > best_.bound) take_bound(master, minimum);
    if (!minimum.point || is_closed()) return false;

    const Scores scores = score(problem_, master, *minimum.point, suspects_, run_);
    if (scores.is_complete && scores.worst.value < best_.objective.value) {
      best_.decision = master.plan_at(*minimum.point, 0);
      best_.objective = scores.worst;
      best_.worst_row = scores.worst_row;
    }
    if (is_closed()) return false;
    drop_idle_rows(master, minimum);
    rows_.insert(rows_.end(), scores.troubles.begin(), scores.troubles.end());
    return !scores.troubles.empty();
  }

  void take_bound(const ExtensiveForm& master, const Minimum& minimum) {
    const Rows used = master.rows_behind(minimum);
    best_.bound = minimum.bound;
    best_.rows = rows_;
    const auto busy = std::ranges::stable_partition(
        best_.rows, [&](std::size_t row) { return std::ranges::find(used, row) == used.end(); });
    best_.idle_rows = best_.rows.size() - busy.size();
  }

  /// Each copy makes the master slower. A row goes only once, so the rounds cannot cycle.
  void drop_idle_rows(const ExtensiveForm& master, const Minimum& minimum) {
    const Rows used = master.rows_behind(minimum);
    std::erase_if(rows_, [&](std::size_t row) {
      if (used.empty() || std::ranges::find(used, row) != used.end()) return false;
      return dropped_.insert(row).second;
    });
  }

  /// The master is unbounded. So is the problem, if some direction gains in every row and some
  /// decision serves them all. Otherwise the rows that rule out every direction bound the master.
  bool add_limiting_rows() {
    if (floor_ > -infinity) return false;
    const TwoStageModel directions = recession_of(problem_.model);
    const TwoStageOptimum steepest = solve_variant(directions, problem_.sign, -largest_cost());
    if (steepest.objective.value < -1e-9 * steepest.objective.size) {
      if (solve_variant(without_costs(problem_.model), 1, 0).decision.empty()) return false;
      throw UnboundedError("the problem is unbounded: the worst case improves without limit");
    }
    const std::size_t before = rows_.size();
    for (const std::size_t row : steepest.rows) {
      if (std::ranges::find(rows_, row) == rows_.end()) rows_.push_back(row);
    }
    if (rows_.size() > before) return true;
    if (best_.status == Status::complete && !run_.passed())
      run_.caveats().warn("the problem may be unbounded: some costs all but cancel along a ray");
    return false;
  }

  /// In the master's rows. Beside it, a gain of 1 could pass for rounding.
  double largest_cost() const {
    double largest = 0;
    for (const std::size_t row : rows_) {
      const Program program = problem_.model.in_scenario(problem_.table.row(row));
      for (const double cost : program.costs) largest = std::max(largest, std::abs(cost));
    }
    return largest;
  }

  /// Another model on the same table. If that is cut short, so is this.
  TwoStageOptimum solve_variant(const TwoStageModel& model, double sign, double floor) {
    TwoStageOptimum optimum = Generation({model, problem_.table, sign}, 0, run_, floor).solve();
    best_.status = std::max(best_.status, optimum.status);
    return optimum;
  }

  const TwoStageProblem problem_;
  const double gap_;
  const RunControl& run_;
  const double floor_;

  Rows rows_{0};
  std::set<std::size_t> dropped_;
  Rows suspects_;
  TwoStageOptimum best_;
};

}  // namespace

TwoStageOptimum solve_two_stage(const TwoStageProblem& problem, double gap, const RunControl& run) {
  return Generation(problem, gap, run).solve();
}

void require_decision(const TwoStageProblem& problem, const RunControl& run) {
  const Goal any{.takes_any = true, .effort = 0, .may_believe_highs = false};
  if (ExtensiveForm(problem, {}).minimize(any, run).bound == infinity)
    throw EmptySetError("the feasible set is empty");
}

Irreducible support_of(const TwoStageProblem& problem, const TwoStageOptimum& optimum,
                       const RunControl& run) {
  const double level = optimum.bound - 1e-11 * optimum.objective.size;
  const auto reach_level = [&](const Rows& rows) -> std::optional<bool> {
    if (run.passed()) return std::nullopt;
    const Minimum minimum =
        ExtensiveForm(problem, rows)
            .minimize({.cutoff = level, .takes_any = true, .is_patient = true, .run = &run}, run);
    if (minimum.bound >= level) return true;
    return minimum.value < level ? std::optional(false) : std::nullopt;
  };
  const Rows busy(optimum.rows.begin() + static_cast<std::ptrdiff_t>(optimum.idle_rows),
                  optimum.rows.end());
  const bool are_enough = optimum.idle_rows > 0 && !busy.empty() && reach_level(busy) == true;
  return irreducible(are_enough ? busy : optimum.rows, reach_level);
}

}  // namespace suffice::internal
