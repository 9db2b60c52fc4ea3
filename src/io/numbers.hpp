#pragma once

#include <optional>
#include <string_view>

// None of this depends on the locale. "nan", "inf" and numbers too large to hold give a value that
// is not finite.

namespace suffice::internal {

/// The whole text as a plain decimal number. Padding and quotes are allowed.
std::optional<double> parse_number(std::string_view text);

/// A number as people write it.
struct Amount {
  double value = 0;
  /// Its currency, "%" or nothing. A percentage is already divided by 100.
  std::string_view unit = {};
};

/// Also takes thousands separators, units, the Unicode minus, and the brackets and trailing minus
/// of accountants. `decimal` is '.' or ','.
std::optional<Amount> parse_amount(std::string_view text, char decimal);

/// With a decimal point if it can be, and else with a comma. For guessing a layout.
std::optional<double> parse_any_amount(std::string_view text);

}  // namespace suffice::internal
