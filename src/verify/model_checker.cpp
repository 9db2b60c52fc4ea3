#include "verify/model_checker.hpp"

#include <algorithm>
#include <utility>

#include "solver/minimize.hpp"

namespace suffice::internal {
namespace {

/// Follows a tree of cases, and checks each by weak duality. For weights w >= 0 on the margins and
/// multipliers y on the constraints, every solution has
///
///   sum_k w_k margin_k(x) >= sum_k w_k margin_k(x) - sum_i y_i (a_i . x - side_i).
///
/// The right side falls apart by variable. If it is >= 0 all over a case's box, some margin is too.
/// If it is > 0 without any margin, the case has no solution.
class TreeCheck final : public ProofLog {
 public:
  TreeCheck(const PreciseModel& model, std::span<const Margin> margins, double tie)
      : model_(model), margins_(margins), tie_(tie), box_(model.bounds()) {}

  bool is_complete() const { return is_sound_ && is_finished_; }

  void split(std::size_t variable, double threshold, bool lower_first) override {
    is_sound_ = is_sound_ && model_.is_integer(variable) && threshold == std::round(threshold) &&
                std::abs(threshold) < 0x1p52;
    const Limits whole = box_[variable];
    const Limits below{whole.lower, std::min<Quad>(whole.upper, threshold)};
    const Limits above{std::max<Quad>(whole.lower, threshold + 1), whole.upper};
    path_.push_back({variable, whole, lower_first ? above : below});
    box_[variable] = lower_first ? below : above;
  }

  void use(const Multipliers& multipliers) override { pending_ = multipliers; }

  void close() override {
    if (pending_) combine(*std::exchange(pending_, std::nullopt));
    is_sound_ = is_sound_ && holds_in_box();
    for (; !path_.empty() && !path_.back().other_half; path_.pop_back())
      box_[path_.back().variable] = path_.back().whole;
    is_finished_ = path_.empty();
    if (!is_finished_)
      box_[path_.back().variable] = *std::exchange(path_.back().other_half, std::nullopt);
  }

 private:
  struct Split {
    std::size_t variable;
    Limits whole;
    /// Until its turn has come.
    std::optional<Limits> other_half;
  };

  /// With the size of what went into it, which bounds its rounding.
  struct Total {
    void add(Quad term) {
      value += term;
      size += std::abs(static_cast<double>(term));
      ++count;
    }
    double rounding() const { return 0x1p-110 * count * size; }

    Quad value = 0;
    double size = 0;
    double count = 4;
  };

  void combine(const Multipliers& multipliers) {
    slopes_.assign(box_.size(), {});
    tolerances_.assign(box_.size(), 0);
    constant_ = {};
    weight_ = 0;
    for (const auto& [index, given] : multipliers.pieces) {
      const Quad weight = std::max<Quad>(0, static_cast<Quad>(given.high) + given.low);
      const Margin& margin = margins_[index];
      for (std::size_t column = 0; column < margin.slopes.size(); ++column) {
        if (margin.slopes[column] != 0) slopes_[column].add(weight * margin.slopes[column]);
        tolerances_[column] += static_cast<double>(weight) * margin.tolerances[column];
      }
      constant_.add(weight * margin.constant);
      weight_ += static_cast<double>(weight);
    }
    for (const auto& [index, given] : multipliers.constraints) {
      const Quad multiplier = static_cast<Quad>(given.high) + given.low;
      const auto& [terms, sides] = model_.constraints()[index];
      const Quad side = multiplier > 0 ? sides.lower : sides.upper;
      if (!is_limited(side)) continue;
      constant_.add(multiplier * side);
      for (const auto& [variable, value] : terms) slopes_[variable].add(-multiplier * value);
    }
  }

  bool holds_in_box() const {
    if (std::ranges::any_of(box_, [](const Limits& range) { return range.lower > range.upper; }))
      return true;
    Total least = constant_;
    for (std::size_t variable = 0; variable < slopes_.size(); ++variable) {
      if (slopes_[variable].size == 0) continue;
      const Quad term = least_term(variable);
      if (!is_limited(term)) return false;
      least.add(term);
    }
    const Quad bound = least.value - least.rounding();
    return weight_ > 0 ? bound >= -tie_ * weight_ : bound > 0;
  }

  /// It is linear on each side of 0.
  Quad least_term(std::size_t variable) const {
    const Total& slope = slopes_[variable];
    const auto [lower, upper] = box_[variable];
    const double noise = weight_ > 0
                             ? std::clamp(quad_noise * slope.size, 1e-9 * tie_, 1e3 * tie_)
                             : std::max(quad_noise * slope.size,
                                        2e-24 * std::abs(static_cast<double>(constant_.value)));
    const double kink = tolerances_[variable] - slope.rounding();
    const auto value_at = [&](Quad amount) -> Quad {
      if (amount == 0) return 0;
      const Quad rise = (amount > 0 ? slope.value : -slope.value) + kink;
      if (is_limited(amount)) return rise * magnitude(amount);
      return rise >= -noise ? magnitude(amount) : -magnitude(amount);
    };
    const Quad at_ends = std::min(value_at(lower), value_at(upper));
    return lower < 0 && upper > 0 ? std::min<Quad>(at_ends, 0) : at_ends;
  }

  const PreciseModel& model_;
  std::span<const Margin> margins_;
  double tie_;

  std::vector<Limits> box_;
  std::vector<Split> path_;
  bool is_sound_ = true;
  bool is_finished_ = false;

  /// Most multipliers close no case, so they are combined only once they do.
  std::optional<Multipliers> pending_;
  std::vector<Total> slopes_;
  std::vector<double> tolerances_;
  Total constant_;
  double weight_ = 0;
};

/// Whether its multipliers settle the whole model.
bool is_proof(const Minimum& hint, TreeCheck tree) {
  if (!(hint.bound >= 0) || !hint.is_one_mixture) return false;
  Multipliers multipliers{.has_costs = true};
  for (const auto& [piece, weight] : hint.pieces) multipliers.pieces.push_back({piece, weight});
  for (const auto& [index, value] : hint.multipliers)
    multipliers.constraints.push_back({index, value});
  tree.use(multipliers);
  tree.close();
  return tree.is_complete();
}

/// A little stricter than the margin, so that the hints have room to spare.
Piece hint_for(const Margin& margin) {
  Piece piece;
  for (std::size_t column = 0; column < margin.slopes.size(); ++column) {
    const Cost cost{column, static_cast<double>(margin.slopes[column]),
                    0.98 * margin.tolerances[column]};
    if (cost.value != 0 || cost.tolerance != 0) piece.push_back(cost);
  }
  return piece;
}

Quad value_of(const Margin& margin, std::span<const double> point) {
  Quad value = margin.constant;
  for (std::size_t column = 0; column < margin.slopes.size(); ++column)
    value +=
        margin.slopes[column] * point[column] + margin.tolerances[column] * std::abs(point[column]);
  return value;
}

}  // namespace

ModelChecker::ModelChecker(std::shared_ptr<const Region> region)
    : region_(std::move(region)), model_(region_->model) {
  for (const Deduction& deduction : region_->tightened.deductions)
    is_tightened_ = is_tightened_ && model_.accept(deduction);
}

Answer ModelChecker::has_margin(std::span<const Margin> margins, double typical_cost,
                                const Deadline& deadline) const {
  if (!is_tightened_) return Answer::unknown;
  std::vector<Piece> pieces;
  std::ranges::transform(margins, std::back_inserter(pieces), hint_for);
  const std::size_t columns = margins[0].slopes.size();
  const auto score = [&](std::span<const Term> point, std::vector<double>& scores) {
    std::vector<double> amounts(columns);
    scores.assign(pieces.size(), 0);
    for (const auto& [column, amount] : point) amounts[column] = amount;
    for (std::size_t at = 0; at < pieces.size(); ++at) {
      for (const auto& [column, value, tolerance] : pieces[at])
        scores[at] += value * amounts[column] + tolerance * std::abs(amounts[column]);
    }
    return std::span<const double>(scores);
  };
  const Minimax question{{},           margins[0].constant,
                         typical_cost, pieces.size(),
                         columns,      [&](std::size_t at) { return pieces[at]; },
                         score};
  const double tie = 2e-15 * typical_cost;
  const Goal quickly{.cutoff = 0, .takes_any = true, .is_root_only = true, .is_quick_only = true};
  if (is_proof(minimize(*region_, question, quickly, deadline), TreeCheck(model_, margins, tie)))
    return Answer::yes;

  TreeCheck tree(model_, margins, tie);
  const Minimum hint = minimize(
      *region_, question,
      {.cutoff = 0, .takes_any = true, .is_patient = true, .log = &tree, .is_second_opinion = true},
      deadline);

  if (tree.is_complete() || (hint.rests_on_solver && hint.bound >= 0)) return Answer::yes;
  const auto is_negative = [&](const Margin& margin) { return value_of(margin, *hint.point) < 0; };
  const bool is_refuted =
      hint.point && model_.holds(*hint.point) && std::ranges::all_of(margins, is_negative);
  return is_refuted ? Answer::no : Answer::unknown;
}

Answer ModelChecker::is_nonnegative(std::size_t variable, const Deadline& deadline) const {
  if (model_.bounds()[variable].lower >= 0) return Answer::yes;
  Margin amount{std::vector<Quad>(variable + 1), std::vector<double>(variable + 1)};
  amount.slopes[variable] = 1;
  return has_margin({&amount, 1}, region_->units[variable], deadline);
}

}  // namespace suffice::internal
