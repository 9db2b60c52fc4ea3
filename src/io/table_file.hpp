#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/delimited.hpp"
#include "suffice/table.hpp"

namespace suffice {

/// What the reader knows beforehand, which tells a header of numbers from a row of costs.
struct HeaderHint {
  bool is_required = false;
  /// A first line that holds all of these is a header.
  std::span<const std::string> names = {};
};

/// A table with the text that it was read from, so that rows can be written back as they were.
class TableFile {
 public:
  explicit TableFile(const std::string& path, const HeaderHint& hint = {});

  const Table& table() const& { return table_; }
  Table table() && { return std::move(table_); }

  bool has_header() const { return layout_.has_header; }
  std::size_t label_columns() const { return layout_.label_columns; }

  /// A file with the header and these rows.
  std::string text_of_rows(std::span<const std::size_t> rows) const;

 private:
  struct Layout {
    bool has_header = false;
    std::size_t label_columns = 0;
  };

  static Layout find_layout(const DelimitedText& text, const HeaderHint& hint);
  Table parse() const;

  DelimitedText text_;
  Layout layout_;
  Table table_;
};

/// A table as a file, with as many digits as read back exactly.
std::string table_text(const Table& table);

}  // namespace suffice
