#pragma once

#include <cmath>
#include <compare>
#include <cstddef>
#include <span>
#include <vector>

#include "suffice/linear_model.hpp"

namespace suffice::internal {

/// A double-double: the unevaluated sum high + low, good for 31 digits. The operations are those of
/// Joldes, Muller and Popescu, "Tight and rigorous error bounds for basic building blocks of
/// double-word arithmetic". Infinite values may be compared and negated, and nothing else.
/// The common ones are inlined by force, since a compiler stops doing so in a large unit.
struct Wide {
  /// Bounds the relative error of one operation.
  static constexpr double rounding = 0x1p-102;

  constexpr Wide(double rounded = 0, double rest = 0) : high(rounded), low(rest) {}

  /// Both are exact. The second needs |larger| >= |smaller|.
  static Wide sum(double first, double second) {
    const double total = first + second;
    const double part = total - first;
    return {total, (first - (total - part)) + (second - part)};
  }
  static Wide ordered_sum(double larger, double smaller) {
    const double total = larger + smaller;
    return {total, smaller - (total - larger)};
  }

  friend Wide operator-(Wide value) { return {-value.high, -value.low}; }
  [[gnu::always_inline]] friend Wide operator+(Wide first, Wide second) {
    const Wide highs = sum(first.high, second.high);
    const Wide lows = sum(first.low, second.low);
    const Wide partial = ordered_sum(highs.high, highs.low + lows.high);
    return ordered_sum(partial.high, partial.low + lows.low);
  }
  friend Wide operator-(Wide first, Wide second) { return first + -second; }
  [[gnu::always_inline]] friend Wide operator*(Wide first, Wide second) {
    const double product = first.high * second.high;
    return ordered_sum(product, std::fma(first.high, second.high, -product) +
                                    (first.high * second.low + first.low * second.high));
  }
  friend Wide operator/(Wide dividend, Wide divisor) {
    const double quotient = dividend.high / divisor.high;
    return ordered_sum(quotient, (dividend - divisor * quotient).high / divisor.high);
  }
  Wide& operator+=(Wide other) { return *this = *this + other; }
  [[gnu::always_inline]] friend auto operator<=>(const Wide&, const Wide&) = default;

  double size() const { return std::abs(high); }
  bool is_finite() const { return std::isfinite(high); }
  double rounded_down() const { return low < 0 ? std::nextafter(high, -infinity) : high; }

  double high;
  double low;
};

/// A result below this share of the terms that cancelled in it is rounding noise, and counts as 0.
inline constexpr double wide_noise = 1e-21;

/// A sum that knows how far it can be trusted.
struct WideSum {
  [[gnu::always_inline]] void add(Wide term) {
    value += term;
    size += term.size();
    error += 2 * Wide::rounding * (term.size() + value.size());
  }
  double noise() const { return wide_noise * size; }
  Wide denoised() const { return value.size() <= noise() ? 0 : value; }

  Wide value;
  /// The sum of the terms' magnitudes.
  double size = 0;
  /// Bounds the rounding in the sum, and in the few operations that made each term.
  double error = 0;
};

struct WideTerm {
  std::size_t index = 0;
  Wide value;
};

struct Interval {
  bool operator==(const Interval&) const = default;
  Wide clamp(Wide value) const { return value < lower ? lower : value > upper ? upper : value; }

  Wide lower = -infinity;
  Wide upper = infinity;
};

struct WideConstraint {
  std::vector<WideTerm> terms;
  Interval sides;
};

WideSum dot(std::span<const WideTerm> terms, std::span<const Wide> values);

/// The number that a model's author wrote: the decimal of up to 15 digits that rounds to `number`,
/// or else `number` itself. So 0.1 + 0.2 is 0.3, and 999999996.7 - 1e9 is -3.3.
Wide as_decimal(double number);
WideConstraint as_decimal(const Constraint& constraint);

/// By how much a side that is no such decimal may differ from what was meant.
double rounding_of_sides(const WideConstraint& constraint);

}  // namespace suffice::internal
