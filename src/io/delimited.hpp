#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/cells.hpp"
#include "io/limits.hpp"
#include "suffice/read_options.hpp"

namespace suffice::internal {

/// A text of records, split into cells. Cells are views of the text, exactly as written.
class DelimitedText {
 public:
  /// `name` is for messages. Lines with nothing but separators, and the rules and fences of
  /// Markdown, are no records. Throws InputError if there is no other.
  DelimitedText(std::string name, std::string text, const ReadOptions& options);

  const std::string& name() const { return name_; }
  std::size_t size() const { return records_.size(); }
  char separator() const { return separator_; }

  std::string_view record(std::size_t index) const;
  /// From 1.
  std::size_t line(std::size_t record) const { return records_[record].line; }
  bool follows_empty_line(std::size_t record) const { return records_[record].follows_empty_line; }
  /// Everything above a record.
  std::string_view above(std::size_t record) const;

  /// The record's first cells, `most` at the most.
  void split(std::size_t record, Cells& cells, std::size_t most = limits::columns + 1) const;
  Cells cells(std::size_t record) const;

  /// Exactly `width` cells. Throws InputError if there are fewer, or more that are not blank.
  /// The message compares with the record `model`.
  void split_evenly(std::size_t record, Cells& cells, std::size_t width, std::size_t model) const;
  [[noreturn]] void fail_as_ragged(std::size_t record, std::size_t model,
                                   const std::string& advice = "") const;

  /// The file, and the record's line or the cell, to begin a message with.
  std::string place(std::size_t record) const;
  std::string place(std::size_t record, std::size_t cell) const;

  /// Throw an InputError that names the place.
  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void fail(std::size_t record, const std::string& cause) const;
  [[noreturn]] void fail(std::size_t record, std::size_t cell, const std::string& cause) const;

 private:
  struct Record {
    std::size_t begin;
    std::size_t end;
    std::uint32_t line;
    bool follows_empty_line;
  };

  void find_records(std::size_t first_line, std::size_t last_line);

  std::string name_;
  std::string text_;
  std::vector<Record> records_;
  char separator_ = ',';
};

/// A record's first cells, `most` at the most. A space stands for any run of blanks.
void split_record(std::string_view record, char separator, Cells& cells,
                  std::size_t most = limits::columns + 1);

/// It begins with "#", "//" or "%" and a blank.
bool is_comment(std::string_view record);

/// Guesses rest on a file's opening, which is at most so many records, or about so many bytes.
inline constexpr std::size_t sampled_records = 200;
inline constexpr std::size_t sampled_bytes = 500'000;

}  // namespace suffice::internal
