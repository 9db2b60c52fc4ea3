#include "verify/precise_model.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <string_view>

namespace suffice::internal {
namespace {

/// The shortest decimal that reads as `number`, if it has up to 15 digits and 22 places.
Quad as_written(double number) {
  if (!(std::abs(number) < 1e15) || number == std::trunc(number)) return number;
  std::array<char, 32> text{};
  const auto [end, error] = std::to_chars(text.data(), text.data() + text.size(), std::abs(number),
                                          std::chars_format::fixed);
  if (error != std::errc()) return number;
  const std::string_view written(text.data(), end);
  const std::size_t places = written.size() - written.find('.') - 1;
  Quad digits = 0;
  for (const char digit : written) digits = digit == '.' ? digits : 10 * digits + (digit - '0');
  if (digits >= 1e15 || places > 22) return number;
  Quad power = 1;
  for (std::size_t place = 0; place < places; ++place) power *= 10;
  return (number < 0 ? -digits : digits) / power;
}

template <class Bounded>
Limits limits_of(const Bounded& bounded) {
  return {as_written(bounded.lower), as_written(bounded.upper)};
}

PreciseConstraint precise(const Constraint& constraint) {
  PreciseConstraint result{{}, limits_of(constraint)};
  for (const auto& [variable, value] : constraint.terms) {
    if (value != 0) result.terms.emplace_back(variable, as_written(value));
  }
  return result;
}

/// The constraint's upper side for the sign 1, and for -1 its lower side, turned round.
struct Inequality {
  Inequality(const PreciseConstraint& constraint, int sign)
      : side(sign > 0 ? constraint.sides.upper : -constraint.sides.lower) {
    for (const auto& [variable, value] : constraint.terms) terms[variable] += sign * value;
  }

  /// Whether it is true all over the box.
  bool is_always_true(const std::vector<Limits>& box, Quad size_of_inputs) const {
    Quad largest = 0;
    for (const auto& [variable, value] : terms) {
      if (value == 0) continue;
      const Quad term = value * (value > 0 ? box[variable].upper : box[variable].lower);
      if (!is_limited(term)) return false;
      largest += term;
      size_of_inputs += magnitude(term);
    }
    return largest <= side + quad_noise * size_of_inputs;
  }

  /// Narrows `implied` to what this leaves each variable, a little too far.
  void narrow(const std::vector<Limits>& box, std::map<std::size_t, Limits>& implied) const {
    const auto least_term = [&](std::size_t variable, Quad value) {
      return value * (value > 0 ? box[variable].lower : box[variable].upper);
    };
    Quad room = side;
    Quad size = magnitude(side);
    int unlimited = 0;
    for (const auto& [variable, value] : terms) {
      const Quad term = least_term(variable, value);
      unlimited += static_cast<int>(!is_limited(term));
      room -= is_limited(term) ? term : 0;
      size += is_limited(term) ? magnitude(term) : 0;
    }
    for (const auto& [variable, value] : terms) {
      const Quad own = least_term(variable, value);
      if (!is_limited(side) || unlimited > (is_limited(own) ? 0 : 1)) continue;
      const Quad limit = (room + (is_limited(own) ? own : 0) - quad_noise * size) / value;
      auto& [lower, upper] = implied.try_emplace(variable, box[variable]).first->second;
      (value > 0 ? upper : lower) = value > 0 ? std::min(upper, limit) : std::max(lower, limit);
    }
  }

  std::map<std::size_t, Quad> terms;
  Quad side;
};

}  // namespace

PreciseModel::PreciseModel(const LinearModel& model) : given_(model) {
  for (const Variable& variable : model.variables) bounds_.push_back(limits_of(variable));
  for (const Constraint& constraint : model.constraints)
    constraints_.push_back(precise(constraint));
}

bool PreciseModel::accept(const Deduction& deduction) {
  return deduction.replacement ? accept_replacement(deduction) : accept_bounds(deduction);
}

bool PreciseModel::accept_bounds(const Deduction& deduction) {
  std::map<std::size_t, Limits> implied;
  for (const int sign : {1, -1})
    Inequality(constraints_[deduction.constraint], sign).narrow(bounds_, implied);
  for (const auto& [variable, claimed] : deduction.bounds) {
    const auto [lower, upper] = implied.try_emplace(variable, bounds_[variable]).first->second;
    const Limits limits = limits_of(claimed);
    const auto is_outside = [&](double bound, Quad by) {
      // No whole number lies strictly between two neighbours.
      return !(by < 0) || (is_integer(variable) && bound == std::round(bound) && by > -1 + 1e-9);
    };
    if (!is_outside(claimed.lower, lower - limits.lower) ||
        !is_outside(claimed.upper, limits.upper - upper))
      return false;
    bounds_[variable] = limits;
  }
  return true;
}

/// Whether the trigger is 0 or more, the new constraint must follow from the bounds, or from the
/// bounds and the old one.
bool PreciseModel::accept_replacement(const Deduction& deduction) {
  const Limits whole_range = bounds_[deduction.trigger];
  if (!is_integer(deduction.trigger) || whole_range.lower < 0) return false;
  const PreciseConstraint replacement = precise(*deduction.replacement);
  bool follows = true;
  for (const int sign : {1, -1}) {
    const Inequality claimed(replacement, sign);
    const Inequality old(constraints_[deduction.constraint], sign);
    if (!is_limited(claimed.side)) continue;
    Inequality difference = claimed;
    difference.side -= old.side;
    for (const auto& [variable, value] : old.terms) difference.terms[variable] -= value;
    for (const Limits& part : {Limits{0, 0}, Limits{1, whole_range.upper}}) {
      bounds_[deduction.trigger] = part;
      const Quad size = magnitude(claimed.side);
      follows = follows && (claimed.is_always_true(bounds_, size) ||
                            (is_limited(old.side) && difference.is_always_true(bounds_, size)));
    }
  }
  bounds_[deduction.trigger] = whole_range;
  if (follows)
    (deduction.is_cut ? constraints_.emplace_back() : constraints_[deduction.constraint]) =
        replacement;
  return follows;
}

bool PreciseModel::holds(std::span<const double> point) const {
  const auto is_allowed = [](double value, const Variable& variable) {
    return value >= variable.lower && value <= variable.upper &&
           (!variable.integer || value == std::round(value));
  };
  return std::ranges::equal(point, given_.variables, is_allowed) &&
         std::ranges::all_of(given_.constraints, [&](const Constraint& constraint) {
           Quad activity = 0;
           double size = 0;
           double unit = infinity;
           for (const auto& [variable, value] : constraint.terms) {
             activity += static_cast<Quad>(value) * point[variable];
             size += std::abs(value * point[variable]);
             if (value != 0) unit = std::min(unit, std::abs(value));
           }
           const double slack = std::min(1e-9 * size, 1e-6 * unit) + 1e-15 * size;
           return activity + slack >= constraint.lower && activity - slack <= constraint.upper;
         });
}

}  // namespace suffice::internal
