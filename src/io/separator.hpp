#pragma once

#include <optional>

#include "io/delimited.hpp"

namespace suffice::internal {

/// A tab, semicolon, bar, comma or space, by the opening records. A single column gets one that it
/// does not hold.
char guess_separator(const DelimitedText& text, std::optional<char> decimal);

/// A tab, or a sign from ASCII that has no other meaning in a table.
bool can_separate(char letter);

}  // namespace suffice::internal
