#pragma once

#include <span>
#include <string>
#include <string_view>

namespace suffice::internal {

/// "; did you mean 'x'?" with the nearest of `names`, to end a message about an unknown `name`.
std::string suggestion(std::string_view name, std::span<const std::string> names);

}  // namespace suffice::internal
