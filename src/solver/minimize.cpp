#include "solver/minimize.hpp"

#include <algorithm>

#include "core/run_control.hpp"
#include "solver/highs_mip.hpp"

namespace suffice {
namespace {

/// The nodes after which a MIP counts as hard. With few integer variables, it hardly ever does.
double own_nodes(const Region& region, const Goal& goal, bool is_small) {
  constexpr std::size_t few_integers = 24;
  const double usual = region.integers.size() <= few_integers ? 4e6 : is_small ? 1e4 : 200;
  return goal.is_second_opinion ? 4 * usual : usual;
}

Minimum on_solvers_word(BranchAndBound& search, const SolverWord& word, const Goal& goal,
                        const Deadline& deadline) {
  Minimum minimum = search.result();
  minimum.is_postponed = word.is_out_of_nodes && word.bound < search.target();
  if (search.is_finished() || word.bound <= minimum.bound) return minimum;
  // A bound that falls short of a cutoff is of no use, and need not taint the result.
  if (word.bound < search.target() && goal.cutoff < infinity) return minimum;
  caveats_of(deadline).rest_on_solver();
  minimum.rests_on_solver = true;
  minimum.bound = word.bound;
  minimum.is_one_mixture = false;
  minimum.pieces.clear();
  for (const std::size_t piece : search.relaxation().pieces()) minimum.pieces.push_back({piece, 1});
  return minimum;
}

}  // namespace

Minimum minimize(const Region& region, const Minimax& objective, const Goal& goal,
                 const Deadline& deadline) {
  const double allowed = goal.effort ? 200 * std::pow(8.0, *goal.effort) : infinity;
  BranchAndBound search(region, objective, goal, deadline);
  search.run(1);
  if (goal.is_root_only) return search.result();
  const double own = own_nodes(region, goal, search.relaxation().is_small());
  search.run(std::min(allowed, own));

  std::optional<std::string> fault;
  const bool is_postponed = allowed < own && search.has_nodes_left();
  if (goal.may_believe_highs && !search.is_finished() && !is_postponed && !deadline.passed()) {
    const SolverWord word = ask_highs(region, objective, goal, search,
                                      std::min(allowed / 2, goal.solver_nodes), deadline);
    if (!word.fault) return on_solvers_word(search, word, goal, deadline);
    fault = word.fault;
    search.run(std::min(allowed, goal.is_patient ? infinity : 30 * own));
  }
  Minimum minimum = search.result();
  minimum.is_postponed =
      search.has_nodes_left() && allowed < (goal.is_patient ? infinity : 30 * own);
  if (fault && !search.is_finished()) {
    caveats_of(deadline).warn(
        "a bound could not be proven, and the solver's cannot be trusted, because " + *fault +
        "; use a smaller big-M, tighter bounds or other units");
  }
  return minimum;
}

}  // namespace suffice
