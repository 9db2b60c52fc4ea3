#include "solve/support.hpp"

#include "core/text.hpp"
#include "solve/member_solver.hpp"

namespace suffice::internal {
namespace {

/// Row generation finds rows that are enough, and the deletion filter thins them out. Each decision
/// below the level that turns up on the way shows at once that some other rows are too few.
class SupportSearch {
 public:
  SupportSearch(const Problem& problem, const FeasibleSet& set, const Solution& solution,
                const RunControl& run)
      : problem_(problem), set_(set), run_(run), sign_(problem.maximize ? -1 : 1) {
    const double involved =
        worst_case_of(problem.table(), *solution.decision, problem.maximize).involved;
    level_ = sign_ * solution.bound - 1e-11 * (involved + std::abs(solution.objective));
    at_optimum_ = costs_at(*solution.decision, 0);
  }

  Irreducible find() {
    Rows order = row_numbers(0, at_optimum_.size());
    std::ranges::stable_sort(order, std::greater{},
                             [&](std::size_t row) { return at_optimum_[row]; });
    Rows rows{order[0]};
    for (std::optional<bool> answer; (answer = are_enough(rows)) != true;) {
      if (!answer || rows.size() == order.size()) return {};
      // Where the rows are unbounded, those that are worst at the optimum are the best guess.
      const std::size_t count = is_unbounded_ ? rows.size() : 1 + rows.size() / 16;
      const std::vector<double>& costs = is_unbounded_ ? at_optimum_ : latest_;
      std::ranges::stable_sort(order, std::greater{}, [&](std::size_t row) { return costs[row]; });
      const std::size_t size = rows.size() + count;
      for (std::size_t at = 0; at < order.size() && rows.size() < size; ++at) {
        if (std::ranges::find(rows, order[at]) == rows.end()) rows.push_back(order[at]);
      }
    }
    std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return at_optimum_[row]; });
    return irreducible(rows, [&](const Rows& fewer) {
      const auto is_missed = [&](const std::vector<bool>& excludes) {
        return std::ranges::none_of(fewer, [&](std::size_t row) { return excludes[row]; });
      };
      return std::ranges::any_of(exclusions_, is_missed) ? false : are_enough(fewer);
    });
  }

 private:
  std::vector<double> costs_at(const Decision& decision, double certain) const {
    std::vector<double> costs(problem_.table().rows());
    for (std::size_t row = 0; row < costs.size(); ++row)
      costs[row] = sign_ * cost_of(decision, problem_.table().row(row)) + certain;
    return costs;
  }

  std::optional<bool> are_enough(const Rows& rows) {
    if (run_.passed()) return std::nullopt;
    const Table table = problem_.table().subset(rows);
    MemberSolver solver(problem_, table, 0, run_);
    is_unbounded_ = false;
    try {
      const Incumbent incumbent = solver.solve(set_, 0, run_, sign_ * level_);
      if (sign_ * solver.as_given(incumbent.bound()) >= level_) return true;
      const double objective = sign_ * solver.as_given(incumbent.objective());
      if (!(objective < level_)) return std::nullopt;
      const Decision& decision = *incumbent.decision();
      latest_ = costs_at(
          decision, objective - sign_ * worst_case_of(table, decision, problem_.maximize).value);
      std::vector<bool>& excludes = exclusions_.emplace_back(latest_.size());
      for (std::size_t row = 0; row < latest_.size(); ++row) excludes[row] = latest_[row] >= level_;
    } catch (const UnboundedError&) {
      is_unbounded_ = true;
    }
    return false;
  }

  const Problem& problem_;
  const FeasibleSet& set_;
  const RunControl& run_;
  /// All values here are costs.
  double sign_;
  double level_ = 0;
  /// By row: the cost of the optimal decision, and of the last one below the level.
  std::vector<double> at_optimum_;
  std::vector<double> latest_;
  bool is_unbounded_ = false;
  /// For each decision that was found below the level: the rows in which it is not.
  std::vector<std::vector<bool>> exclusions_;
};

}  // namespace

Irreducible support_of(const Problem& problem, const FeasibleSet& set, const Solution& solution,
                       const RunControl& run) {
  return SupportSearch(problem, set, solution, run).find();
}

}  // namespace suffice::internal
