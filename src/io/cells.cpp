#include "io/cells.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "io/numbers.hpp"

namespace suffice {
namespace {

std::string unquoted(std::string_view cell) {
  cell = trim(cell);
  if (!cell.starts_with('"') || closing_quote(cell, 0) != cell.size() - 1) return std::string(cell);
  std::string text;
  for (std::size_t at = 1; at + 1 < cell.size(); at += cell[at] == '"' ? 2 : 1) text += cell[at];
  return text;
}

}  // namespace

std::size_t closing_quote(std::string_view text, std::size_t opening) {
  std::size_t at = text.find('"', opening + 1);
  while (at != std::string_view::npos && text.substr(at, 2) == "\"\"") at = text.find('"', at + 2);
  return at;
}

std::string text_of(std::string_view cell) {
  std::string text = unquoted(cell);
  if (!text.starts_with('\'')) return text;
  const std::string_view rest = std::string_view(text).substr(1);
  return is_formula(rest) || !is_word(rest) ? std::string(rest) : text;
}

bool is_missing(std::string_view cell) {
  constexpr std::array<std::string_view, 8> marks{"",     "-",    "na",   "n/a",
                                                  "#n/a", "null", "none", "?"};
  return std::ranges::find(marks, lower_case(unquoted(cell))) != marks.end();
}

bool is_word(std::string_view cell) { return !parse_number(cell) && !is_missing(cell); }

bool is_formula(std::string_view cell) {
  const std::size_t start = cell.find_first_not_of(" \t\r\n\"");
  return start != std::string_view::npos &&
         std::string_view("=+-@").find(cell[start]) != std::string_view::npos &&
         !parse_number(cell);
}

std::string with_apostrophe(std::string_view cell) {
  const std::string_view bare = trim(cell);
  return std::string(bare).insert(bare.starts_with('"') ? 1 : 0, 1, '\'');
}

std::string cell_for(std::string_view text) {
  std::string cell(text);
  if (text.find_first_of(",;|\t\" \r\n") != std::string_view::npos) {
    cell = "\"";
    for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
    cell += '"';
  }
  return is_formula(cell) || !is_word(cell) ? with_apostrophe(cell) : cell;
}

}  // namespace suffice
