#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

struct z_stream_s;  // NOLINT(readability-identifier-naming)

namespace suffice::internal {

inline constexpr std::string_view gzip_signature = "\x1f\x8b";

/// Unpacks one gzip stream or several in a row. Unlike zlib's own reader, it refuses other data
/// after them.
class GzipReader {
 public:
  /// Fills its argument unless the data ends first, and returns how many bytes it got.
  using Source = std::function<std::size_t(std::span<char>)>;

  /// `opening` was already taken from the source. `name` is for messages.
  GzipReader(std::string name, std::string opening, Source source);

  /// As a Source. Throws InputError.
  std::size_t read(std::span<char> bytes);

 private:
  bool has_input();
  bool starts_next_stream();

  std::string name_;
  std::string buffer_;
  Source source_;
  std::shared_ptr<z_stream_s> stream_;
  bool is_between_streams_ = false;
};

std::string gzipped(std::string_view content);

}  // namespace suffice::internal
