#include "io/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <span>
#include <string>

#include "core/text.hpp"
#include "io/plain_number.hpp"

namespace suffice::internal {
namespace {

using Signs = std::span<const std::string_view>;

constexpr auto minus_signs = std::to_array<std::string_view>({"-", "\u2212", "\u2013"});
constexpr auto plus_signs = std::to_array<std::string_view>({"+"});
constexpr auto units = std::to_array<std::string_view>({"%",   "US$", "R$",  "$",  "€",  "£", "¥",
                                                        "￥",  "₹",   "₩",   "₽",  "₺",  "₪", "EUR",
                                                        "USD", "GBP", "CHF", "kr", "zł", "Kč"});
constexpr auto thousands_marks =
    std::to_array<std::string_view>({",", ".", " ", "'", "\u2019", "\u00a0", "\u202f", "\u2009"});

std::string_view bare(std::string_view text) {
  text = unpadded(text);
  const bool is_quoted = text.size() > 2 && text.front() == '"' && text.back() == '"';
  return is_quoted ? unpadded(text.substr(1, text.size() - 2)) : text;
}

std::optional<double> from_digits(std::string_view text) {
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

/// Removes one of `signs` from either end, and returns it.
std::string_view take_from_ends(std::string_view& text, Signs signs) {
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  if (text.empty() || (is_digit(text.front()) && is_digit(text.back()))) return {};
  for (const std::string_view sign : signs) {
    if (text.front() != sign.front() && text.back() != sign.back()) continue;
    if (!text.starts_with(sign) && !text.ends_with(sign)) continue;
    text =
        unpadded(text.substr(text.starts_with(sign) ? sign.size() : 0, text.size() - sign.size()));
    return sign;
  }
  return {};
}

/// Removes a sign, and returns it as 1 or -1. Returns 0 if there is none.
int take_sign(std::string_view& text) {
  if (text.starts_with('(') && text.ends_with(')')) {
    text = unpadded(text.substr(1, text.size() - 2));
    return -1;
  }
  if (text.starts_with('+')) return static_cast<int>(take_from_ends(text, plus_signs).size());
  return take_from_ends(text, minus_signs).empty() ? 0 : -1;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

/// The digits before the decimal mark. Groups have three, or two as in India's 12,34,567.
std::optional<std::string> take_whole_part(std::string_view& text, char decimal) {
  std::string digits(take_digits(text));
  const auto mark = std::ranges::find_if(thousands_marks, [&](std::string_view candidate) {
    return candidate[0] != decimal && text.starts_with(candidate);
  });
  if (mark == thousands_marks.end()) return digits;
  if (digits.empty() || digits.size() > 3 || digits[0] == '0') return std::nullopt;
  const bool may_be_indian = *mark == "," && digits.size() < 3;
  std::size_t inner = 0;
  while (text.starts_with(*mark)) {
    text.remove_prefix(mark->size());
    const std::string_view group = take_digits(text);
    const bool is_last = !text.starts_with(*mark);
    if (inner == 0) inner = may_be_indian && group.size() == 2 ? 2 : 3;
    if (group.size() != (is_last ? 3 : inner)) return std::nullopt;
    digits += group;
  }
  return digits;
}

/// Digits with their marks and exponent, and nothing else.
std::optional<double> parse_magnitude(std::string_view text, char decimal, bool is_percent) {
  std::optional<std::string> plain = take_whole_part(text, decimal);
  if (!plain) return std::nullopt;
  std::string_view fraction;
  if (text.starts_with(decimal)) {
    text.remove_prefix(1);
    fraction = take_digits(text);
  }
  if (plain->empty() && fraction.empty()) return std::nullopt;
  // Moving the point gives the nearest number to a percentage, which dividing would not.
  plain->insert(0, "00").insert(plain->size() - (is_percent ? 2 : 0), ".").append(fraction);
  if (text.empty()) return from_digits(*plain);
  const bool is_fortran = text.starts_with("D+") || text.starts_with("D-");
  if (text[0] != 'e' && text[0] != 'E' && (!is_fortran || fraction.empty())) return std::nullopt;
  text.remove_prefix(1);
  const bool is_small = text.starts_with(minus_signs[1]);
  if (is_small) text.remove_prefix(minus_signs[1].size());
  return from_digits(plain->append(is_small ? "e-" : "e").append(text));
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  text = bare(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  return from_digits(text);
}

std::optional<Amount> parse_amount(std::string_view text, char decimal) {
  text = bare(text);
  if (text.empty()) return std::nullopt;
  const char* const end = text.data() + text.size();
  if (double value = 0; scan_plain_number(end - text.size(), end, decimal, value) == end)
    return Amount{value};
  if (decimal == '.' || text.find('.') == text.npos) {
    if (const std::optional<double> plain = from_digits(text)) return Amount{*plain};
  }
  // The sign may stand outside the unit or inside it.
  int sign = take_sign(text);
  const std::string_view unit = take_from_ends(text, units);
  if (sign == 0) sign = take_sign(text);
  // An accountant's zero is "$ -".
  if (sign < 0 && text.empty() && !unit.empty() && unit != "%") return Amount{0, unit};
  const std::optional<double> magnitude = parse_magnitude(text, decimal, unit == "%");
  if (!magnitude) return std::nullopt;
  return Amount{sign < 0 ? -*magnitude : *magnitude, unit};
}

std::optional<double> parse_any_amount(std::string_view text) {
  std::optional<Amount> amount = parse_amount(text, '.');
  if (!amount && text.find_first_of(",.") != std::string_view::npos)
    amount = parse_amount(text, ',');
  return amount ? std::optional(amount->value) : std::nullopt;
}

}  // namespace suffice::internal
