#include "solver/careful_search.hpp"

#include <algorithm>
#include <list>

#include "core/run_control.hpp"
#include "solver/highs_mip.hpp"

namespace suffice::internal {
namespace {

/// common + piece <= level.
Constraint at_most(const Piece& common, const Piece& piece, double level, std::size_t variables) {
  std::vector<double> costs(variables);
  for (const Piece* part : {&common, &piece}) {
    for (const Cost& cost : *part) costs[cost.variable] += cost.value;
  }
  Constraint constraint{{}, -infinity, level};
  for (const Cost& cost : piece_of(costs, 0))
    constraint.terms.push_back({cost.variable, cost.value});
  return constraint;
}

/// Decides for how long BranchAndBound works on a problem, and when HiGHS does.
class Minimizer {
 public:
  Minimizer(const Region& region, const Minimax& objective, const Goal& goal,
            const Deadline& deadline)
      : region_(&region),
        objective_(objective),
        goal_(goal),
        deadline_(deadline),
        allowed_nodes_(goal.allowed_nodes()) {
    search_.emplace(region, objective, goal_, deadline);
  }

  Minimum minimize(bool is_hard) {
    search_->run(1);
    if (goal_.is_root_only) return search_->result();
    if (is_hard && !search_->is_finished()) {
      if (const SolverWord word = ask_highs(); !word.fault) return result_with(word);
    }
    const double own_nodes = nodes_until_hard(region_->has_few_integers());
    SolverWord word;
    if (const double usual = nodes_until_hard(false);
        goal_.is_patient && !goal_.takes_any && usual < own_nodes) {
      // A long search is worth a good point to begin with.
      branch(3 * usual);
      if (search_->has_nodes_left())
        word = internal::ask_highs(*region_, objective_, goal_, *search_, 50, deadline_);
    }
    branch(nodes_until_hard(false));
    look_near_origin();
    branch(own_nodes);
    if (search_->is_finished() || word.bound >= search_->target() || deadline_.passed())
      return result_with(word);
    if (!goal_.may_believe_highs || (allowed_nodes_ < own_nodes && search_->has_nodes_left()))
      return result_after(infinity);

    word = ask_highs();
    if (word.fault && shrink_big_ms()) word = ask_highs();
    if (!word.fault) return result_with(word);
    const double most_nodes = goal_.is_patient ? infinity : 30 * own_nodes;
    branch(most_nodes);
    if (!search_->is_finished()) {
      caveats_of(deadline_).note_obstacle(
          "a bound could not be proven, and the solver's cannot be trusted, because " +
          *word.fault + "; use a smaller big-M, tighter bounds or other units");
    }
    return result_after(most_nodes);
  }

 private:
  /// Roughly a fifth of a second's worth. A MIP with few integer variables gets most of a minute.
  double nodes_until_hard(bool has_few_integers) {
    const double work = 1e3 + static_cast<double>(search_->relaxation().entries());
    const double nodes =
        has_few_integers ? std::max(4e9 / work, 3e3) : std::max(1.5e7 / work, 200.0);
    return goal_.is_second_opinion ? 4 * nodes : nodes;
  }

  /// Now and then, it looks whether a new start would pay.
  void branch(double nodes) {
    nodes = std::min(nodes, allowed_nodes_);
    while (nodes_ < nodes && search_->has_nodes_left() && !deadline_.passed()) {
      const double stretch = std::min(nodes - nodes_, std::max(100.0, 3 * nodes_));
      search_->run(stretch);
      nodes_ += stretch;
      if (search_->has_nodes_left() && nodes_ < 1e5) shrink_big_ms();
    }
  }

  /// A dive among integers with wide ranges can stray far from every solution.
  void look_near_origin() {
    for (const double radius : {30.0, 1e3, 1e6}) {
      if (search_->is_finished()) return;
      Box box = goal_.box != nullptr ? *goal_.box : region_->bounds;
      bool is_narrower = false;
      for (const std::size_t variable : region_->integers) {
        const Interval whole = box[variable];
        box[variable] = {whole.clamp(whole.clamp(0) - radius),
                         whole.clamp(whole.clamp(0) + radius)};
        is_narrower = is_narrower || box[variable] != whole;
      }
      if (!is_narrower) return;
      const Goal goal{.cutoff = search_->target(), .takes_any = goal_.takes_any, .box = &box};
      BranchAndBound nearby(*region_, objective_, goal, deadline_);
      nearby.run(std::min(allowed_nodes_, nodes_until_hard(false)));
      search_->offer(nearby);
    }
  }

  /// No better point costs more than the best one, which can bound amounts that nothing else does.
  /// If that shrinks a big-M, the search starts anew.
  bool shrink_big_ms() {
    Minimum known = search_->result();
    if (!known.point || goal_.cutoff < infinity || goal_.box != nullptr || deadline_.passed())
      return false;
    LinearModel model = region_->tightened.model;
    const std::size_t given = model.constraints.size();
    const double level = known.value - objective_.constant + 1e-3 * search_->involved();
    const auto add = [&](const Piece& piece) {
      model.constraints.push_back(at_most(objective_.common, piece, level, model.variables.size()));
    };
    if (objective_.pieces == 0) add({});
    for (const std::size_t piece : search_->relaxation().pieces()) add(objective_.piece(piece));

    Tightening tightening = tighten(std::move(model));
    const auto shrinks = [&](const Deduction& step) {
      return step.replacement && !step.is_cut && step.constraint < given;
    };
    if (std::ranges::none_of(tightening.deductions, shrinks)) return false;
    tightening.model.constraints.resize(given);
    tightening.model.variables = region_->model.variables;
    earlier_bound_ = std::max(earlier_bound_, known.bound);
    start_ = std::move(*known.point);
    goal_.start = start_;
    region_ = &narrowed_.emplace_back(std::move(tightening.model), region_->names);
    search_.emplace(*region_, objective_, goal_, deadline_);
    search_->run(1);
    return true;
  }

  SolverWord ask_highs() {
    const double nodes = std::min(allowed_nodes_ / 2, goal_.solver_nodes);
    return internal::ask_highs(*region_, objective_, goal_, *search_, nodes, deadline_);
  }

  /// `most_nodes` is where the search would give up even with more effort.
  Minimum result_after(double most_nodes) const {
    Minimum minimum = search_->result();
    minimum.bound = std::max(minimum.bound, earlier_bound_);
    minimum.is_postponed = search_->has_nodes_left() && allowed_nodes_ < most_nodes;
    return minimum;
  }

  Minimum result_with(const SolverWord& word) {
    Minimum minimum = result_after(0);
    const bool falls_short = word.bound < search_->target();
    minimum.is_postponed = word.is_out_of_nodes && falls_short;
    // A bound that falls short of a cutoff is of no use, and need not taint the result.
    if (search_->is_finished() || word.bound <= minimum.bound ||
        (falls_short && goal_.cutoff < infinity))
      return minimum;
    caveats_of(deadline_).rest_on_solver();
    minimum.rests_on_solver = true;
    minimum.bound = word.bound;
    minimum.is_one_mixture = false;
    minimum.pieces.clear();
    for (const std::size_t piece : search_->relaxation().pieces())
      minimum.pieces.push_back({piece, 1});
    return minimum;
  }

  /// The given one, or the last of `narrowed_`.
  const Region* region_;
  const Minimax& objective_;
  Goal goal_;
  const Deadline& deadline_;
  double allowed_nodes_;

  std::list<Region> narrowed_;
  std::vector<double> start_;
  std::optional<BranchAndBound> search_;
  double nodes_ = 0;
  /// From the searches before the present one.
  double earlier_bound_ = -infinity;
};

}  // namespace

Minimum search_with_care(const Region& region, const Minimax& objective, const Goal& goal,
                         bool is_hard, const Deadline& deadline) {
  return Minimizer(region, objective, goal, deadline).minimize(is_hard);
}

}  // namespace suffice::internal
