#include "io/tables/totals.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"

namespace suffice::internal {
namespace {

bool is_name_of_totals(std::string_view name) {
  constexpr auto names = std::to_array<std::string_view>(
      {"total", "totals", "total:", "grand total", "sum", "summe", "gesamt"});
  return std::ranges::count(names, lower_case(name)) > 0;
}

/// Each of its values is the sum of those above it, up to rounding.
bool holds_sums(const Draft& draft, std::size_t row) {
  const std::size_t columns = draft.sources.size();
  bool has_any = false;
  for (std::size_t column = 0; column < columns; ++column) {
    double rest = draft.values[row * columns + column];
    double size = std::abs(rest);
    if (std::isnan(rest)) continue;
    for (std::size_t at = column; at < row * columns; at += columns) {
      if (std::isnan(draft.values[at])) continue;
      rest -= draft.values[at];
      size += std::abs(draft.values[at]);
    }
    if (!(std::abs(rest) <= 1e-3 * std::abs(draft.values[row * columns + column]) + 1e-12 * size))
      return false;
    has_any = has_any || size > 0;
  }
  return has_any;
}

}  // namespace

void check_totals(Draft& draft, const Sheet& sheet, std::span<const std::size_t> records) {
  if (draft.names.size() > 2 && is_name_of_totals(draft.names.back())) {
    sheet.warn(sheet.name(), "read the column " + in_quotes(draft.names.back()) +
                                 " as costs; --columns can leave it out");
  }
  const std::size_t count = records.size();
  if (draft.labels.empty() || count < 3 || sheet.options().last_line > 0 ||
      is_marked_as_cost(sheet.record(records.back())))
    return;
  const std::size_t last = count - 1;
  if (is_name_of_totals(draft.labels[last]) && holds_sums(draft, last)) {
    draft.values.resize(last * draft.sources.size());
    draft.labels.pop_back();
    return sheet.warn(sheet.place(records[last]),
                      "left out this row of totals; --last-line keeps it");
  }
  for (std::size_t row = std::max<std::size_t>(count, 5) - 3; row < count; ++row) {
    if (!is_name_of_totals(draft.labels[row]) && (row < last || row < 3 || !holds_sums(draft, row)))
      continue;
    return sheet.warn(
        sheet.place(records[row]),
        "read " + in_quotes(draft.labels[row]) +
            " as a scenario, though it looks like a summary of the others; see --last-line");
  }
}

}  // namespace suffice::internal
