#include "solver/wide.hpp"

#include <algorithm>
#include <optional>

namespace suffice::internal {
namespace {

std::optional<Wide> short_decimal(double number) {
  // Up to 1e22, a power of ten is exact, and a division by it rounds as reading the decimal does.
  double power = 1;
  for (int places = 0; places <= 22 && std::abs(number) * power < 1e15; ++places) {
    const double digits = std::nearbyint(number * power);
    if (digits / power == number) return Wide(digits) / power;
    power *= 10;
  }
  return std::nullopt;
}

}  // namespace

WideSum dot(std::span<const WideTerm> terms, std::span<const Wide> values) {
  WideSum sum;
  for (const auto& [index, value] : terms) {
    if (values[index].high != 0) sum.add(value * values[index]);
  }
  return sum;
}

Wide as_decimal(double number) { return short_decimal(number).value_or(number); }

double rounding_of_sides(const WideConstraint& constraint) {
  double rounding = 0;
  for (const Wide& side : {constraint.sides.lower, constraint.sides.upper}) {
    if (side.is_finite() && !short_decimal(side.high))
      rounding = std::max(rounding, 0x1p-53 * side.size());
  }
  return rounding;
}

WideConstraint as_decimal(const Constraint& constraint) {
  WideConstraint result{{}, {as_decimal(constraint.lower), as_decimal(constraint.upper)}};
  for (const auto& [variable, value] : constraint.terms) {
    if (value != 0) result.terms.push_back({variable, as_decimal(value)});
  }
  return result;
}

}  // namespace suffice::internal
