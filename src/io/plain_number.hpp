#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <limits>

// The quick way for nearly all cells of a large table. It reads in one pass, and with either
// decimal mark, which std::from_chars cannot.

namespace suffice::internal {
namespace detail {

inline const char* append_digits(const char* at, const char* end, std::uint64_t& digits) {
  for (; at != end && *at >= '0' && *at <= '9'; ++at)
    digits = 10 * digits + static_cast<std::uint64_t>(*at - '0');
  return at;
}

/// Eight at a time, by adding up neighbours in one word.
inline const char* append_many_digits(const char* at, const char* end, std::uint64_t& digits) {
  constexpr std::uint64_t bytes = 0x0101010101010101;
  for (std::uint64_t word = 0; std::endian::native == std::endian::little && end - at >= 8;
       at += 8) {
    std::memcpy(&word, at, 8);
    word -= '0' * bytes;
    if (((word | (word + 0x76 * bytes)) & 0x80 * bytes) != 0) break;
    word = (10 * word + (word >> 8U)) & 0x00ff00ff00ff00ffU;
    word = (100 * word + (word >> 16U)) & 0x0000ffff0000ffffU;
    digits = 100'000'000 * digits + ((10'000 * word + (word >> 32U)) & 0xffffffffU);
  }
  return append_digits(at, end, digits);
}

/// All are exact.
inline constexpr std::array<double, 23> powers_of_ten = [] {
  std::array<double, 23> powers{1};
  for (std::size_t at = 1; at < powers.size(); ++at) powers[at] = 10 * powers[at - 1];
  return powers;
}();

/// The nearest number to digits / power. False where one division cannot be sure of it.
inline bool divide_exactly(std::uint64_t digits, double power, double& value) {
  if (digits <= std::uint64_t{1} << 53U) {
    value = static_cast<double>(static_cast<std::int64_t>(digits)) / power;
    return true;
  }
  if constexpr (std::numeric_limits<long double>::digits != 64) return false;
  // Rounding twice goes wrong only if the first lands exactly between two doubles.
  const long double wide = static_cast<long double>(digits) / power;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &wide, sizeof bits);
  value = static_cast<double>(wide);
  return (bits & 0x7ffU) != 0x400;
}

}  // namespace detail

/// Reads a number such as -12.5 or 1.25e+01, and returns where it ends. Returns null for whatever
/// is less plain, or has too many digits.
[[gnu::always_inline]] inline const char* scan_plain_number(const char* at, const char* end,
                                                            char decimal, double& value) {
  const bool is_negative = at != end && *at == '-';
  const char* const first = at + (is_negative ? 1 : 0);
  std::uint64_t digits = 0;
  at = detail::append_digits(first, end, digits);
  std::ptrdiff_t count = digits == 0 && at - first == 1 ? 0 : at - first;
  std::ptrdiff_t places = 0;
  if (at == first) return nullptr;
  if (at != end && *at == decimal) {
    const char* const fraction = at + 1;
    at = detail::append_many_digits(fraction, end, digits);
    places = at - fraction;
    count += places;
  }
  if (end - at >= 4 && (*at == 'e' || *at == 'E') && (at[1] == '+' || at[1] == '-')) {
    std::uint64_t exponent = 0;
    if (detail::append_digits(at + 2, at + 4, exponent) != at + 4) return nullptr;
    places += static_cast<std::ptrdiff_t>(exponent) * (at[1] == '-' ? 1 : -1);
    at += 4;
  }
  if (count > 19 || places < 0 || places >= std::ssize(detail::powers_of_ten) ||
      !detail::divide_exactly(digits, detail::powers_of_ten[static_cast<std::size_t>(places)],
                              value)) {
    return nullptr;
  }
  value = is_negative ? -value : value;
  return at;
}

}  // namespace suffice::internal
