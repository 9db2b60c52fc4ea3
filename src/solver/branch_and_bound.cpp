#include "solver/branch_and_bound.hpp"

#include <algorithm>
#include <cassert>

namespace suffice::internal {
namespace {

using Outcome = LpAnswer::Outcome;

/// From the nearest whole number, with its sign.
double fraction_of(Wide value) {
  const double fraction = (value - std::nearbyint(value.high)).high;
  return std::abs(fraction) <= wide_noise * value.size() ? 0 : fraction;
}

/// Whether every point of the box that meets the constraints still does, however far it moves.
bool is_ray(const Region& region, const Box& box, std::span<const Wide> ray) {
  const auto stays_within = [](const Interval& range, double step) {
    return step == 0 || !(step > 0 ? range.upper : range.lower).is_finite();
  };
  return std::ranges::equal(box, ray, stays_within, {}, &Wide::high) &&
         std::ranges::all_of(region.given_constraints, [&](const WideConstraint& constraint) {
           const WideSum step = dot(constraint.terms, ray);
           return step.value.size() <= 1e-15 * step.size ||
                  stays_within(constraint.sides, step.value.high);
         });
}

}  // namespace

BranchAndBound::BranchAndBound(const Region& region, const Minimax& objective, const Goal& goal,
                               const Deadline& deadline)
    : region_(region),
      objective_(objective),
      goal_(goal),
      deadline_(deadline),
      box_(goal.box != nullptr ? *goal.box : region.bounds),
      relaxation_(region, objective, box_),
      pseudocosts_(box_.size()) {
  if (!goal.start.empty()) offer(std::vector<Wide>(goal.start.begin(), goal.start.end()));
  const auto is_empty = [](const Interval& range) { return range.lower > range.upper; };
  if (std::ranges::any_of(box_, is_empty) ||
      std::ranges::any_of(region.constraints, is_empty, &WideConstraint::sides)) {
    open_.clear();
    close(infinity);
  }
}

void BranchAndBound::run(double nodes) {
  for (std::size_t seen = 0;
       has_nodes_left() && static_cast<double>(seen) < nodes && !deadline_.passed(); ++seen) {
    const Node node = open_.back();
    open_.pop_back();
    process(node);
  }
}

void BranchAndBound::offer(std::span<const Wide> point) {
  relaxation_.add_largest_pieces(point, 1);
  const Relaxation::Value value = relaxation_.value_at(point);
  if (!(value.value < best_value_.value)) return;
  best_value_ = value;
  best_point_.emplace();
  for (const Wide& amount : point) best_point_->push_back(amount.high);
}

bool BranchAndBound::offer(const BranchAndBound& other) {
  if (const auto& point = other.best_point_) offer(std::vector<Wide>(point->begin(), point->end()));
  return other.best_point_.has_value();
}

double BranchAndBound::target() const {
  return goal_.target(objective_, best_value_.value, involved());
}

bool BranchAndBound::has_good_point() const {
  if (goal_.takes_any && best_value_.value < goal_.cutoff - objective_.least_tie()) return true;
  return far_level_ && best_value_.value <= *far_level_;
}

bool BranchAndBound::is_finished() const {
  const auto is_moot = [&](const Node& node) { return node.bound >= target(); };
  return has_good_point() || (closed_bound_ >= target() && std::ranges::all_of(open_, is_moot));
}

Minimum BranchAndBound::result() const {
  Minimum minimum{.point = best_point_, .value = best_value_.value, .bound = closed_bound_};
  for (const Node& node : open_) minimum.bound = std::min(minimum.bound, node.bound);
  minimum.bound = goal_.rounded_bound(objective_, minimum.bound, minimum.value, involved());
  minimum.is_unbounded = has_checked_ray_ && best_point_;
  for (const auto& [piece, weight] : used_pieces_) minimum.pieces.push_back({piece, weight});
  minimum.is_one_mixture = !has_split_ && !used_pieces_.empty();
  minimum.multipliers = root_multipliers_;
  return minimum;
}

void BranchAndBound::process(const Node& node) {
  if (node.bound >= target()) return close(node.bound);
  enter(node);
  Relaxed relaxed = relax(node);
  if (node.depth > 0 && std::isfinite(node.bound) && std::isfinite(relaxed.bound)) {
    const double gain = std::min(relaxed.bound, target()) - node.bound;
    pseudocosts_.record(node.variable, node.up, node.distance, gain);
  }
  relaxed.bound = std::max(relaxed.bound, node.bound);
  if (relaxed.bound >= target() || has_good_point() || !branch(node, relaxed)) close(relaxed.bound);
}

void BranchAndBound::enter(const Node& node) {
  for (; trail_.size() > node.trail; trail_.pop_back())
    box_[trail_.back().first] = trail_.back().second;
  if (node.depth > 0) restrict(node.variable, node.threshold, node.up);
}

void BranchAndBound::restrict(std::size_t variable, double threshold, bool up) {
  trail_.emplace_back(variable, box_[variable]);
  (up ? box_[variable].lower : box_[variable].upper) = up ? threshold + 1 : threshold;
  assert(box_[variable].lower <= box_[variable].upper);
}

BranchAndBound::Relaxed BranchAndBound::relax(const Node& node) {
  Relaxed relaxed;
  relaxation_.start_node();
  int forgiven = 0;
  for (int round = 0; !has_good_point() && !deadline_.passed(); ++round) {
    Relaxation::Answer answer = relaxation_.solve(deadline_);
    bool again = false;
    if (answer.outcome == Outcome::optimal) {
      again = take_optimum(node, answer, round, relaxed);
    } else if (answer.outcome == Outcome::infeasible) {
      again = take_farkas_ray(answer, relaxed) && (++forgiven < 1000 || relaxation_.retry());
    } else if (answer.outcome == Outcome::unbounded) {
      again = take_ray(answer);
    } else {
      again = !deadline_.passed() && relaxation_.retry();
    }
    if (!again) break;
  }
  return relaxed;
}

bool BranchAndBound::take_optimum(const Node& node, Relaxation::Answer& answer, int round,
                                  Relaxed& relaxed) {
  relaxed.proof.emplace(relaxation_.bound_from(answer.multipliers));
  const double bound = relaxed.proof->over(box_);
  if (bound >= relaxed.bound) {
    relaxed.bound = bound;
    if (!has_split_) used_pieces_.clear();
    adopt(answer.multipliers);
  } else {
    relaxed.proof.reset();
  }
  if (bound >= target()) return false;
  relaxed.point = std::move(answer.point);
  if (node.depth == 0) root_point_ = relaxed.point;

  const bool is_whole = !fractional_variable(relaxed.point);
  // Deep in the tree, another split does more than another round of pieces and cuts.
  const bool wants_more = is_whole || node.depth == 0 || round < 2;
  const bool has_cuts = wants_more && !is_whole && relaxation_.add_violated_cuts(relaxed.point);
  const bool has_grown =
      (wants_more && relaxation_.add_largest_pieces(relaxed.point, 3)) || has_cuts;
  if (is_whole) {
    for (const std::size_t variable : region_.integers)
      relaxed.point[variable] = std::nearbyint(relaxed.point[variable].high);
    // Beside a huge cost, the least leak matters. So the tolerance is a last resort.
    const bool is_exact = region_.holds_exactly(relaxed.point);
    if (!is_exact && !has_grown && relaxation_.is_worth_sharpening() && relaxation_.retry())
      return true;
    if (is_exact || (!has_grown && region_.holds(relaxed.point))) offer(relaxed.point);
  }
  if (has_grown) return true;
  const bool is_useless = is_whole ? bound < target() : bound == -infinity && !far_level_;
  return is_useless && !has_good_point() && relaxation_.retry();
}

bool BranchAndBound::take_farkas_ray(const Relaxation::Answer& answer, Relaxed& relaxed) {
  const double infeasibility = relaxation_.bound_from(answer.multipliers).over(box_);
  if (!(infeasibility > 0)) return relaxation_.retry();
  if (relaxation_.forgive(answer, infeasibility)) return true;
  adopt(answer.multipliers);
  relaxed.bound = infinity;
  return false;
}

bool BranchAndBound::take_ray(const Relaxation::Answer& answer) {
  if (relaxation_.add_largest_pieces(answer.ray, 3)) return true;
  const auto [value, involved] = relaxation_.value_at(answer.ray);
  const double slope = value - objective_.constant;
  has_checked_ray_ = has_checked_ray_ || (slope < 0 && is_ray(region_, box_, answer.ray));
  if (far_level_) return relaxation_.retry();
  if (!has_checked_ray_ && (goal_.is_patient || relaxation_.is_worth_sharpening()) &&
      relaxation_.retry())
    return true;

  // So far along the ray that the point's direction is the ray's, but for a small part.
  constexpr double far = 1e3;
  const Relaxation::Value near = relaxation_.value_at(answer.point);
  const double reach = near.involved + std::abs(objective_.constant) + objective_.typical_cost +
                       (std::isfinite(goal_.cutoff) ? std::abs(goal_.cutoff) : 0);
  far_level_ = -far * reach * (slope < 0 ? std::min(1e6, std::sqrt(involved / -slope)) : 1);
  relaxation_.set_floor(2 * *far_level_);
  return true;
}

void BranchAndBound::adopt(const Multipliers& multipliers) {
  for (const auto& [piece, weight] : multipliers.pieces) used_pieces_[piece] = weight.high;
  root_multipliers_.clear();
  for (std::size_t at = 0; !has_split_ && at < multipliers.constraints.size(); ++at)
    root_multipliers_.push_back(
        {multipliers.constraints[at].index, multipliers.constraints[at].value.high});
  if (goal_.log != nullptr) goal_.log->use(multipliers);
}

/// Cuts off the values of each variable at which the same multipliers reach the target.
void BranchAndBound::fix_by_reduced_costs(const Relaxed& relaxed, std::size_t spared) {
  if (!relaxed.proof || !std::isfinite(target())) return;
  const double bound = relaxed.proof->over(box_);
  for (const std::size_t variable : region_.integers) {
    const double slope = relaxed.proof->slope(variable);
    const auto [lower, upper] = box_[variable];
    const double steps = std::ceil((target() - bound) / std::abs(slope) * (1 + 1e-9));
    if (variable == spared || !(steps >= 1 && steps <= std::min(upper.high - lower.high, 1e6)))
      continue;
    const double threshold = slope > 0 ? lower.high + steps - 1 : upper.high - steps;
    if (goal_.log != nullptr) goal_.log->split(variable, threshold, slope < 0);
    close(std::max(target(), bound + steps * std::abs(slope) * (1 - 1e-9)));
    restrict(variable, threshold, slope < 0);
  }
}

std::optional<std::size_t> BranchAndBound::fractional_variable(std::span<const Wide> point) const {
  std::optional<std::size_t> best;
  double best_score = 0;
  for (const std::size_t variable : region_.integers) {
    const double fraction = fraction_of(point[variable]);
    if (fraction == 0) continue;
    const double score = pseudocosts_.score(variable, fraction > 0 ? fraction : 1 + fraction);
    if (!best || score > best_score) best = variable;
    best_score = std::max(best_score, score);
  }
  return best;
}

bool BranchAndBound::branch(const Node& node, const Relaxed& relaxed) {
  // A dive among unbounded integers need not end.
  if (node.depth > 500 + 4 * region_.integers.size()) return false;
  const auto is_free = [&](std::size_t variable) {
    return box_[variable].lower < box_[variable].upper;
  };
  if (std::ranges::none_of(region_.integers, is_free)) return false;
  has_split_ = true;

  std::optional<std::size_t> variable;
  if (!relaxed.point.empty()) variable = fractional_variable(relaxed.point);
  if (variable) fix_by_reduced_costs(relaxed, *variable);
  if (!variable) variable = *std::ranges::find_if(region_.integers, is_free);
  const auto [lower, upper] = box_[*variable];
  const Wide value = box_[*variable].clamp(relaxed.point.empty() ? 0 : relaxed.point[*variable]);
  if (value.size() > 1e15) return false;
  const double threshold =
      std::max(lower.high, std::min(std::floor(value.rounded_down()), upper.high - 1));
  const double fraction = (value - threshold).high;

  // A variable that is all but whole usually leaks through a big-M, and wants its other value.
  bool up_first = (fraction > 0.5) != (std::min(fraction, 1 - fraction) < 1e-3);
  if (upper.high - lower.high > 100) up_first = threshold < 0;
  if (goal_.log != nullptr) goal_.log->split(*variable, threshold, !up_first);
  for (const bool up : {!up_first, up_first}) {
    open_.push_back({trail_.size(), node.depth + 1, relaxed.bound, *variable, threshold, up,
                     up ? 1 - fraction : fraction});
  }
  return true;
}

void BranchAndBound::close(double bound) {
  closed_bound_ = std::min(closed_bound_, bound);
  if (goal_.log != nullptr) goal_.log->close();
}

}  // namespace suffice::internal
