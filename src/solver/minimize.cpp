#include "solver/minimize.hpp"

#include <algorithm>

#include "solver/careful_search.hpp"
#include "solver/quick/quick_search.hpp"
#include "solver/scaling.hpp"

namespace suffice::internal {
namespace {

/// A bound this close to the best value, as a share of the costs involved there, has reached it.
constexpr double value_tie = 1e-13;

/// Its nodes take a tenth of the time.
double quick_nodes(const Goal& goal) { return 10 * goal.allowed_nodes(); }

bool suits_quick_search(const Region& region, const Goal& goal) {
  // HiGHS solves a large LP in less time than it takes to build the tableau.
  const bool is_one_large_lp = goal.run != nullptr && region.integers.empty() &&
                               region.bounds.size() * region.given_constraints.size() > 500'000;
  return goal.box == nullptr && (goal.log == nullptr || goal.is_quick_only) && !is_one_large_lp;
}

/// Branches for as long as that is likely to beat HiGHS. Its cuts close a wide gap far sooner,
/// above all where integers switch amounts on. So the longer a search for the optimum takes, the
/// more of its gap must be closed.
void branch_while_promising(QuickSearch& search, const Region& region, const Goal& goal) {
  const double nodes = quick_nodes(goal);
  if (goal.is_quick_only) return search.run(nodes, goal.most_work);
  if (goal.run == nullptr || region.has_few_integers())
    return search.run(nodes, region.has_few_integers() ? 1e10 : 1e9);
  search.run(1, infinity);
  const double root_bound = search.bound();
  const bool is_mixed = region.integers.size() < region.bounds.size();
  // HiGHS spends about as long on its root.
  search.run(std::min(nodes, 200.0), infinity);
  double work = std::max(2e7, search.work()) * (is_mixed ? 1 : 4);
  for (int doublings = 1; search.can_go_on(); ++doublings, work *= 2) {
    search.run(nodes, work);
    const double closed = (search.bound() - root_bound) / (search.target() - root_bound);
    if (!(closed >= doublings * (is_mixed ? 0.2 : 0.1))) return;
  }
}

}  // namespace

double Goal::target(const Minimax& objective, double value, double involved) const {
  const double gap = std::max({value_tie * (involved + std::abs(objective.constant)), absolute_gap,
                               value < infinity ? relative_gap * std::abs(value) : 0});
  return std::min(cutoff, value - gap) - objective.least_tie();
}

double Goal::rounded_bound(const Minimax& objective, double bound, double value,
                           double involved) const {
  if (bound >=
      value - value_tie * (involved + std::abs(objective.constant)) - objective.least_tie())
    bound = std::max(bound, value);
  return bound >= cutoff - objective.least_tie() ? std::max(bound, cutoff) : bound;
}

Minimum minimize(const Region& region, const Minimax& objective, const Goal& goal,
                 const Deadline& deadline) {
  const QuickRegion* quick = suits_quick_search(region, goal) ? region.quick(deadline) : nullptr;
  if (quick == nullptr && goal.is_quick_only) return {};
  if (quick == nullptr) return search_with_care(region, objective, goal, false, deadline);

  QuickSearch search(region, *quick, objective, goal, deadline);
  branch_while_promising(search, region, goal);
  Minimum found = search.result();
  if (search.is_finished() || search.has_root() || goal.is_quick_only || deadline.passed())
    return found;
  found.is_postponed = search.nodes() >= quick_nodes(goal);
  if (found.is_postponed) return found;

  Goal rest = goal;
  if (found.point) rest.start = *found.point;
  const bool is_hard = !search.is_stuck() && !region.has_few_integers() && goal.may_believe_highs &&
                       !scaling_fault(region);
  Minimum minimum = search_with_care(region, objective, rest, is_hard, deadline);
  if (found.bound > minimum.bound) {
    minimum.bound = found.bound;
    minimum.pieces = std::move(found.pieces);
    minimum.is_one_mixture = found.is_one_mixture;
    minimum.multipliers = std::move(found.multipliers);
  }
  return minimum;
}

}  // namespace suffice::internal
