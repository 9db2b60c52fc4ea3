#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/tables/sheet.hpp"

namespace suffice::internal {

/// What the reader knows beforehand.
struct TableHint {
  /// The first line is a header even if it holds numbers.
  bool needs_header = false;
  /// For a table that must match another: that one's names, and its numbers of columns.
  std::span<const std::string> names = {};
  std::size_t cost_columns = 0;
  std::size_t label_columns = 0;
};

/// Where the table is in a sheet.
struct Layout {
  /// The records of the header and of the rows.
  std::optional<std::size_t> header;
  std::vector<std::size_t> rows;
  /// One for each column, as written, or none. What R leaves out is blank.
  Cells header_cells;
  /// Cells in a row, with its labels.
  std::size_t width = 0;
  std::size_t label_columns = 0;

  /// The table's first record.
  std::size_t top() const { return header.value_or(rows[0]); }

  std::string name_of(std::size_t column) const {
    return header ? text_of(header_cells[column]) : "";
  }
};

/// Throws InputError if there is no table, or two readings are equally likely.
Layout find_layout(const Sheet& sheet, const TableHint& hint);

// Its steps.

/// The records from the first that holds costs to the end of that table, without comments.
std::vector<std::size_t> find_rows(const Sheet& sheet);

/// Sets the header and the width, and moves records between the rows and what is above them.
void find_header(const Sheet& sheet, const TableHint& hint, Layout& layout);

/// How many leading columns of these rows are words.
std::size_t count_word_columns(const Sheet& sheet, std::span<const std::size_t> rows,
                               std::size_t width);

/// The same, with saved indices and numeric labels.
std::size_t count_label_columns(const Sheet& sheet, const Layout& layout, const TableHint& hint);

}  // namespace suffice::internal
