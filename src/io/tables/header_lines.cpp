// The lines beside a header that belong to it.

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "io/tables/layout.hpp"
#include "io/tables/sequences.hpp"

namespace suffice::internal {
namespace {

bool are_names_distinct(std::span<const std::string> names) {
  return std::set<std::string_view>(names.begin(), names.end()).size() == names.size();
}

/// A line of words with a cell for each column, and at least one above the costs.
bool is_line_of_names(const Sheet& sheet, const Layout& layout, std::size_t record) {
  const Shape shape = sheet.shape(record);
  return !sheet.is_comment(record) && shape.cells >= layout.width && shape.width <= layout.width &&
         shape.width > layout.label_columns && shape.words > 0;
}

bool is_dash(std::string_view text) {
  return text == "\u2013" || text == "\u2014" ||
         (!text.empty() && text.find_first_not_of('-') == text.npos);
}

}  // namespace

void join_header_lines(const Sheet& sheet, Layout& layout) {
  constexpr std::size_t most_lines_above = 3;
  if (!layout.header) return;
  const std::size_t header = *layout.header;
  std::vector<std::string> names;
  for (std::size_t column = layout.label_columns; column < layout.width; ++column)
    names.push_back(layout.name_of(column));
  if (are_names_distinct(names)) return;

  std::size_t top = header;
  while (top > 0 && header - top < most_lines_above && !sheet.follows_empty_line(top) &&
         is_line_of_names(sheet, layout, top - 1))
    --top;
  std::vector<std::string> joined(names.size());
  for (std::size_t record = top; record < layout.rows[0]; ++record) {
    if (!is_line_of_names(sheet, layout, record)) break;
    const Cells cells = sheet.cells(record);
    std::string part;
    for (std::size_t at = 0; at < joined.size(); ++at) {
      const std::string text = text_of(cells[layout.label_columns + at]);
      // A spreadsheet writes a merged cell once.
      if (!text.empty() || record >= header) part = is_dash(text) ? "" : text;
      if (!part.empty()) joined[at] += (joined[at].empty() ? "" : " ") + part;
    }
    if (record < header || !are_names_distinct(joined)) continue;
    for (std::size_t at = 0; at < joined.size(); ++at)
      layout.header_cells[layout.label_columns + at] = cell_for(joined[at]);
    layout.last_header_line = record;
    return;
  }
}

void skip_index_name(const Sheet& sheet, Layout& layout) {
  for (std::size_t at = 0; layout.header && at < 2 && at + 1 < layout.rows.size(); ++at) {
    if (!is_label_name(text_of(sheet.cell(layout.rows[at], 0)))) return;
    if (sheet.shape(layout.rows[at]).width > 1) continue;
    layout.rows.erase(layout.rows.begin(),
                      layout.rows.begin() + static_cast<std::ptrdiff_t>(at) + 1);
    return;
  }
}

void skip_dashed_units(const Sheet& sheet, Layout& layout) {
  if (!layout.header || layout.rows.size() < 2 || sheet.shape(layout.rows[0]).numbers > 0) return;
  const auto below = sheet.sample(std::span(layout.rows).subspan(1));
  const std::size_t labels =
      sheet.options().label_columns.value_or(count_word_columns(sheet, below, layout.width));
  bool has_dash = false;
  const Cells cells = sheet.cells(layout.rows[0]);
  for (std::size_t at = 0; at < cells.size(); ++at) {
    const std::string text = lower_case(text_of(cells[at]));
    if (is_dash(text) && std::ranges::count(sheet.options().missing, text) > 0) return;
    has_dash = has_dash || (is_dash(text) && at >= labels);
    const bool is_unit = at < labels ? text.find_first_of("([") == 0 || text.starts_with("unit")
                                     : is_word(cells[at]) && text.find_first_of("0123456789") != 0;
    if (!text.empty() && !is_dash(text) && !is_unit) return;
  }
  if (!has_dash) return;
  layout.words_below_header = layout.rows[0];
  layout.rows.erase(layout.rows.begin());
  layout.earlier_flags +=
      " --missing " +
      text_of(*std::ranges::find_if(cells, [](auto cell) { return is_dash(text_of(cell)); }));
}

}  // namespace suffice::internal
