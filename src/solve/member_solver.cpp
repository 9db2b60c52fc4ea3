#include "solve/member_solver.hpp"

#include <utility>

#include "sets/paths/wide_paths.hpp"
#include "sets/solutions.hpp"

namespace suffice::internal {
namespace {

/// The largest power of ten, down to 1e-4, of which every cost is a modest multiple; or 0.
double grain_of(const Table& table) {
  double factor = 1;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (const double cost : table.row(row)) {
      while (std::abs(cost * factor - std::nearbyint(cost * factor)) >
             1e-15 * std::abs(cost * factor)) {
        factor *= 10;
        if (factor > 1e4) return 0;
      }
    }
  }
  return 1 / factor;
}

}  // namespace

MemberSolver::MemberSolver(const Problem& problem, const Table& table, double gap,
                           const RunControl& run)
    : costs_(problem.costs_of(table)),
      rows_(costs_, row_numbers(0, table.rows())),
      gap_(gap),
      run_(run),
      scores_(run.threads()) {
  const auto is_fixable = [](const Set::Member& set) { return set->traits().fixable; };
  if (std::ranges::any_of(problem.members, is_fixable)) grain_ = grain_of(table) * costs_.unit();
  const auto is_wide = [](const Set::Member& set) { return as_wide_paths(*set) != nullptr; };
  has_negative_cost_ = std::ranges::any_of(problem.members, is_wide) &&
                       (problem.maximize || !has_no_negative_cost(table));
  // Beyond this, the search's own tolerance would be a noticeable part of a grain.
  if (grain_ < 1e-6 * static_cast<double>(table.columns())) grain_ = 0;
}

Incumbent MemberSolver::solve(const FeasibleSet& set, std::size_t worker,
                              const Deadline& last_resort, std::optional<double> cutoff) {
  auto [algorithm, region] = choose_for_optimum(set, costs_.rows(), run_);
  if (algorithm == Algorithm::corridor && has_negative_cost_) {
    algorithm = Algorithm::mip;
    region = region_of(set);
  }
  // A set that can be branched on has amounts of 0 and 1, so its worst cases keep the grain.
  const bool has_grain =
      (algorithm == Algorithm::branching || algorithm == Algorithm::corridor) && is_plain(set);
  Incumbent incumbent(rows_, gap_, has_grain ? grain_ : 0);
  if (cutoff) incumbent.cutoff = *cutoff / as_given(1);
  const Task task{costs_, rows_, set, run_, incumbent};
  if (algorithm == Algorithm::mip) {
    solve_by_model(task, *region, {.run = &run_});
  } else if (algorithm == Algorithm::corridor) {
    solve_by_corridor(task, run_);
  } else if (algorithm == Algorithm::enumeration) {
    if (!scores_[worker]) scores_[worker].emplace(costs_, rows_.rows());
    solve_by_enumeration(task, *scores_[worker]);
  } else {
    if (region) solve_by_model(task, *region, {.is_quick_only = true, .run = &run_});
    const bool branches = algorithm == Algorithm::branching;
    if (!incumbent.is_closed()) solve_by_oracle(task, branches ? 5 : 40, branches);
  }
  if (cutoff) return incumbent;
  if (as_model(set) != nullptr && !incumbent.decision()) {
    // That finds some solution, from which the search starts and at once returns.
    set.prepare(last_resort);
    solve_by_model(task, *region, {.is_root_only = true});
  }
  if (is_plain(set) && (!incumbent.decision() || incumbent.bound() == -infinity)) {
    const Optimum nominal = set.minimize(
        {.costs = costs_.center(), .deadline = last_resort, .typical_cost = costs_.typical_cost()});
    if (nominal.decision) incumbent.offer(*nominal.decision);
    incumbent.raise_bound(nominal.bound);
  }
  return incumbent;
}

double MemberSolver::quick_bound(const FeasibleSet& set, std::size_t members,
                                 const Deadline& deadline) const {
  Incumbent incumbent(rows_, gap_, 0);
  if (const auto [algorithm, region] = choose_for_optimum(set, costs_.rows(), deadline);
      algorithm == Algorithm::mip) {
    solve_by_model({costs_, rows_, set, deadline, incumbent}, *region, {.is_root_only = true});
    return as_given(incumbent.bound());
  }
  // A row can raise the bound only if it is above it at every decision seen so far.
  std::vector<double> ceilings(costs_.rows(), infinity);
  std::vector<double> costs(costs_.center().begin(), costs_.center().end());
  std::vector<double> buffer;
  const double steps = oracle_steps(set) + static_cast<double>(costs_.rows() * costs.size());
  double bound = -infinity;
  const auto calls = static_cast<std::size_t>(3e8 / static_cast<double>(members) / steps);
  for (std::size_t call = 0; call <= calls && !deadline.passed(); ++call) {
    const Optimum nominal = set.minimize({costs, deadline, {}, infinity, costs_.typical_cost()});
    bound = std::max(bound, nominal.bound);
    if (!nominal.decision) break;
    std::ranges::transform(ceilings, rows_.score(*nominal.decision, buffer), ceilings.begin(),
                           [](double one, double other) { return std::min(one, other); });
    const auto highest = std::ranges::max_element(ceilings);
    if (std::exchange(*highest, -infinity) <= bound) break;
    costs_.load(static_cast<std::size_t>(highest - ceilings.begin()), costs);
  }
  return as_given(bound);
}

}  // namespace suffice::internal
