#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace suffice {

/// A text file of records, split into cells. Cells are views of the text, exactly as written.
class DelimitedText {
 public:
  /// Reads the file, and finds its separator: a tab, semicolon, comma or bar, or else spaces.
  /// Empty lines are skipped. Throws InputError if there is no other.
  explicit DelimitedText(const std::string& path);

  std::size_t size() const { return records_.size(); }
  char separator() const { return separator_; }

  /// Throws InputError unless the record has as many cells as the first.
  void split(std::size_t record, std::vector<std::string_view>& cells) const;
  std::vector<std::string_view> cells(std::size_t record) const;

  /// Throws an InputError that names the file, and the record's line or the cell.
  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void fail(std::size_t record, const std::string& cause) const;
  [[noreturn]] void fail(std::size_t record, std::size_t cell, const std::string& cause) const;

 private:
  struct Record {
    std::size_t begin;
    std::size_t end;
    std::size_t line;
  };

  void find_records();
  char find_separator() const;
  void split_at(char separator, std::size_t record, std::vector<std::string_view>& cells) const;

  std::string name_;
  std::string text_;
  std::vector<Record> records_;
  char separator_ = ',';
  std::size_t width_ = 0;
};

}  // namespace suffice
