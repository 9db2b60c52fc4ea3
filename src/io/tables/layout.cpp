#include "io/tables/layout.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace suffice::internal {

std::string Layout::title_of(std::size_t column) const {
  return "column " + std::to_string(column + 1) +
         (header ? " (" + in_quotes(name_of(column)) + ")" : "");
}

Layout find_layout(const Sheet& sheet, const TableHint& hint) {
  Layout layout{.rows = find_rows(sheet)};
  find_header(sheet, hint, layout);
  skip_index_name(sheet, layout);
  skip_dashed_units(sheet, layout);
  find_labels(sheet, hint, layout);
  if (layout.label_columns < layout.width) {
    join_header_lines(sheet, layout);
    if (layout.words_below_header > layout.last_header_line)
      sheet.warn(sheet.place(*layout.words_below_header),
                 "left out this line of words below the header");
    return layout;
  }
  if (sheet.options().label_columns)
    sheet.fail("--label-columns leaves none of its " + count_of(layout.width, "column") +
               " for costs");
  const std::size_t last = std::max<std::size_t>(layout.width, 1) - 1;
  sheet.fail(layout.rows[0], last,
             "no column holds costs: " + in_quotes(text_of(sheet.cell(layout.rows[0], last))) +
                 " is not a number; see --separator");
}

}  // namespace suffice::internal
