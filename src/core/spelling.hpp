#pragma once

#include <span>
#include <string>
#include <string_view>

namespace suffice::internal {

/// "; did you mean 'x'?" with the nearest of `names`, to end a message about an unknown `name`.
std::string suggestion(std::string_view name, std::span<const std::string> names);

/// Only * is special, since brackets are common in names.
bool fits_pattern(std::string_view pattern, const std::string& name);

/// So "h07" is "h7". The digits after a point stay.
std::string without_leading_zeros(std::string_view text);

}  // namespace suffice::internal
