#pragma once

#include <string>
#include <string_view>

namespace suffice::internal {

/// "Source Node" and "source_id" both give "source".
std::string keyword_of(std::string_view cell);

}  // namespace suffice::internal
