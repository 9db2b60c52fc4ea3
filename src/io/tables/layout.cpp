#include "io/tables/layout.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace suffice::internal {

Layout find_layout(const Sheet& sheet, const TableHint& hint) {
  Layout layout{.rows = find_rows(sheet)};
  find_header(sheet, hint, layout);
  layout.label_columns = count_label_columns(sheet, layout, hint);
  if (layout.label_columns < layout.width) return layout;
  if (sheet.options().label_columns)
    sheet.fail("--label-columns leaves none of its " + count_of(layout.width, "column") +
               " for costs");
  const std::size_t last = std::max<std::size_t>(layout.width, 1) - 1;
  sheet.fail(layout.rows[0], last,
             "no column holds costs: " + in_quotes(text_of(sheet.cell(layout.rows[0], last))) +
                 " is not a number; see --separator");
}

}  // namespace suffice::internal
