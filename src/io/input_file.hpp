#pragma once

#include <cstddef>
#include <cstdio>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/gzip.hpp"

namespace suffice::internal {

/// A file's bytes, unpacked if it is gzipped. "-" is standard input. Everything throws InputError.
class InputFile {
 public:
  /// Refuses workbooks and other well-known formats that suffice does not read.
  explicit InputFile(const std::string& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  /// As messages show it.
  const std::string& name() const { return name_; }

  /// Unknown for a pipe or a gzipped file.
  std::optional<std::size_t> size() const { return size_; }

  bool starts_with(std::string_view bytes) const { return opening_.starts_with(bytes); }

  /// Fills `bytes`, unless the file ends first. Returns how many it got.
  std::size_t read(std::span<char> bytes);

  /// The whole file as UTF-8; see `as_utf8`.
  std::string text(const std::string& encoding = "");

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  std::size_t read_raw(std::span<char> bytes);
  std::size_t unpack(std::span<char> bytes);

  std::string name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::unique_ptr<GzipReader> gzip_;
  std::optional<std::size_t> size_;
  std::string opening_;
  std::size_t position_ = 0;
};

}  // namespace suffice::internal
