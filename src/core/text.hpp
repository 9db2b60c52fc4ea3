#pragma once

#include "suffice/text.hpp"

namespace suffice::internal {

using namespace front_end;

std::string lower_case(std::string_view text);

/// Without leading and trailing blanks.
std::string_view trim(std::string_view text);

/// Also without the no-break spaces and byte-order marks that copying leaves.
std::string_view unpadded(std::string_view text);

}  // namespace suffice::internal
