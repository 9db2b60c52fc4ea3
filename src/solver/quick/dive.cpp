#include "solver/quick/dive.hpp"

#include <algorithm>
#include <ranges>

#include "solver/branch_and_bound.hpp"

namespace suffice::internal {
namespace {

/// In the tableau's units.
constexpr double clear_gain = 1e-7;

/// In all the tableaus that a dive holds, if they shared nothing.
constexpr std::size_t most_entries = 40'000'000;

bool is_fractional(double value) { return std::abs(value - std::nearbyint(value)) > 1e-8; }

}  // namespace

Dive::Dive(const Region& region, const QuickRegion& quick, const Minimax& objective,
           const Goal& goal, const Deadline& deadline)
    : goal_(goal), deadline_(deadline), lp_(region, quick, objective), bound_(lp_) {}

void Dive::start_at_root() {
  if (!goal_.start.empty()) offer(std::vector<Wide>(goal_.start.begin(), goal_.start.end()));
  std::optional<std::size_t> piece;
  if (lp_.objective.pieces > 0) piece = lp_.first_piece();
  const double bound = bound_.over_box(piece);
  note_pieces(bound_.weights());
  if (bound >= target()) {
    closed_bound_ = bound;
    return log_case();
  }
  stack_.push_back({lp_.first_tableau(piece), bound});
  open_ = 1;
}

void Dive::run(double until_nodes, double until_work) {
  while (open_ > 0 && nodes < until_nodes && work < until_work && !is_stuck && !has_good_point() &&
         !deadline_.passed())
    process();
}

double Dive::target() const { return goal_.target(lp_.objective, best.value, best.involved); }

bool Dive::has_good_point() const {
  return goal_.takes_any && best.value < goal_.cutoff - lp_.objective.least_tie();
}

double Dive::bound() const {
  double least = closed_bound_;
  for (const Node& node : std::span(stack_).first(open_)) least = std::min(least, node.bound);
  return least;
}

std::span<Dive::Node>::iterator Dive::lowest_of(std::span<Node> nodes) {
  return std::ranges::min_element(nodes, {}, &Node::bound);
}

double Dive::spare_bound() const {
  if (open_ < 2) return infinity;
  return std::ranges::min(std::span(stack_).first(open_ - 1) | std::views::transform(&Node::bound));
}

void Dive::steal_from(Dive& other) {
  stack_.resize(std::max(stack_.size(), open_ + 1));
  const auto held = std::span(other.stack_).first(other.open_--);
  const auto lowest = lowest_of(held.first(other.open_));
  std::swap(stack_[open_++], *lowest);
  std::rotate(lowest, lowest + 1, held.end());
  has_split = true;
}

/// Depth first is cheap in memory, but dives from the lowest node find better points.
void Dive::turn_to_lowest_node() {
  constexpr std::size_t most_open = 200;
  if (goal_.takes_any || open_ < 2 || open_ > most_open ||
      open_ * stack_[0].simplex.entries() > most_entries / 8)
    return;
  const auto held = std::span(stack_).first(open_);
  std::swap(*lowest_of(held), held.back());
}

void Dive::process() {
  Node& node = stack_[open_ - 1];
  if (node.bound >= target()) return close();
  ++nodes;
  const State state = relax(node);
  work += node.simplex.take_work() + std::exchange(lp_.work, 0);
  if (state == State::fractional && !has_good_point()) return branch();
  if (state == State::closed) log_case();
  if (state == State::unsettled && !has_good_point()) settle_with_care(node);
  close();
}

Dive::State Dive::relax(Node& node) {
  using Outcome = DualSimplex::Outcome;
  DualSimplex& simplex = node.simplex;
  bool stops_early = true;
  for (std::size_t round = 0; round < 200 + 20 * lp_.quick.variables; ++round) {
    if (round % 8 == 7 && deadline_.passed()) break;
    const double cutoff = lp_.as_scaled(target());
    const Outcome outcome = simplex.solve(stops_early ? cutoff - 1e-12 : infinity, deadline_);
    if (outcome == Outcome::failed) break;
    if (outcome == Outcome::infeasible) {
      if (!bound_.proves_empty(simplex)) break;
      node.bound = infinity;
      return State::closed;
    }
    if (simplex.objective() >= cutoff - clear_gain && is_closed_by_bound(node))
      return State::closed;
    if (outcome == Outcome::cut_off) {
      stops_early = false;
      continue;
    }
    if (const std::optional<State> state = take_optimum(node, round)) return *state;
  }
  return State::unsettled;
}

/// Nothing if the LP has gained rows, and must be solved again.
std::optional<Dive::State> Dive::take_optimum(Node& node, std::size_t round) {
  DualSimplex& simplex = node.simplex;
  const bool was_infeasible = lp_.add_violated_constraints(simplex);
  const bool is_decision = is_whole(simplex);
  // Deep in the tree, another split does more than another round of pieces and cuts.
  if (!is_decision && node.depth > 0 && round >= 2)
    return was_infeasible ? std::nullopt : std::optional(State::fractional);
  const bool has_integers = !lp_.region.integers.empty();
  const double excess = lp_.add_violated_pieces(simplex) / lp_.unit;
  if (was_infeasible || ((!is_decision || !has_integers) && lp_.add_violated_cuts(simplex)))
    return std::nullopt;
  if (excess == 0) {
    if (!is_decision) return State::fractional;
    offer_solution(simplex);
    return is_closed_by_bound(node) ? State::closed : State::unsettled;
  }
  // Without integers, only the last point is worth its check, unless any will do.
  if (is_decision && (goal_.takes_any || has_integers) &&
      simplex.objective() + excess < lp_.as_scaled(target()) - clear_gain)
    offer_solution(simplex);
  return has_good_point() ? std::optional(State::unsettled) : std::nullopt;
}

bool Dive::is_closed_by_bound(Node& node) {
  if (has_good_point()) return false;
  double bound = bound_.of(node.simplex);
  if (bound < target()) bound = std::max(bound, bound_.refined(node.simplex));
  if (bound < target()) return false;
  node.bound = bound;
  note_pieces(bound_.weights());
  return true;
}

bool Dive::is_whole(const DualSimplex& simplex) const {
  return std::ranges::none_of(lp_.region.integers, [&](std::size_t variable) {
    return is_fractional(simplex.value(variable));
  });
}

void Dive::offer_solution(const DualSimplex& simplex) {
  if (!goal_.takes_any && simplex.is_far_out()) return;
  if (const auto point = checked_point(lp_, simplex, !goal_.takes_any)) offer(*point);
}

void Dive::offer(std::span<const Wide> point) {
  const auto [plain, tolerant, involved] = value_at(lp_, point);
  const double value = tolerant < goal_.cutoff - lp_.objective.least_tie() ? plain : tolerant;
  if (!(value < best.value)) return;
  best = {std::vector<double>(point.size()), value, involved};
  std::ranges::transform(point, best.point->begin(), &Wide::high);
}

/// A node that plain doubles cannot settle goes to the wide solver. The root, or too many nodes,
/// are better left to it altogether.
void Dive::settle_with_care(Node& node) {
  is_stuck = true;
  node.bound = std::max(node.bound, bound_.of(node.simplex));
  note_pieces(bound_.weights());
  if (node.depth == 0 || goal_.log != nullptr || ++careful_nodes_ > 5 + nodes / 20) return;
  Box box = lp_.region.bounds;
  for (const std::size_t variable : lp_.region.integers)
    box[variable] = {node.simplex.bounds(variable).lower, node.simplex.bounds(variable).upper};
  const Goal goal{.cutoff = target(), .takes_any = goal_.takes_any, .box = &box};
  BranchAndBound search(lp_.region, lp_.objective, goal, deadline_);
  search.run(30);
  work += 2000 * static_cast<double>(node.simplex.entries());
  const Minimum minimum = search.result();
  if (minimum.is_unbounded) return;
  if (minimum.point) offer(std::vector<Wide>(minimum.point->begin(), minimum.point->end()));
  node.bound = std::max(node.bound, minimum.bound);
  note_pieces(minimum.pieces);
  is_stuck = node.bound < target() && !has_good_point();
}

/// Cuts off the values of each variable at which the same multipliers reach the target.
void Dive::fix_by_reduced_costs(DualSimplex& simplex, double bound) {
  const double gap = (target() - bound) * (1 + 1e-9) + 1e-13 * std::abs(bound);
  if (!(gap > 0 && gap < infinity)) return;
  for (const std::size_t variable : lp_.region.integers) {
    const double slope = bound_.slope(variable);
    const auto [lower, upper] = simplex.bounds(variable);
    if (!(std::abs(slope) * std::min(upper - lower, 1e6) > gap) ||
        simplex.value(variable) != (slope > 0 ? lower : upper))
      continue;
    const double kept = std::floor(gap / std::abs(slope));
    if (goal_.log != nullptr)
      goal_.log->split(variable, slope > 0 ? lower + kept : upper - kept - 1, slope < 0);
    log_case();
    simplex.set_bounds(variable,
                       slope > 0 ? Range{lower, lower + kept} : Range{upper - kept, upper});
    closed_bound_ = std::min(closed_bound_, target());
  }
}

/// By the penalties of Driebeek and Tomlin: what the first pivot adds to the objective in each
/// half.
std::optional<Dive::Split> Dive::choose_split(DualSimplex& simplex) const {
  std::optional<Split> chosen;
  double best_score = -1;
  for (const DualSimplex::Row& row : simplex.rows()) {
    if (row.variable >= lp_.quick.variables || !lp_.region.is_integer(row.variable) ||
        !is_fractional(row.value))
      continue;
    const double fraction = row.value - std::floor(row.value);
    const auto [down_rate, up_rate] = simplex.penalties(row.variable);
    const double score = std::clamp(down_rate, 1e-6, 1e6) * fraction *
                         std::clamp(up_rate, 1e-6, 1e6) * (1 - fraction);
    if (score <= best_score) continue;
    best_score = score;
    // A variable that is all but whole usually leaks through a big-M, and wants its other value.
    const bool up = (fraction > 0.5) != (std::min(fraction, 1 - fraction) < 1e-3);
    chosen = {row.variable, up};
  }
  return chosen;
}

void Dive::branch() {
  stack_.resize(std::max(stack_.size(), open_ + 1));
  Node& node = stack_[open_ - 1];
  double bound = bound_.of(node.simplex);
  if (bound > -infinity) {
    fix_by_reduced_costs(node.simplex, bound);
  } else {
    bound = bound_.refined(node.simplex);
  }
  node.bound = std::max(node.bound, bound);
  note_pieces(bound_.weights());
  if (node.bound >= target()) {
    log_case();
    return close();
  }
  has_root = goal_.is_root_only && node.bound > -infinity;
  // A dive among unbounded integers need not end.
  is_stuck = node.bound == -infinity || node.depth > 100 + 2 * lp_.region.integers.size() ||
             open_ * node.simplex.entries() > most_entries || goal_.is_root_only;
  const std::optional<Split> split = choose_split(node.simplex);
  is_stuck = is_stuck || !split;
  if (is_stuck) return;

  if (!std::exchange(has_split, true)) note_pieces(std::exchange(used_pieces, {}));
  ++node.depth;
  const auto [lower, upper] = node.simplex.bounds(split->variable);
  const double threshold = std::floor(node.simplex.value(split->variable));
  if (goal_.log != nullptr) goal_.log->split(split->variable, threshold, !split->up_first);
  const auto enter = [&](Node& half, bool up) {
    half.simplex.set_bounds(split->variable,
                            up ? Range{threshold + 1, upper} : Range{lower, threshold});
  };
  enter(stack_[open_++] = node, split->up_first);
  enter(node, !split->up_first);
  work += static_cast<double>(30 * node.simplex.rows().size() + 10 * lp_.quick.variables);
}

void Dive::note_pieces(const std::vector<Term>& pieces) {
  if (!has_split) {
    used_pieces = pieces;
    multipliers = bound_.multipliers();
    return;
  }
  is_used_.resize(lp_.objective.pieces);
  for (const Term& piece : pieces) {
    if (!is_used_[piece.index]) used_pieces.push_back(piece);
    is_used_[piece.index] = true;
  }
}

void Dive::log_case() const {
  if (goal_.log == nullptr) return;
  goal_.log->use(bound_.last_multipliers());
  goal_.log->close();
}

void Dive::close() {
  const Node& node = stack_[--open_];
  closed_bound_ = std::min(closed_bound_, node.bound);
  turn_to_lowest_node();
}

}  // namespace suffice::internal
