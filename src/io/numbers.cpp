#include "io/numbers.hpp"

#include <charconv>
#include <cmath>
#include <limits>

#include "core/text.hpp"

namespace suffice {

std::optional<double> parse_number(std::string_view text) {
  text = trim(text);
  if (text.size() > 2 && text.front() == '"' && text.back() == '"') {
    text = trim(text.substr(1, text.size() - 2));
  }
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  const char* const begin = text.data();
  const char* const end = begin + text.size();
  double value = 0;
  const auto [stop, error] = std::from_chars(begin, end, value);
  if (stop != end || error == std::errc::invalid_argument) return std::nullopt;
  if (error == std::errc()) return value;
  long double wide = std::numeric_limits<long double>::infinity();
  std::from_chars(begin, end, wide);
  return std::abs(wide) < 1 ? 0 : std::numeric_limits<double>::infinity();
}

}  // namespace suffice
