#pragma once

#include <string>
#include <string_view>
#include <vector>

// A cell here is as written in a delimited file, with its padding and quotes.

namespace suffice::internal {

using Cells = std::vector<std::string_view>;

enum class CellKind {
  blank,
  /// "NA", "-", "nan" or the like.
  missing,
  /// In any spelling.
  number,
  word,
};

CellKind kind_of(std::string_view cell);

inline bool is_word(std::string_view cell) { return kind_of(cell) == CellKind::word; }

bool is_blank(std::string_view cell);

inline bool has_digit(std::string_view cell) {
  return cell.find_first_of("0123456789") != cell.npos;
}

/// How many cells there are without the blank ones at the end.
std::size_t filled_width(const Cells& cells);

/// The position of the quote that closes the one at `opening`, or npos. Two in a row are text.
std::size_t closing_quote(std::string_view text, std::size_t opening);

/// What the cell says: without padding, quotes, or an apostrophe that only marks it as text.
std::string text_of(std::string_view cell);

/// A word that looks like a slip in typing a number, such as "2x".
bool is_damaged_number(std::string_view cell);

/// A number that ends in "e0", which rules out that it is a label, a name or a total.
inline bool is_marked_as_cost(std::string_view cell) { return cell.ends_with("e0"); }

/// A spreadsheet would run it.
bool is_formula(std::string_view cell);

/// Marked as text, the way that spreadsheets do it.
std::string with_apostrophe(std::string_view cell);

/// A cell that reads back as this text, and never as a number, a comment or a formula.
std::string cell_for(std::string_view text);

}  // namespace suffice::internal
