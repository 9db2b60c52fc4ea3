#include "verify/exact.hpp"

#define BOOST_MP_STANDALONE
#include <algorithm>
#include <array>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>

namespace suffice::internal {
namespace {

using Whole = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                            boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
                                               boost::multiprecision::et_off>;
using Sparse = std::map<std::size_t, Rational>;

Rational exactly(double number) {
  if (std::abs(number) < 1e15 && number == std::trunc(number))
    return static_cast<long long>(number);
  int exponent = 0;
  const Whole digits = static_cast<long long>(std::ldexp(std::frexp(number, &exponent), 53));
  const Whole power = Whole(1) << static_cast<unsigned>(std::abs(exponent - 53));
  return exponent >= 53 ? Rational(digits * power) : Rational(digits, power);
}

Rational exactly(Wide number) {
  return number.low == 0 ? exactly(number.high) : exactly(number.high) + exactly(number.low);
}

/// The shortest decimal that reads as `number`, if it has up to 15 digits and 22 places.
Rational as_written(double number) {
  if (!(std::abs(number) < 1e15) || number == std::trunc(number)) return exactly(number);
  std::array<char, 32> text{};
  const auto [end, error] = std::to_chars(text.data(), text.data() + text.size(), std::abs(number),
                                          std::chars_format::fixed);
  if (error != std::errc()) return exactly(number);
  const std::string_view written(text.data(), end);
  const std::size_t places = written.size() - written.find('.') - 1;
  double digits = 0;
  for (const char digit : written) digits = digit == '.' ? digits : 10 * digits + (digit - '0');
  if (digits >= 1e15 || places > 22) return exactly(number);
  return {Whole(static_cast<long long>(std::copysign(digits, number))),
          pow(Whole(10), static_cast<unsigned>(places))};
}

double size_of(const Rational& number) { return std::abs(number.convert_to<double>()); }

/// terms . x <= side: a constraint's upper side for the sign 1, and for -1 its lower, turned round.
struct Inequality {
  static std::optional<Inequality> of(const Constraint& constraint, int sign) {
    const double side = sign > 0 ? constraint.upper : -constraint.lower;
    if (!std::isfinite(side)) return std::nullopt;
    Inequality result{{}, as_written(side)};
    for (const auto& [variable, value] : constraint.terms)
      result.terms[variable] += as_written(sign * value);
    return result;
  }

  /// The least value of a term within the box. Nothing if there is none.
  static std::optional<Rational> least(const Rational& value, const Variable& range) {
    if (value == 0) return value;
    const double end = value > 0 ? range.lower : range.upper;
    return std::isfinite(end) ? std::optional(value * as_written(end)) : std::nullopt;
  }

  bool is_always_true(std::span<const Variable> box) const {
    Rational room = side;
    for (const auto& [variable, value] : terms) {
      const std::optional<Rational> term = least(-value, box[variable]);
      if (!term) return false;
      room += *term;
    }
    return room >= 0;
  }

  /// What it leaves each term, for those to which it leaves a limit.
  Sparse rooms(std::span<const Variable> box) const {
    Rational room = side;
    Sparse result;
    std::vector<std::size_t> unlimited;
    for (const auto& [variable, value] : terms) {
      if (const std::optional<Rational> term = least(value, box[variable])) {
        room -= result[variable] = *term;
      } else {
        unlimited.push_back(variable);
      }
    }
    if (!unlimited.empty()) return unlimited.size() == 1 ? Sparse{{unlimited[0], room}} : Sparse{};
    for (auto& [variable, own] : result) own += room;
    return result;
  }

  Sparse terms;
  Rational side;
};

bool apply_bounds(LinearModel& model, const Deduction& deduction) {
  std::vector<std::pair<Inequality, Sparse>> sides;
  for (const int sign : {1, -1}) {
    if (const auto side = Inequality::of(model.constraints[deduction.constraint], sign))
      sides.emplace_back(*side, side->rooms(model.variables));
  }
  // Whether sign * x <= bound.
  const auto follows = [&](std::size_t variable, int sign, double bound) {
    const auto [lower, upper, integer] = model.variables[variable];
    if (bound >= (sign > 0 ? upper : -lower)) return true;
    return std::isfinite(bound) && std::ranges::any_of(sides, [&](const auto& side) {
             const auto room = side.second.find(variable);
             if (room == side.second.end()) return false;
             const Rational factor = sign * side.first.terms.at(variable);
             if (factor <= 0) return false;
             return integer && bound == std::round(bound)
                        ? room->second < factor * (as_written(bound) + 1)
                        : room->second <= factor * as_written(bound);
           });
  };
  for (const auto& [variable, claimed] : deduction.bounds) {
    if (variable >= model.variables.size() || !follows(variable, 1, claimed.upper) ||
        !follows(variable, -1, -claimed.lower))
      return false;
  }
  for (const auto& [variable, claimed] : deduction.bounds) {
    Variable& own = model.variables[variable];
    own = {std::max(own.lower, claimed.lower), std::min(own.upper, claimed.upper), own.integer};
  }
  return true;
}

/// Whether the trigger is 0 or more, the new constraint must follow from the bounds, or from the
/// bounds and the old one.
bool is_replacement(LinearModel& model, const Deduction& deduction) {
  const Constraint& replacement = *deduction.replacement;
  const auto is_sound = [&](const Term& term) {
    return term.index < model.variables.size() && std::isfinite(term.value);
  };
  if (deduction.trigger >= model.variables.size() ||
      !std::ranges::all_of(replacement.terms, is_sound) ||
      !(replacement.lower < infinity && replacement.upper > -infinity))
    return false;
  Variable& trigger = model.variables[deduction.trigger];
  const Variable whole_range = trigger;
  bool follows = trigger.integer && trigger.lower >= 0;
  for (const int sign : {1, -1}) {
    const std::optional<Inequality> claimed = Inequality::of(replacement, sign);
    if (!claimed) continue;
    std::optional<Inequality> difference =
        Inequality::of(model.constraints[deduction.constraint], sign);
    if (difference) {
      for (auto& [variable, value] : difference->terms) value = -value;
      for (const auto& [variable, value] : claimed->terms) difference->terms[variable] += value;
      difference->side = claimed->side - difference->side;
    }
    for (const Variable& part : {Variable{0, 0}, Variable{1, whole_range.upper}}) {
      trigger = part;
      follows = follows && ((difference && difference->is_always_true(model.variables)) ||
                            claimed->is_always_true(model.variables));
    }
  }
  trigger = whole_range;
  return follows;
}

/// Equations that are solved as they come, by Gaussian elimination. One that contradicts the
/// earlier ones is left out.
class Equations {
 public:
  /// `rank(unknown, coefficient)` is highest for the best pivot.
  template <class Rank>
  void add(Sparse terms, Rational side, const Rank& rank) {
    for (const auto& [pivot, others, value] : solved_) {
      const auto entry = terms.extract(pivot);
      if (!entry) continue;
      for (const auto& [unknown, factor] : others) terms[unknown] -= entry.mapped() * factor;
      side -= entry.mapped() * value;
      work_ += others.size();
    }
    std::erase_if(terms, [](const auto& term) { return term.second == 0; });
    if (terms.empty()) return;
    const auto pivot = terms.extract(std::ranges::max_element(
        terms, {}, [&](const auto& term) { return rank(term.first, term.second); }));
    for (auto& [unknown, factor] : terms) factor /= pivot.mapped();
    solved_.push_back({pivot.key(), std::move(terms), side / pivot.mapped()});
  }

  bool is_too_hard() const { return work_ > 200'000; }

  /// With 0 for each unknown that is free.
  Sparse solution() const {
    Sparse values;
    for (std::size_t at = solved_.size(); at-- > 0;) {
      Rational value = solved_[at].value;
      for (const auto& [unknown, factor] : solved_[at].others) {
        if (const auto known = values.find(unknown); known != values.end())
          value -= factor * known->second;
      }
      if (value != 0) values[solved_[at].pivot] = value;
    }
    return values;
  }

 private:
  struct Solved {
    std::size_t pivot;
    Sparse others;
    Rational value;
  };

  std::vector<Solved> solved_;
  std::size_t work_ = 0;
};

class ExactBound {
 public:
  ExactBound(const LinearModel& model, std::span<const Variable> box,
             const MarginQuestion& question, const Duals& duals)
      : model_(model), box_(box), slopes_(box.size()), kinks_(box.size()), sizes_(box.size()) {
    for (const auto& [index, weight] : duals.margins) {
      if (weight.high > 0) add(question.margins[index], exactly(weight), question.tie());
      has_margin_ = has_margin_ || weight.high > 0;
    }
    for (const auto& [index, weight] : duals.limits) {
      if (weight.high > 0) add(question.limits[index], exactly(weight), 0);
    }
    for (const auto& [index, multiplier] : duals.constraints) raise(index, exactly(multiplier));
  }

  bool holds() {
    for (int repairs = 0;; ++repairs) {
      if (const std::optional<Rational> bound = least())
        return has_margin_ ? *bound >= 0 : *bound > 0;
      if (repairs == 3 || !repair()) return false;
    }
  }

 private:
  void add(const Margin& margin, const Rational& weight, double tie) {
    // The tolerances are rounded down as doubles, which is far quicker.
    const double plain_weight = size_of(weight);
    for (std::size_t column = 0; column < margin.slopes.size(); ++column) {
      if (margin.slopes[column] != 0) slopes_[column] += weight * exactly(margin.slopes[column]);
      const double kink = plain_weight * margin.tolerances[column];
      const double underflow = margin.tolerances[column] == 0 ? 0 : 0x1p-1074;
      kinks_[column] += kink - 1e-9 * std::abs(kink) - underflow;
      sizes_[column] += plain_weight * std::abs(margin.slopes[column]);
    }
    constant_ += weight * (exactly(margin.constant) + exactly(tie));
  }

  /// It stops at 0 if the side beyond is infinite.
  void raise(std::size_t index, Rational step) {
    const auto& [terms, lower, upper] = model_.constraints[index];
    Rational& multiplier = multipliers_[index];
    if (!std::isfinite(multiplier + step > 0 ? lower : upper)) step = -multiplier;
    if (step == 0) return;
    multiplier += step;
    const double size = size_of(step);
    for (const auto& [variable, value] : terms) {
      slopes_[variable] -= step * as_written(value);
      sizes_[variable] += size * std::abs(value);
    }
  }

  /// By how much the bound rises with each unit that a variable moves from 0, up or down.
  Rational rise(std::size_t variable, bool is_up) const {
    const Rational slope = is_up ? slopes_[variable] : -slopes_[variable];
    return kinks_[variable] == 0 ? slope : slope + exactly(kinks_[variable]);
  }

  /// Both are nothing if they fall without limit.
  std::optional<Rational> least_term(std::size_t variable) const {
    const auto [lower, upper, integer] = box_[variable];
    std::optional<Rational> term;
    if (lower <= 0 && upper >= 0) term = 0;
    for (const double end : {lower, upper}) {
      if (end == 0) continue;
      Rational value = rise(variable, end > 0);
      if (!std::isfinite(end) && value < 0) return std::nullopt;
      if (!std::isfinite(end) || (value >= 0 && term && *term <= 0)) continue;
      value *= as_written(std::abs(end));
      if (!term || value < *term) term = std::move(value);
    }
    return term.value_or(0);
  }

  std::optional<Rational> least() const {
    if (!std::ranges::all_of(kinks_, [](double kink) { return std::isfinite(kink); })) return -1;
    Rational sum = constant_;
    for (std::size_t variable = 0; variable < box_.size(); ++variable) {
      if (slopes_[variable] == 0 && kinks_[variable] == 0) continue;
      const std::optional<Rational> term = least_term(variable);
      if (!term) return std::nullopt;
      sum += *term;
    }
    for (const auto& [index, multiplier] : multipliers_) {
      const Constraint& constraint = model_.constraints[index];
      if (multiplier != 0)
        sum += multiplier * as_written(multiplier > 0 ? constraint.lower : constraint.upper);
    }
    return sum;
  }

  /// For each variable that lacks a bound: its coefficients in the constraints whose multipliers
  /// can move either way.
  std::vector<Sparse> movable_uses() const {
    std::vector<Sparse> uses(box_.size());
    for (std::size_t index = 0; index < model_.constraints.size(); ++index) {
      const auto& [terms, lower, upper] = model_.constraints[index];
      if (lower != upper && !(multipliers_.contains(index) && multipliers_.at(index) != 0))
        continue;
      for (const auto& [variable, value] : terms) {
        if (box_[variable].upper - box_[variable].lower == infinity)
          uses[variable][index] += as_written(value);
      }
    }
    return uses;
  }

  /// The variables that gain without limit and then those that nearly do, each with the part of its
  /// slope that has to go.
  std::vector<std::pair<std::size_t, Rational>> excess_slopes() const {
    std::vector<std::pair<std::size_t, Rational>> gains;
    std::vector<std::pair<std::size_t, Rational>> near_gains;
    for (std::size_t variable = 0; variable < box_.size(); ++variable) {
      for (const bool is_up : {true, false}) {
        if (std::isfinite(is_up ? box_[variable].upper : box_[variable].lower)) continue;
        const Rational own = rise(variable, is_up);
        if (own <= 0 || size_of(own) <= 1e-13 * sizes_[variable])
          (own < 0 ? gains : near_gains).emplace_back(variable, is_up ? own : -own);
      }
    }
    gains.insert(gains.end(), near_gains.begin(), near_gains.end());
    return gains;
  }

  /// Moves the multipliers so that those variables gain nothing at all. Equations and large
  /// multipliers move first, since they keep their sides.
  bool repair() {
    const std::vector<Sparse> uses = movable_uses();
    const auto rank = [&](std::size_t index, const Rational& coefficient) {
      const bool is_equation = model_.constraints[index].lower == model_.constraints[index].upper;
      return std::pair(is_equation,
                       size_of(coefficient) * (is_equation ? 1 : size_of(multipliers_[index])));
    };
    Equations equations;
    for (const auto& [variable, excess] : excess_slopes()) {
      equations.add(uses[variable], excess, rank);
      if (equations.is_too_hard()) return false;
    }
    const Sparse steps = equations.solution();
    for (const auto& [index, step] : steps) raise(index, step);
    return !steps.empty();
  }

  const LinearModel& model_;
  std::span<const Variable> box_;
  bool has_margin_ = false;
  Rational constant_;
  Sparse multipliers_;
  /// By variable. The sizes are of the terms in its slope.
  std::vector<Rational> slopes_;
  std::vector<double> kinks_;
  std::vector<double> sizes_;
};

}  // namespace

bool apply_deduction(LinearModel& model, const Deduction& deduction) {
  const bool has_constraint = deduction.constraint < model.constraints.size();
  if (!deduction.replacement) return has_constraint && apply_bounds(model, deduction);
  const bool follows = has_constraint && is_replacement(model, deduction);
  if (deduction.is_cut) model.constraints.emplace_back();
  if (follows)
    (deduction.is_cut ? model.constraints.back() : model.constraints[deduction.constraint]) =
        *deduction.replacement;
  return follows;
}

bool settles_exactly(const LinearModel& model, std::span<const Variable> box,
                     const MarginQuestion& question, const Duals& duals) {
  return ExactBound(model, box, question, duals).holds();
}

}  // namespace suffice::internal
