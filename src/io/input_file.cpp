#include "io/input_file.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include "core/memory.hpp"
#include "core/text.hpp"
#include "io/encoding.hpp"
#include "io/foreign_formats.hpp"
#include "io/limits.hpp"
#include "suffice/errors.hpp"

namespace suffice::internal {
namespace {

constexpr std::size_t piece = 1U << 18U;

std::string last_error() { return "cannot read: " + std::generic_category().message(errno); }

}  // namespace

InputFile::InputFile(const std::string& path)
    : name_(display_name(path)),
      file_(path == "-" ? fdopen(dup(STDIN_FILENO), "rb") : std::fopen(path.c_str(), "rbe"),
            std::fclose) {
  if (!file_) fail(last_error());
  opening_.resize(8);
  opening_.resize(read_raw(opening_));
  if (starts_with(gzip_signature)) {
    gzip_ = std::make_unique<GzipReader>(name_, opening_,
                                         [this](std::span<char> bytes) { return read_raw(bytes); });
    opening_.resize(8);
    opening_.resize(unpack(opening_));
  }
  if (const ForeignFormat* format = foreign_format(opening_)) {
    const auto& [signature, what, is_packed] = *format;
    if (is_packed) fail("this is packed with " + std::string(what) + "; unpack it, or use gzip");
    fail("this is " + std::string(what) + "; save it as CSV, or pass a DataFrame in Python");
  }
  std::error_code no_size;
  const std::uintmax_t size = std::filesystem::file_size(path, no_size);
  if (!no_size && path != "-" && !gzip_) size_ = size;
}

std::size_t InputFile::read_raw(std::span<char> bytes) {
  const std::size_t count = std::fread(bytes.data(), 1, bytes.size(), file_.get());
  if (std::ferror(file_.get()) != 0) fail(last_error());
  return count;
}

std::size_t InputFile::unpack(std::span<char> bytes) {
  return gzip_ ? gzip_->read(bytes) : read_raw(bytes);
}

std::size_t InputFile::read(std::span<char> bytes) {
  std::size_t count =
      opening_.copy(bytes.data(), bytes.size(), std::min(position_, opening_.size()));
  count += unpack(bytes.subspan(count));
  position_ += count;
  if (std::max(position_, size_.value_or(0)) > limits::unpacked_bytes)
    fail("it is larger than the limit of " + count_of(limits::unpacked_bytes, "byte"));
  return count;
}

std::string InputFile::text(const std::string& encoding) {
  std::string content;
  std::size_t line_feeds = 0;
  std::size_t returns = 0;
  std::size_t line_start = 0;
  std::size_t clean = 0;
  for (std::size_t count = piece; count == piece;) {
    const std::size_t filled = content.size();
    if (filled == piece && size_) reserve_large(content, *size_ + piece);
    content.resize(filled + piece);
    count = read(std::span(content).subspan(filled));
    content.resize(filled + count);

    // Checks are made as the text comes in, since it is in the cache then, and may have no end.
    constexpr std::size_t longest_letter = 4;
    if (clean + longest_letter > filled)
      clean += clean_length(std::string_view(content).substr(clean));
    const std::string_view fresh = std::string_view(content).substr(filled);
    const auto note_line_ends = [&](char line_end, std::size_t& total) {
      for (auto at = fresh.find(line_end); at < count; at = fresh.find(line_end, at + 1), ++total)
        line_start = std::max(line_start, filled + at + 1);
    };
    note_line_ends('\n', line_feeds);
    note_line_ends('\r', returns);
    const std::size_t lines = std::max(line_feeds, returns);
    if (lines > limits::rows)
      fail("it has more than the limit of " + count_of(limits::rows, "line"));
    if (content.size() - line_start > limits::line_bytes) {
      fail("line " + std::to_string(lines + 1) + " is longer than the limit of " +
           count_of(limits::line_bytes, "byte"));
    }
  }
  try {
    const bool is_clean = clean == content.size();
    return as_utf8(std::move(content), encoding, is_clean);
  } catch (const InputError& error) {
    fail(error.what());
  }
}

void InputFile::fail(const std::string& cause) const { throw InputError(name_ + ": " + cause); }

}  // namespace suffice::internal
