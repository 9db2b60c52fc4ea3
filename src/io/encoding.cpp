#include "io/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <memory>

#include "core/text.hpp"
#include "suffice/errors.hpp"

namespace suffice::internal {
namespace {

using namespace std::string_view_literals;

/// The line on which this text ends.
std::string last_line(std::string_view text) {
  return "line " + std::to_string(1 + std::max(std::ranges::count(text, '\n'),
                                               std::ranges::count(text, '\r')));
}

class Decoder {
 public:
  explicit Decoder(const std::string& encoding) : state_(iconv_open("UTF-8", encoding.c_str())) {
    if (reinterpret_cast<std::intptr_t>(state_) == -1)
      throw InputError("the encoding " + in_quotes(encoding) + " is unknown (see `iconv --list`)");
  }
  ~Decoder() { iconv_close(state_); }
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  /// Returns false at the first bytes that the encoding does not have.
  bool append(std::string_view bytes, std::string& text) {
    // iconv does not write through it.
    char* input = const_cast<char*>(bytes.data());
    for (std::size_t unread = bytes.size(); unread > 0;) {
      char* output = buffer_.data();
      std::size_t room = buffer_.size();
      errno = 0;
      iconv(state_, &input, &unread, &output, &room);
      const bool failed = unread > 0 && errno != E2BIG;
      text.append(buffer_.data(), output);
      if (failed) return false;
    }
    return true;
  }

 private:
  iconv_t state_;
  std::array<char, 1U << 14U> buffer_{};
};

/// By the byte-order mark, or by the zeros beside a first letter from ASCII. Empty for neither.
std::string wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  if (bytes.size() < 4 || (bytes[0] == 0) == (bytes[1] == 0)) return "";
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

/// The bytes of the UTF-8 letter that `text` begins with, or 0 if it is not one.
std::size_t letter_size(std::string_view text) {
  const auto byte = [&](std::size_t at) -> unsigned {
    return at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
  };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const std::size_t size = lead < 0xe0 ? 2 : (lead < 0xf0 ? 3 : 4);
  for (std::size_t at = 1; at < size; ++at) {
    if ((byte(at) & 0xc0U) != 0x80) return 0;
  }
  const bool is_overlong = (lead == 0xe0 && byte(1) < 0xa0) || (lead == 0xf0 && byte(1) < 0x90);
  const bool is_no_letter = (lead == 0xed && byte(1) >= 0xa0) || (lead == 0xf4 && byte(1) >= 0x90);
  return is_overlong || is_no_letter ? 0 : size;
}

constexpr std::size_t stride = 32;

/// The next `stride` bytes.
bool are_ascii(const char* bytes) {
  std::array<std::uint64_t, stride / 8> words{};
  std::memcpy(words.data(), bytes, stride);
  return ((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) == 0;
}

/// How many bytes from the start are UTF-8.
std::size_t valid_length(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    const bool is_ascii = at + stride <= text.size() && are_ascii(&text[at]);
    const std::size_t step = is_ascii ? stride : letter_size(text.substr(at));
    if (step == 0) break;
    at += step;
  }
  return at;
}

std::string decoded(std::string_view bytes, const std::string& encoding) {
  std::string text;
  if (Decoder(encoding).append(bytes, text) && valid_length(text) == text.size()) return text;
  throw InputError(last_line(text) + " is not " + printable(encoding) + " text");
}

/// Keeps what is UTF-8, since files that were edited on two systems hold both.
std::string with_strays_decoded(std::string_view bytes) {
  Decoder windows("WINDOWS-1252");
  std::string text;
  text.reserve(bytes.size() + bytes.size() / 16);
  while (true) {
    const std::size_t valid = valid_length(bytes);
    text += bytes.substr(0, valid);
    if (valid == bytes.size()) return text;
    // Its five unused bytes are control characters in Latin-1.
    if (!windows.append(bytes.substr(valid, 1), text)) text += {'\xc2', bytes[valid]};
    bytes.remove_prefix(valid + 1);
  }
}

}  // namespace

std::size_t clean_length(std::string_view bytes) {
  return valid_length(bytes.substr(0, bytes.find('\0')));
}

std::string as_utf8(std::string bytes, const std::string& encoding, bool is_known_clean) {
  constexpr std::string_view mark = "\xef\xbb\xbf";
  if (const std::string wide = wide_encoding(bytes); !wide.empty()) {
    bytes = decoded(bytes, wide);
  } else if (!is_known_clean && valid_length(bytes) < bytes.size()) {
    bytes = encoding.empty() ? with_strays_decoded(bytes) : decoded(bytes, encoding);
  }
  if (bytes.starts_with(mark)) bytes.erase(0, mark.size());
  // DOS ends a text with Ctrl-Z.
  if (bytes.ends_with('\x1a')) bytes.pop_back();
  if (const std::size_t zero = is_known_clean ? std::string::npos : bytes.find('\0');
      zero != std::string::npos) {
    throw InputError("this is not text: " + last_line(std::string_view(bytes).substr(0, zero)) +
                     " has a zero byte");
  }
  return bytes;
}

}  // namespace suffice::internal
