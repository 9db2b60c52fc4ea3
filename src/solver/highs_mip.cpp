// Scenario generation: each MIP adds the pieces that are largest at its answer. A search for the
// optimum needs few of them. A question with a cutoff takes many at once, as its MIPs end early.

#include "solver/highs_mip.hpp"

#include <algorithm>

#include "core/run_control.hpp"
#include "solver/scaling.hpp"
#include "solver/solver.hpp"

namespace suffice::internal {
namespace {

/// The smallest difference in cost that HiGHS is believed to see, in cost units.
constexpr double resolution = 4e-6;

class HighsMip {
 public:
  HighsMip(const Region& region, const Minimax& objective, const Goal& goal, BranchAndBound& search,
           const Deadline& deadline)
      : region_(region),
        objective_(objective),
        goal_(goal),
        search_(search),
        deadline_(deadline),
        box_(goal.box != nullptr ? *goal.box : region.bounds),
        units_(region.units) {}

  SolverWord solve(double nodes) {
    std::vector<Wide> point = search_.relaxed_optimum();
    point.resize(region_.bounds.size());
    const bool is_question = goal_.cutoff < infinity;
    search_.relaxation().add_pieces_near(point, is_question ? 60 : 3);

    SolverWord word{.fault = scaling_fault(region_)};
    for (std::size_t count = is_question ? 60 : 3; !deadline_.passed() && !search_.is_finished();
         count += count / 2) {
      const std::size_t known = search_.relaxation().pieces().size();
      const SolverResult result = run(word, nodes);
      if (!result.values.empty()) {
        point.clear();
        for (const double unit : units_) point.emplace_back(result.values[point.size()] * unit);
        search_.relaxation().add_largest_pieces(point, 1);
        offer_completion(point);
      }
      if (!word.fault && !believe(result, word)) return {};
      const bool has_grown = search_.relaxation().pieces().size() > known;
      word.is_out_of_nodes = result.outcome == SolverResult::Outcome::stopped && !has_grown;
      if (!has_grown || word.fault || word.bound >= search_.target()) break;
      search_.relaxation().add_pieces_near(point, count);
    }
    return word;
  }

 private:
  /// A question with a cutoff must be resolved at every decision, and a search for the best only at
  /// the best.
  double unit() const {
    return cost_unit(region_, objective_, goal_.cutoff < infinity ? 0 : search_.involved());
  }
  double tie() const { return (goal_.is_second_opinion ? 2 : 1) * resolution * unit_; }

  std::vector<Term> scaled(const Piece& piece, SolverWord& word) const {
    if (!word.fault) word.fault = scaling_fault(region_, piece, unit_);
    std::vector<Term> terms;
    for (const auto& [variable, value, tolerance] : piece)
      terms.push_back({variable, within_reach(value * units_[variable] / unit_)});
    return terms;
  }

  SolverResult run(SolverWord& word, double nodes) {
    unit_ = unit();
    LinearModel model = region_.tightened.model;
    for (std::size_t index = 0; index < units_.size(); ++index) {
      model.variables[index].lower = box_[index].lower.high / units_[index];
      model.variables[index].upper = box_[index].upper.high / units_[index];
    }
    for (Constraint& constraint : model.constraints) scale_constraint(constraint, units_);
    std::vector<double> costs(units_.size());
    for (const auto& [variable, cost] : scaled(objective_.common, word)) costs[variable] = cost;
    if (objective_.pieces > 0) {
      model.variables.push_back({-infinity, infinity});
      costs.push_back(1);
    }
    for (const std::size_t piece : search_.relaxation().pieces()) {
      model.constraints.push_back({scaled(objective_.piece(piece), word), -infinity, 0});
      model.constraints.back().terms.push_back({units_.size(), -1});
    }

    // Where it cannot be believed, it is only asked for a good point.
    constexpr double nodes_for_a_point = 200;
    const double cutoff = (search_.target() - tie() - objective_.constant) / unit_;
    const SolveLimits limits{
        .good_enough = goal_.takes_any ? cutoff - 1e-2 : -infinity,
        .cutoff = cutoff,
        .nodes = static_cast<std::size_t>(std::min(word.fault ? nodes_for_a_point : 1e15, nodes)),
        .relative_gap = objective_.constant == 0 ? goal_.relative_gap : 0};
    SolverResult result;
    for (const bool is_strict : {true, false}) {
      Solver solver(model);
      solver.set_costs(costs);
      if (is_strict) solver.tighten_tolerances();
      if (goal_.cutoff < infinity) solver.start_quickly();
      if (goal_.is_second_opinion) solver.avoid_presolve();
      result = solver.solve(deadline_, limits);
      if (result.outcome != SolverResult::Outcome::failed) break;
    }
    return result;
  }

  /// Fixes the integer variables at whole numbers, and solves for the rest.
  void offer_completion(std::span<const Wide> point) {
    Box box = box_;
    for (const std::size_t variable : region_.integers) {
      const Wide value = box[variable].clamp(point[variable]);
      box[variable] = {value, value};
    }
    const Goal goal{.box = &box};
    // A point that was found just in time must not be lost.
    const RunControl overtime(
        {.time_limit = deadline_.passed() ? 0.5 : deadline_.seconds_left() + 0.5});
    BranchAndBound rest(region_, objective_, goal, overtime);
    rest.run(1);
    const auto is_within = [](Wide value, const Interval& range) {
      return range.clamp(value) == value;
    };
    if (!search_.offer(rest) && std::ranges::equal(point, box, is_within) && region_.holds(point))
      search_.offer(point);
  }

  /// False if a point that was checked proves HiGHS wrong.
  bool believe(const SolverResult& result, SolverWord& word) const {
    const double value = search_.result().value;
    double bound = result.bound * unit_ + objective_.constant;
    // Its tolerance for whole numbers lets its own best point seem a little better than it is.
    const double leak = goal_.cutoff < infinity ? 0 : 1e-7 * search_.involved();
    const double tolerance = 1.01 * tie() + leak;
    if (bound > value + tolerance) return false;
    if (bound >= search_.target() - tolerance) {
      const bool has_gap = goal_.relative_gap > 0 || goal_.absolute_gap > 0;
      bound = std::max(bound, has_gap ? search_.target() : std::min(value, goal_.cutoff));
    }
    word.bound = std::max(word.bound, bound);
    return true;
  }

  const Region& region_;
  const Minimax& objective_;
  const Goal& goal_;
  BranchAndBound& search_;
  const Deadline& deadline_;
  const Box& box_;
  const std::vector<double>& units_;
  /// For the costs of the last MIP.
  double unit_ = 1;
};

}  // namespace

SolverWord ask_highs(const Region& region, const Minimax& objective, const Goal& goal,
                     BranchAndBound& search, double nodes, const Deadline& deadline) {
  return HighsMip(region, objective, goal, search, deadline).solve(nodes);
}

}  // namespace suffice::internal
