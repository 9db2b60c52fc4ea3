#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "suffice/errors.hpp"

// Wording that a front end shares with the library's own messages.

namespace suffice::front_end {

/// A path as messages show it.
std::string display_name(const std::string& path);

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

/// "a, b and 3 more".
template <class Items, class Show>
std::string listing(const Items& items, std::size_t most, const Show& show) {
  std::string text;
  for (std::size_t at = 0; at < std::min(items.size(), most); ++at)
    text += (at == 0 ? "" : ", ") + show(items[at]);
  return items.size() > most ? text + " and " + grouped(items.size() - most) + " more" : text;
}

/// What `build` returns. Its errors are put down to `place`.
template <class Build>
auto in_place(const std::string& place, const Build& build) {
  try {
    return build();
  } catch (const InputError& error) {
    throw InputError(place + ": " + error.what());
  } catch (const EmptySetError& error) {
    throw EmptySetError(place + ": " + error.what());
  }
}

}  // namespace suffice::front_end
