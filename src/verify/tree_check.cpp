// Weak duality. For weights w >= 0 on the margins, v >= 0 on the limits and multipliers y on the
// constraints, every solution within the limits has
//
//   sum_k w_k margin_k(x) >= sum_k w_k margin_k(x) + sum_k v_k limit_k(x) - sum_i y_i (a_i . x -
//   side_i).
//
// The right side falls apart by variable. If it is >= 0 all over a case's box, some margin is too.
// If it is > 0 without any margin, the case has no solution. It is computed in doubles, less a
// bound on their rounding, and where that does not settle it, in rationals.

#include "verify/tree_check.hpp"

#include <algorithm>
#include <utility>

namespace suffice::internal {
namespace {

/// Products of these neither overflow nor underflow.
bool is_moderate(double number) {
  return number == 0 || (std::abs(number) > 1e-100 && std::abs(number) < 1e100);
}

}  // namespace

bool TreeCheck::take(const TreeNode& node) {
  is_sound_ = is_sound_ && !is_finished_;
  if (!is_sound_) return false;
  if (node.split) return is_sound_ = split(*node.split);
  if (node.duals && !use(*node.duals)) return is_sound_ = false;
  const auto is_empty = [](const Variable& range) { return range.lower > range.upper; };
  if (std::ranges::none_of(box_, is_empty) && !holds_in_doubles()) {
    needs_rationals_ = true;
    is_sound_ = settles_exactly(model_, box_, question_, duals_);
  }
  go_to_next_case();
  return is_sound_;
}

bool TreeCheck::split(const TreeNode::Split& split) {
  const auto [variable, threshold, lower_first] = split;
  if (variable >= box_.size() || !box_[variable].integer || threshold != std::round(threshold) ||
      !(std::abs(threshold) < 0x1p52))
    return false;
  const Variable whole = box_[variable];
  const Variable below{whole.lower, std::min(whole.upper, threshold), true};
  const Variable above{std::max(whole.lower, threshold + 1), whole.upper, true};
  path_.push_back({variable, whole, lower_first ? above : below});
  box_[variable] = lower_first ? below : above;
  return true;
}

void TreeCheck::go_to_next_case() {
  for (; !path_.empty() && !path_.back().other_half; path_.pop_back())
    box_[path_.back().variable] = path_.back().whole;
  is_finished_ = path_.empty();
  if (!is_finished_)
    box_[path_.back().variable] = *std::exchange(path_.back().other_half, std::nullopt);
}

bool TreeCheck::use(const Duals& duals) {
  const auto are_sound = [](const std::vector<WideTerm>& terms, std::size_t count) {
    return std::ranges::all_of(terms, [&](const WideTerm& term) {
      return term.index < count && term.value.is_finite() &&
             std::abs(term.value.low) <= 0x1p-52 * term.value.size();
    });
  };
  if (!are_sound(duals.margins, question_.margins.size()) ||
      !are_sound(duals.limits, question_.limits.size()) ||
      !are_sound(duals.constraints, model_.constraints.size()))
    return false;
  duals_ = duals;
  slopes_.assign(box_.size(), {});
  kinks_.assign(box_.size(), 0);
  constant_ = {};
  has_margin_ = false;
  for (const auto& [index, weight] : duals.margins) {
    if (weight.high > 0) add(question_.margins[index], weight.high, question_.tie());
    has_margin_ = has_margin_ || weight.high > 0;
  }
  for (const auto& [index, weight] : duals.limits) {
    if (weight.high > 0) add(question_.limits[index], weight.high, 0);
  }
  for (const auto& [index, multiplier] : duals.constraints) {
    const auto& [terms, lower, upper] = model_.constraints[index];
    const double side = multiplier.high > 0 ? lower : upper;
    if (!std::isfinite(side)) continue;
    constant_.add(is_moderate(multiplier.high) && is_moderate(side) ? multiplier.high * side
                                                                    : -infinity);
    for (const auto& [variable, value] : terms) {
      slopes_[variable].add(-multiplier.high * value);
      if (!is_moderate(value)) constant_.add(-infinity);
    }
  }
  return true;
}

void TreeCheck::add(const Margin& margin, double weight, double tie) {
  bool is_safe = is_moderate(weight) && is_moderate(margin.constant);
  for (std::size_t column = 0; column < margin.slopes.size(); ++column) {
    const double kink = weight * margin.tolerances[column];
    slopes_[column].add(weight * margin.slopes[column]);
    kinks_[column] += kink - 1e-9 * std::abs(kink);
    is_safe = is_safe && is_moderate(margin.slopes[column]);
  }
  constant_.add(is_safe ? weight * margin.constant : -infinity);
  constant_.add(weight * tie);
}

bool TreeCheck::holds_in_doubles() const {
  Total least = constant_;
  for (std::size_t variable = 0; variable < slopes_.size(); ++variable) {
    const Total& slope = slopes_[variable];
    const double kink = kinks_[variable] - slope.rounding();
    // It is linear on each side of 0.
    const auto value_at = [&](double amount) {
      const double rise = (amount > 0 ? slope.value : -slope.value) + kink;
      if (std::isfinite(amount)) return is_moderate(amount) ? rise * std::abs(amount) : -infinity;
      return rise >= 0 ? infinity : -infinity;
    };
    const auto [lower, upper, integer] = box_[variable];
    least.add(std::min({value_at(lower), value_at(upper), lower < 0 && upper > 0 ? 0 : infinity}));
    if (!std::isfinite(kink)) return false;
  }
  const double bound = least.value - least.rounding();
  return std::isfinite(bound) && (has_margin_ ? bound >= 0 : bound > 0);
}

bool is_proof(const LinearModel& model, const MarginQuestion& question, const Tree& tree,
              const Deadline& deadline) {
  TreeCheck check(model, question);
  for (const TreeNode& node : tree) {
    if (!check.take(node) || (tree.size() > 1 && deadline.passed())) return false;
  }
  return check.is_complete();
}

}  // namespace suffice::internal
