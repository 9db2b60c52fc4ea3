#pragma once

#include <optional>
#include <string_view>

namespace suffice {

/// The whole text as a decimal number, whatever the locale. Padding and quotes are allowed.
/// "nan", "inf" and numbers too large to hold give a value that is not finite.
std::optional<double> parse_number(std::string_view text);

}  // namespace suffice
