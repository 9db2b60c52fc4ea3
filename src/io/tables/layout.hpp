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
  std::vector<std::string> header_cells;
  /// Cells in a row, with its labels.
  std::size_t width = 0;
  std::size_t label_columns = 0;
  /// The lowest line that went into joined names, and one of units that was left out.
  std::optional<std::size_t> last_header_line;
  std::optional<std::size_t> words_below_header;
  /// The flags that read the sheet as version 0.1 did, each after a space.
  std::string earlier_flags;

  /// The table's first record.
  std::size_t top() const { return header.value_or(rows[0]); }

  std::string name_of(std::size_t column) const {
    return header ? text_of(header_cells[column]) : "";
  }

  /// For messages: "column 2 ('gas')".
  std::string title_of(std::size_t column) const;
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

/// Sets the label columns: those, with saved indices, calendars and other numeric labels.
void find_labels(const Sheet& sheet, const TableHint& hint, Layout& layout);

/// Where names repeat, joins them with the lines above and below if that tells them apart.
void join_header_lines(const Sheet& sheet, Layout& layout);

/// Below a header of several lines, pandas gives a name such as "Date" a line of its own. Leaves it
/// out of the rows, and with it a line of names that are numbers.
void skip_index_name(const Sheet& sheet, Layout& layout);

/// Leaves out a first row of dashes and units that has no label.
void skip_dashed_units(const Sheet& sheet, Layout& layout);

}  // namespace suffice::internal
