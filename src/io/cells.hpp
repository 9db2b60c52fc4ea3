#pragma once

#include <string>
#include <string_view>

// A cell here is as written in a delimited file, with its padding and quotes.

namespace suffice {

/// The position of the quote that closes the one at `opening`, or npos. Two in a row are text.
std::size_t closing_quote(std::string_view text, std::size_t opening);

/// What the cell says: without padding, quotes, or an apostrophe that only marks it as text.
std::string text_of(std::string_view cell);

/// Empty, "NA" or the like.
bool is_missing(std::string_view cell);

/// Neither a number nor a gap where one should be.
bool is_word(std::string_view cell);

/// A spreadsheet would run it.
bool is_formula(std::string_view cell);

/// Marked as text, the way that spreadsheets do it.
std::string with_apostrophe(std::string_view cell);

/// A cell that reads back as this text, and never as a number or a formula.
std::string cell_for(std::string_view text);

}  // namespace suffice
