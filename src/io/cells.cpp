#include "io/cells.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"
#include "io/foreign_formats.hpp"
#include "io/numbers.hpp"

namespace suffice::internal {
namespace {

constexpr auto missing_marks = std::to_array<std::string_view>(
    {"-",    "--",  "---",  "\u2013", "\u2014", "\u2212",  ".",       "..",    "...",   ":",
     "?",    "na",  "n/a",  "n.a.",   "n/e",    "n/d",     "n.v.",    "k.a.",  "<na>",  "null",
     "none", "\\n", "#n/a", "#nv",    "#na",    "#div/0!", "#value!", "#num!", "#ref!", "#wert!"});

std::string unquoted(std::string_view cell) {
  cell = unpadded(cell);
  if (!cell.starts_with('"') || closing_quote(cell, 0) != cell.size() - 1) return std::string(cell);
  std::string text;
  for (std::size_t at = 1; at + 1 < cell.size(); at += cell[at] == '"' ? 2 : 1) text += cell[at];
  return text;
}

/// Without an apostrophe, this text would be run, or read as something else.
bool needs_apostrophe(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  return is_formula(text) || !is_word(text) || is_damaged_number(text);
}

}  // namespace

CellKind kind_of(std::string_view cell) {
  if (const std::optional<double> value = parse_any_amount(cell))
    return std::isnan(*value) ? CellKind::missing : CellKind::number;
  constexpr std::size_t longest_mark = 7;
  cell = unpadded(cell);
  if (cell.size() > longest_mark && cell[0] != '"') return CellKind::word;
  const std::string text = lower_case(unpadded(unquoted(cell)));
  if (text.empty()) return CellKind::blank;
  return std::ranges::count(missing_marks, text) > 0 ? CellKind::missing : CellKind::word;
}

bool is_blank(std::string_view cell) {
  cell = unpadded(cell);
  return cell.empty() || cell == "\"\"";
}

std::size_t filled_width(const Cells& cells) {
  std::size_t width = cells.size();
  while (width > 0 && is_blank(cells[width - 1])) --width;
  return width;
}

std::size_t closing_quote(std::string_view text, std::size_t opening) {
  std::size_t at = text.find('"', opening + 1);
  while (at != std::string_view::npos && text.substr(at, 2) == "\"\"") at = text.find('"', at + 2);
  return at;
}

std::string text_of(std::string_view cell) {
  std::string text = unquoted(cell);
  if (text.starts_with('\'') && needs_apostrophe(text)) text.erase(0, 1);
  return text;
}

bool is_damaged_number(std::string_view cell) {
  const std::string text = unquoted(cell);
  const std::size_t last_digit = text.find_last_of("0123456789");
  if (last_digit == std::string::npos || last_digit + 1 == text.size()) return false;
  const std::string_view number = std::string_view(text).substr(0, last_digit + 1);
  return text.size() - number.size() <= 2 && parse_any_amount(number) && is_word(text);
}

bool is_formula(std::string_view cell) {
  cell = unpadded(cell);
  const std::size_t start = cell.find_first_not_of(" \t\r\n\"");
  return start != std::string_view::npos &&
         std::string_view("=+-@").find(cell[start]) != std::string_view::npos &&
         !parse_any_amount(cell);
}

std::string with_apostrophe(std::string_view cell) {
  const std::string_view bare = unpadded(cell);
  return std::string(bare).insert(bare.starts_with('"') ? 1 : 0, 1, '\'');
}

std::string cell_for(std::string_view text) {
  std::string marked = (needs_apostrophe(text) ? "'" : "") + std::string(text);
  const bool is_plain = marked.find_first_of(",;|\t\" \r\n#=`%/\x1a") == std::string::npos &&
                        unpadded(marked) == marked && foreign_format(marked) == nullptr;
  if (is_plain) return marked;
  std::string cell = "\"";
  for (const char letter : marked) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

}  // namespace suffice::internal
