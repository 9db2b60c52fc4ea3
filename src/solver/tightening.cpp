#include "solver/tightening.hpp"

#include <algorithm>
#include <deque>

#include "solver/wide.hpp"

namespace suffice::internal {
namespace {

/// The next decimal of 12 digits, so that a bound such as 0.7 + 0.9 stays exactly 1.6.
double decimal_above(Wide value) {
  if (value.size() >= 1e15) return value.high > 0 ? infinity : -1e15;
  double power = 1;
  while (power < 1e22 && value.size() * power < 1e11) power *= 10;
  const Wide digits = value * power;
  const double nearest = std::nearbyint(digits.high);
  const bool is_above = (digits - nearest).high > wide_noise / 10 * digits.size();
  return (is_above ? nearest + 1 : nearest) / power;
}

/// The nearest number of a model that is not below `value`.
double at_least(Wide value) {
  const bool is_short = (value - as_decimal(value.high)).high > wide_noise / 10 * value.size();
  return is_short ? std::nextafter(value.high, infinity) : value.high;
}

/// The least value of sign * terms . x within the bounds, but for the terms that have none.
struct LeastActivity {
  LeastActivity(const WideConstraint& constraint, double sign, std::span<const Interval> bounds) {
    for (const auto& [variable, value] : constraint.terms) {
      const Wide end = sign * value.high > 0 ? bounds[variable].lower : bounds[variable].upper;
      terms.push_back(end.is_finite() ? value * end * sign : -infinity);
      if (end.is_finite()) sum.add(terms.back());
      unbounded += static_cast<std::size_t>(!end.is_finite());
    }
  }

  /// The same without one term, less `side`.
  std::optional<WideSum> without(std::size_t at, Wide side) const {
    if (unbounded > (terms[at].is_finite() ? 0 : 1)) return std::nullopt;
    WideSum rest = sum;
    if (terms[at].is_finite()) rest.add(-terms[at]);
    rest.add(-side);
    return rest;
  }

  std::vector<Wide> terms;
  WideSum sum;
  std::size_t unbounded = 0;
};

/// Noise is judged more strictly here than by those who check the result.
Wide cleaned(const WideSum& sum) { return sum.value.size() <= 4 * sum.error ? 0 : sum.value; }

class Tightener {
 public:
  explicit Tightener(LinearModel model) : result_{std::move(model)}, uses_(variables().size()) {
    for (const Variable& variable : variables())
      bounds_.push_back({as_decimal(variable.lower), as_decimal(variable.upper)});
    for (const Constraint& constraint : result_.model.constraints) {
      for (const Term& term : constraint.terms) uses_[term.index].push_back(constraints_.size());
      constraints_.push_back(as_decimal(constraint));
      work_left_ += 30 * std::ssize(constraint.terms);
    }
  }

  Tightening run() {
    is_queued_.resize(constraints_.size());
    for (std::size_t constraint = 0; constraint < constraints_.size(); ++constraint)
      enqueue(constraint);
    for (; !queue_.empty() && work_left_ > 0; queue_.pop_front()) {
      is_queued_[queue_.front()] = false;
      for (const double sign : {1, -1}) propagate(queue_.front(), sign);
    }
    constexpr int most_triggers = 4;
    for (std::size_t constraint = 0; constraint < constraints_.size(); ++constraint) {
      for (int count = 0; count < most_triggers && shrink_big_m(constraint);) ++count;
      disaggregate(constraint);
    }
    return std::move(result_);
  }

 private:
  std::vector<Variable>& variables() { return result_.model.variables; }

  void enqueue(std::size_t constraint) {
    if (!is_queued_[constraint]) queue_.push_back(constraint);
    is_queued_[constraint] = true;
  }

  /// From a . x <= b follows a_j x_j <= b - min sum_{k != j} a_k x_k.
  void propagate(std::size_t index, double sign) {
    const WideConstraint& constraint = constraints_[index];
    const Wide side = sign > 0 ? constraint.sides.upper : -constraint.sides.lower;
    if (!side.is_finite()) return;
    work_left_ -= std::ssize(constraint.terms);
    const LeastActivity activity(constraint, sign, bounds_);
    Deduction deduction{index};
    for (std::size_t at = 0; at < constraint.terms.size(); ++at) {
      const std::optional<WideSum> rest = activity.without(at, side);
      if (!rest) continue;
      const auto& [variable, value] = constraint.terms[at];
      double limit = decimal_above(-cleaned(*rest) / (value.high > 0 ? value : -value));
      // A whole number that misses only by the rounding in the model's own figures must stay.
      if (variables()[variable].integer)
        limit = std::floor(limit + 1e-6 + 1e-15 * rest->size / value.size());
      if (narrow(variable, sign * value.high > 0, limit))
        deduction.bounds.emplace_back(variable, variables()[variable]);
    }
    if (!deduction.bounds.empty()) result_.deductions.push_back(std::move(deduction));
  }

  /// To x <= limit, or to -x <= limit, if that is a clear gain.
  bool narrow(std::size_t index, bool from_above, double limit) {
    Variable& variable = variables()[index];
    const double old = from_above ? variable.upper : -variable.lower;
    const double opposite = from_above ? variable.lower : -variable.upper;
    const double least_gain = 0.05 * std::min(std::abs(limit), limit - opposite);
    if (!(limit < old - least_gain) || limit < opposite) return false;
    (from_above ? variable.upper : variable.lower) = from_above ? limit : 0 - limit;
    bounds_[index] = {as_decimal(variable.lower), as_decimal(variable.upper)};
    for (const std::size_t constraint : uses_[index]) enqueue(constraint);
    return true;
  }

  /// In rest + a y <= b, one value of y makes the constraint bind, with the side t. If the others
  /// switch it off, then |a| need not exceed max rest - t.
  bool shrink_big_m(std::size_t index) {
    const auto& [terms, sides] = constraints_[index];
    if (sides.lower.is_finite() == sides.upper.is_finite()) return false;
    const double sign = sides.upper.is_finite() ? 1 : -1;
    const Wide side = sign > 0 ? sides.upper : -sides.lower;
    const LeastActivity negated(constraints_[index], -sign, bounds_);
    for (std::size_t at = 0; at < terms.size(); ++at) {
      const auto [lower, upper, integer] = variables()[terms[at].index];
      const Wide factor = terms[at].value * sign;
      const bool binds_at_one = factor.high > 0;
      if (!integer || lower < 0 || lower == upper || (binds_at_one && upper > 1)) continue;
      const Wide binding_side = binds_at_one ? side - factor : side;
      const std::optional<WideSum> rest = negated.without(at, -binding_side);
      if (!rest) continue;
      const double needed = std::max(0.0, decimal_above(-cleaned(*rest)));
      if (needed > 0.9 * factor.size()) continue;
      // A side of 0 must not come out as noise below it.
      WideSum lowered;
      for (const Wide term : {side, -factor, as_decimal(needed)}) lowered.add(term);
      const double new_side = binds_at_one ? at_least(cleaned(lowered)) : side.high;
      replace(index, {terms[at].index, sign * (binds_at_one ? needed : -needed)}, sign * new_side);
      return true;
    }
    return false;
  }

  /// Where y = 0 leaves each of several amounts at 0, each has its own, smaller big-M.
  void disaggregate(std::size_t index) {
    constexpr std::size_t longest = 500;
    const auto [terms, lower, upper] = result_.model.constraints[index];
    const double sign = upper == 0 ? 1 : -1;
    const auto is_trigger = [&](const Term& term) { return sign * term.value < 0; };
    const auto can_be_negative = [&](const Term& term) {
      return variables()[term.index].lower < 0;
    };
    if ((upper != 0 && lower != 0) || terms.size() < 3 || terms.size() > longest ||
        std::ranges::count_if(terms, is_trigger) != 1 ||
        std::ranges::any_of(terms, can_be_negative))
      return;
    const auto [trigger, big_m] = *std::ranges::find_if(terms, is_trigger);
    for (const auto& [variable, value] : terms) {
      if (!variables()[trigger].integer || sign * value <= 0 ||
          !bounds_[variable].upper.is_finite())
        continue;
      const double needed = decimal_above(as_decimal(sign * value) * bounds_[variable].upper);
      if (needed == 0 || needed > 0.5 * std::abs(big_m)) continue;
      Constraint& cut =
          result_.cuts.emplace_back(Constraint{{{variable, value}, {trigger, -sign * needed}}});
      (sign > 0 ? cut.upper : cut.lower) = 0;
      result_.deductions.push_back({index, {}, cut, trigger, true});
    }
  }

  void replace(std::size_t index, Term trigger, double side) {
    Constraint& constraint = result_.model.constraints[index];
    *std::ranges::find(constraint.terms, trigger.index, &Term::index) = trigger;
    (std::isfinite(constraint.upper) ? constraint.upper : constraint.lower) = side;
    constraints_[index] = as_decimal(constraint);
    result_.deductions.push_back({index, {}, constraint, trigger.index});
  }

  Tightening result_;
  std::vector<Interval> bounds_;
  std::vector<WideConstraint> constraints_;
  /// By variable: its constraints.
  std::vector<std::vector<std::size_t>> uses_;
  std::deque<std::size_t> queue_;
  std::vector<bool> is_queued_;
  std::ptrdiff_t work_left_ = 10'000;
};

}  // namespace

Tightening tighten(LinearModel model) { return Tightener(std::move(model)).run(); }

}  // namespace suffice::internal
