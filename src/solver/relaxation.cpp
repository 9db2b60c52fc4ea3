#include "solver/relaxation.hpp"

#include <algorithm>
#include <utility>

#include "solver/scaling.hpp"

namespace suffice::internal {
namespace {

using Outcome = LpAnswer::Outcome;

constexpr std::size_t absent = -1;

/// In entries of the dense tableau.
constexpr std::size_t largest_quick_lp = 30'000;
constexpr std::size_t largest_rescued_lp = 20'000'000;

WideSum value_of(const Piece& piece, std::span<const Wide> point) {
  WideSum sum;
  for (const auto& [variable, value, tolerance] : piece) {
    const Wide amount = point[variable];
    if (amount.high != 0)
      sum.add(amount * Wide::sum(value, std::copysign(granted_tolerance * tolerance, amount.high)));
  }
  return sum;
}

}  // namespace

Relaxation::Relaxation(const Region& region, const Minimax& objective, const Box& box)
    : region_(region),
      objective_(objective),
      box_(box),
      program_{{}, box, {}},
      negative_parts_(box.size()),
      constraint_places_(region.constraints.size(), absent),
      piece_places_(objective.pieces) {
  const auto split = [&](std::size_t variable) {
    if (box[variable].lower >= 0 || region.implied_bounds[variable].lower >= 0) return;
    if (negative_parts_[variable] != 0) return;
    negative_parts_[variable] = program_.bounds.size();
    program_.bounds.emplace_back();
  };
  for (std::size_t variable = 0; variable < objective.columns; ++variable) split(variable);
  for (const Cost& cost : objective.common) split(cost.variable);
  for (std::size_t index = 0; index < region.given_constraints.size(); ++index)
    add_constraint(index);
  epigraph_ = program_.bounds.size();
  program_.bounds.push_back(objective.pieces > 0 ? Interval{} : Interval{0, 0});
  program_.costs.resize(program_.bounds.size());
  program_.costs[epigraph_] = 1;
  for (const auto& [variable, value] : linear_terms(objective.common))
    program_.costs[variable] = value;
  add_largest_pieces(std::vector<Wide>(box.size(), 1), 1);
}

std::vector<WideTerm> Relaxation::linear_terms(const Piece& piece) const {
  std::vector<WideTerm> terms;
  for (const auto& [variable, value, tolerance] : piece) {
    terms.push_back({variable, Wide::sum(value, granted_tolerance * tolerance)});
    if (negative_parts_[variable] != 0)
      terms.push_back(
          {negative_parts_[variable], Wide::sum(-value, granted_tolerance * tolerance)});
  }
  return terms;
}

void Relaxation::add_constraint(std::size_t index) {
  constraint_places_[index] = program_.constraints.size();
  WideConstraint& added = program_.constraints.emplace_back(region_.constraints[index]);
  for (const auto& [variable, value] : region_.constraints[index].terms) {
    if (negative_parts_[variable] != 0) added.terms.push_back({negative_parts_[variable], -value});
  }
}

bool Relaxation::add_violated_cuts(std::span<const Wide> point) {
  const std::size_t before = program_.constraints.size();
  for (std::size_t index = region_.given_constraints.size(); index < constraint_places_.size();
       ++index) {
    if (constraint_places_[index] != absent) continue;
    const WideSum activity = dot(region_.constraints[index].terms, point);
    const Wide allowed = region_.constraints[index].sides.clamp(activity.value);
    if ((activity.value - allowed).size() > 1e-3 * activity.size) add_constraint(index);
  }
  return program_.constraints.size() > before;
}

void Relaxation::add_piece(std::size_t number, Piece piece) {
  piece_constraints_.push_back(program_.constraints.size());
  program_.constraints.push_back({linear_terms(piece), {-infinity, 0}});
  program_.constraints.back().terms.push_back({epigraph_, -1});
  pieces_.push_back(std::move(piece));
  piece_numbers_.push_back(number);
  piece_places_[number] = pieces_.size();
}

bool Relaxation::add_largest_pieces(std::span<const Wide> point, std::size_t count) {
  if (pieces_.size() == objective_.pieces) return false;
  const std::span<const double> scores = scores_at(point);
  double level = -infinity;
  for (const std::size_t number : piece_numbers_) level = std::max(level, scores[number]);
  return add_pieces_above(level, scores, count);
}

void Relaxation::add_pieces_near(std::span<const Wide> point, std::size_t count) {
  if (pieces_.size() < objective_.pieces) add_pieces_above(-infinity, scores_at(point), count);
}

std::span<const double> Relaxation::scores_at(std::span<const Wide> point) const {
  std::vector<Term> amounts;
  for (std::size_t column = 0; column < objective_.columns; ++column) {
    if (point[column].high != 0) amounts.push_back({column, point[column].high});
  }
  return objective_.scores(amounts, scores_);
}

bool Relaxation::add_pieces_above(double level, std::span<const double> scores, std::size_t count) {
  std::vector<std::size_t> larger;
  for (std::size_t number = 0; number < scores.size(); ++number) {
    if (scores[number] > level) larger.push_back(number);
  }
  const auto largest = std::span(larger).first(std::min(count, larger.size()));
  std::ranges::partial_sort(larger, larger.begin() + std::ssize(largest), std::less{},
                            [&](std::size_t number) { return std::pair(-scores[number], number); });
  for (const std::size_t number : largest) {
    if (piece_places_[number] == 0) add_piece(number, objective_.piece(number));
  }
  return !largest.empty();
}

void Relaxation::set_floor(double level) {
  program_.constraints.push_back({linear_terms(objective_.common), {level - objective_.constant}});
  program_.constraints.back().terms.push_back({epigraph_, 1});
}

bool Relaxation::forgive(const Answer& answer, double infeasibility) {
  std::vector<double> tolerances;
  double forgivable = 0;
  for (const auto& [index, multiplier] : answer.multipliers.constraints) {
    const auto& source =
        index < region_.given_constraints.size() ? region_.given_constraints : region_.constraints;
    tolerances.push_back(feasibility_tolerance(source[index], answer.point) / 2);
    forgivable += multiplier.size() * tolerances.back();
  }
  if (!(infeasibility < forgivable)) return false;
  const double share = std::clamp(1.5 * infeasibility / forgivable, 1e-9, 1.0);
  for (std::size_t at = 0; at < tolerances.size(); ++at) {
    const auto& [index, multiplier] = answer.multipliers.constraints[at];
    forgiven_.push_back(index);
    Interval& sides = program_.constraints[constraint_places_[index]].sides;
    if (multiplier.high > 0) sides.lower += -share * tolerances[at];
    if (multiplier.high < 0) sides.upper += share * tolerances[at];
  }
  return true;
}

SafeBound Relaxation::bound_from(const Multipliers& multipliers) const {
  std::vector<const Piece*> pieces;
  pieces.reserve(multipliers.pieces.size());
  for (const WideTerm& weight : multipliers.pieces)
    pieces.push_back(&pieces_[piece_places_[weight.index] - 1]);
  return {region_, objective_, multipliers, pieces};
}

Relaxation::Value Relaxation::value_at(std::span<const Wide> point) const {
  WideSum largest;
  for (const Piece& piece : pieces_) {
    const WideSum sum = value_of(piece, point);
    if (&piece == pieces_.data() || sum.value > largest.value) largest = sum;
  }
  const WideSum common = value_of(objective_.common, point);
  return {(largest.value + common.value + objective_.constant).high, largest.size + common.size};
}

bool Relaxation::is_worth_sharpening() const {
  return forgiven_.empty() && entries() <= largest_rescued_lp / 20;
}

void Relaxation::copy_box() {
  for (std::size_t variable = 0; variable < box_.size(); ++variable) {
    const auto [lower, upper] = program_.bounds[variable] = box_[variable];
    if (negative_parts_[variable] == 0) continue;
    program_.bounds[variable] = {std::max(lower, Wide()), std::max(upper, Wide())};
    program_.bounds[negative_parts_[variable]] = {std::max(-upper, Wide()),
                                                  std::max(-lower, Wide())};
  }
}

std::unique_ptr<Simplex> Relaxation::new_highs(bool is_strict) const {
  std::vector<double> units = region_.units;
  units.resize(epigraph_ + 1);
  for (std::size_t variable = 0; variable < box_.size(); ++variable) {
    if (negative_parts_[variable] != 0) units[negative_parts_[variable]] = units[variable];
  }
  const double involved = last_.values.empty() ? 0 : value_at(merged(last_.values)).involved;
  units[epigraph_] = cost_unit(region_, objective_, involved);
  return highs_simplex(program_, units, units[epigraph_], is_strict);
}

Relaxation::Answer Relaxation::solve(const Deadline& deadline) {
  copy_box();
  if (!uses_highs_ && entries() > largest_quick_lp) {
    simplex_ = new_highs(false);
    uses_highs_ = true;
  }
  if (!simplex_) simplex_ = dense_simplex(program_);
  LpAnswer found = (rescuer_ ? rescuer_ : simplex_)->solve(deadline);
  if (found.outcome == Outcome::failed) return {};
  last_ = std::move(found);
  Answer answer{last_.outcome, merged(last_.values)};
  for (std::size_t variable = 0; variable < box_.size(); ++variable)
    answer.point[variable] = box_[variable].clamp(answer.point[variable]);
  if (last_.outcome == Outcome::unbounded) {
    answer.ray = merged(last_.ray);
  } else {
    answer.multipliers = multipliers_of(last_);
  }
  return answer;
}

void Relaxation::start_node() {
  retries_ = 0;
  rescuer_.reset();
  for (const std::size_t index : std::exchange(forgiven_, {}))
    program_.constraints[constraint_places_[index]].sides = region_.constraints[index].sides;
}

/// HiGHS starts anew, with strict tolerances and in the units of the last solution. Then a new
/// dense tableau takes over: from the last basis, and at last from none.
bool Relaxation::retry() {
  const int way = uses_highs_ ? retries_++ : ++retries_;
  if (way > 2) return false;
  if (way == 0) {
    simplex_ = new_highs(true);
    return true;
  }
  if (entries() > largest_rescued_lp) return false;
  (uses_highs_ ? rescuer_ : simplex_) = dense_simplex(program_, way == 1 ? last_ : LpAnswer{});
  return true;
}

std::vector<Wide> Relaxation::merged(std::vector<Wide> values) const {
  for (std::size_t variable = 0; variable < box_.size(); ++variable) {
    if (negative_parts_[variable] != 0) values[variable] += -values[negative_parts_[variable]];
  }
  values.resize(box_.size());
  return values;
}

Multipliers Relaxation::multipliers_of(const LpAnswer& answer) const {
  Multipliers multipliers{.has_costs = answer.outcome == Outcome::optimal};
  for (std::size_t index = 0; index < region_.constraints.size(); ++index) {
    if (constraint_places_[index] == absent) continue;
    const Wide multiplier = answer.multipliers[constraint_places_[index]];
    const auto& [lower, upper] = region_.constraints[index].sides;
    if (multiplier.high != 0 && (multiplier.high > 0 ? lower : upper).is_finite())
      multipliers.constraints.push_back({index, multiplier});
  }
  for (std::size_t at = 0; multipliers.has_costs && at < pieces_.size(); ++at) {
    const Wide weight = -answer.multipliers[piece_constraints_[at]];
    if (weight.high > 0) multipliers.pieces.push_back({piece_numbers_[at], weight});
  }
  return multipliers;
}

}  // namespace suffice::internal
