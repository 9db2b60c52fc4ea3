#include "io/tables/side_columns.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "io/numbers.hpp"
#include "io/tables/calendar.hpp"

namespace suffice::internal {
namespace {

bool is_name_of_weights(std::string_view name) {
  const std::string word = lower_case(name);
  const auto mentions = [&](std::string_view part) { return word.find(part) != word.npos; };
  return word == "p" || word == "w" || word == "pi" ||
         std::ranges::any_of(std::array{"prob", "weight", "likelihood", "wahrsch", "gewicht"},
                             mentions);
}

/// Up to the rounding of each to a few digits.
bool sums_to_one(const Sheet& sheet, const Layout& layout, std::size_t column, char decimal) {
  constexpr double leeway = 0.011;
  double sum = 0;
  for (const std::size_t row : layout.rows) {
    const std::string_view cell = sheet.cell(row, column);
    const std::optional<Amount> share = parse_amount(cell, decimal);
    if (!share || !(share->value >= 0) || is_marked_as_cost(cell)) return false;
    sum += share->value;
    if (sum > 1 + leeway) return false;
  }
  return sum >= 1 - leeway;
}

/// The one word that the column holds wherever it is not blank.
std::optional<std::string> constant_in(const Sheet& sheet, const Layout& layout,
                                       std::size_t column) {
  const std::optional<std::string_view> word = sheet.usual_text(column);
  const auto agrees = [&](std::size_t row) {
    const std::string_view cell = sheet.cell(row, column);
    return cell == word || is_blank(cell);
  };
  if (!word || is_damaged_number(*word) || !std::ranges::all_of(layout.rows, agrees)) return {};
  return text_of(*word);
}

}  // namespace

bool leave_out_side_columns(const Sheet& sheet, const Layout& layout,
                            std::vector<std::size_t>& columns) {
  // One alone may be a cost with an unlucky name.
  std::vector<std::size_t> calendar;
  std::ranges::copy_if(columns, std::back_inserter(calendar), [&](std::size_t column) {
    return is_calendar_column(sheet, layout, column);
  });
  if (calendar.size() < 2 || sheet.options().label_columns || !tell_time(sheet, layout, calendar))
    calendar.clear();

  bool had_numbers = false;
  std::size_t left = columns.size();
  std::erase_if(columns, [&](std::size_t column) {
    if (left == 1) return false;
    const std::string name = layout.name_of(column);
    std::string reason;
    if (const std::optional<std::string> word = constant_in(sheet, layout, column)) {
      reason = "which holds only " + in_quotes(*word);
    } else if (is_name_of_weights(name) && (sums_to_one(sheet, layout, column, '.') ||
                                            sums_to_one(sheet, layout, column, ','))) {
      reason = "which sums to 1: probabilities play no part in a worst case";
    } else if (std::ranges::binary_search(calendar, column)) {
      reason = "which is part of a date";
    } else {
      if (lower_case(name).starts_with("probabilit"))
        sheet.warn(sheet.name(), "read " + in_quotes(name) +
                                     " as costs, since it does not sum to 1; --columns '!" +
                                     std::to_string(column + 1) + "' leaves it out");
      return false;
    }
    if (!sheet.usual_text(column)) {
      had_numbers = true;
      reason += "; --columns '*' keeps it";
    }
    sheet.warn(sheet.name(), "left out " + layout.title_of(column) + ", " + reason);
    --left;
    return true;
  });
  return had_numbers;
}

}  // namespace suffice::internal
