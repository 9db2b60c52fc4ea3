#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace suffice {

std::string lower_case(std::string_view text);

/// Without leading and trailing blanks.
std::string_view trim(std::string_view text);

/// With control characters spelled out, so that it is safe on a terminal and stays on one line.
std::string printable(std::string_view text);

/// A user's text for a message: printable, in quotes, and cut short if long.
std::string in_quotes(std::string_view text);

/// 3640 as "3,640".
std::string grouped(std::size_t number);

/// "1 row", "3,640 rows".
std::string count_of(std::size_t number, std::string_view noun);

/// The shortest text that reads back as the same number.
std::string shortest(double number);

}  // namespace suffice
