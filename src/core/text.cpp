#include "core/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace suffice {
using namespace internal;

std::string internal::lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

std::string_view internal::trim(std::string_view text) {
  const auto is_blank = [](char letter) { return letter == ' ' || letter == '\t'; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view internal::unpadded(std::string_view text) {
  const auto is_plain = [](char letter) { return letter > ' ' && letter <= '~'; };
  while (!text.empty() && !(is_plain(text.front()) && is_plain(text.back()))) {
    const std::size_t size = text.size();
    for (const std::string_view pad : {" ", "\t", "\u00a0", "\u202f", "\ufeff"}) {
      if (text.starts_with(pad)) text.remove_prefix(pad.size());
      if (text.ends_with(pad)) text.remove_suffix(pad.size());
    }
    if (text.size() == size) break;
    text = trim(text);
  }
  return text;
}

std::string front_end::display_name(const std::string& path) {
  return path == "-" ? "standard input" : printable(path);
}

std::string front_end::printable(std::string_view text) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    auto byte = static_cast<unsigned char>(text[at]);
    // In UTF-8, the second range of control characters is C2 80 to C2 9F.
    const bool high_control = byte == 0xc2 && at + 1 < text.size() &&
                              (static_cast<unsigned char>(text[at + 1]) & 0xe0U) == 0x80;
    if (high_control) byte = static_cast<unsigned char>(text[++at]);
    if (high_control || byte < 0x20 || byte == 0x7f) {
      result += {'\\', 'x', digits[byte / 16], digits[byte % 16]};
    } else {
      result += text[at];
    }
  }
  return result;
}

std::string front_end::in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::size_t length = std::min(text.size(), longest);
  const auto continues_letter = [&] {
    return (static_cast<unsigned char>(text[length]) & 0xc0U) == 0x80;
  };
  while (length > 0 && length < text.size() && continues_letter()) --length;
  return "'" + printable(text.substr(0, length)) + (length < text.size() ? "...'" : "'");
}

std::string front_end::grouped(std::size_t number) {
  std::string text = std::to_string(number);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string front_end::count_of(std::size_t number, std::string_view noun) {
  return grouped(number) + " " + std::string(noun) + (number == 1 ? "" : "s");
}

std::string front_end::shortest(double number) {
  std::array<char, 32> buffer{};
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), number).ptr};
}

}  // namespace suffice
