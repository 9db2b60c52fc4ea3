// Which leading columns name the rows.

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "io/numbers.hpp"
#include "io/tables/calendar.hpp"
#include "io/tables/layout.hpp"
#include "io/tables/sequences.hpp"

namespace suffice::internal {
namespace {

constexpr std::size_t most_guessed = 100;
/// They are spread over the whole table, since a column can begin with a long gap.
constexpr std::size_t most_voters = 2000;

CellSeries column_of(const Sheet& sheet, std::span<const std::size_t> rows, std::size_t column) {
  return {rows.size(),
          [&sheet, rows, column](std::size_t at) { return sheet.cell(rows[at], column); }};
}

/// A footnote's "(3)" is more often a name than an accountant's -3.
bool is_in_brackets(std::string_view cell) {
  const std::string text = text_of(cell);
  return text.starts_with('(') && text.find_first_not_of("0123456789", 1) == text.size() - 1;
}

/// "3 min" or "1.5km".
bool is_measurement(std::string_view cell) {
  constexpr auto units = std::to_array<std::string_view>(
      {"s", "sec", "ms", "min", "h", "m", "km", "mi", "kg", "t", "kw", "mw", "kwh", "mwh", "ct"});
  const std::string text = lower_case(text_of(cell));
  const std::size_t end = text.find_last_of("0123456789") + 1;
  return parse_any_amount(text.substr(0, end)) &&
         std::ranges::count(units, unpadded(std::string_view(text).substr(end))) > 0;
}

/// Most of its cells are words, and they are not what went wrong in a column of costs: slips in
/// typing, or one remark among measurements.
bool holds_words(const Sheet& sheet, const CellSeries& cells) {
  std::size_t words = 0;
  std::size_t numbers = 0;
  std::size_t bracketed = 0;
  bool has_fractions = false;
  bool are_all_damaged = true;
  bool are_all_alike = true;
  std::string_view first_word;
  const std::size_t stride = 1 + cells.count / most_voters;
  for (std::size_t at = 0; at < cells.count; at += stride) {
    const std::string_view cell = cells.at(at);
    const CellKind kind = sheet.kind(cell);
    if (kind == CellKind::number) {
      ++(cell.find('(') != cell.npos && is_in_brackets(cell) ? bracketed : numbers);
      has_fractions = has_fractions || cell.find_first_of(".,") != cell.npos;
    } else if (kind == CellKind::word) {
      if (words++ == 0) first_word = cell;
      are_all_alike = are_all_alike && cell == first_word;
      are_all_damaged = are_all_damaged && is_damaged_number(cell);
    }
  }
  if (words == 0) return numbers == 0 && bracketed > 0;
  if (are_all_damaged && (numbers > 0 || words == 1)) return false;
  return words > numbers && !(are_all_alike && has_fractions);
}

/// pandas leaves the header of its index blank, and calls it "Unnamed: 0" when it reads it again.
bool is_saved_index(const Layout& layout, std::size_t column) {
  return layout.header &&
         (is_blank(layout.header_cells[column]) || layout.name_of(column).starts_with("Unnamed: "));
}

/// A table that must match another is read so that it does.
std::optional<std::size_t> count_to_match(const Layout& layout, const TableHint& hint,
                                          std::size_t certain) {
  if (hint.cost_columns == 0 || layout.width < hint.cost_columns) return std::nullopt;
  const std::size_t spare = layout.width - hint.cost_columns;
  if (spare == certain || (spare > certain && spare == hint.label_columns)) return spare;
  // It may also have the columns that --columns leaves out.
  const bool is_like_the_other = layout.header && certain < hint.label_columns &&
                                 hint.label_columns < spare &&
                                 std::ranges::count(hint.names, layout.name_of(certain)) == 0;
  if (is_like_the_other) return hint.label_columns;
  return std::nullopt;
}

void warn_of_doubts(const Sheet& sheet, const Layout& layout, std::size_t certain,
                    std::size_t count) {
  const auto warn = [&](std::size_t column, const std::string& reading, std::size_t other) {
    sheet.warn(sheet.name(), "read " + layout.title_of(column) + " as " + reading +
                                 "; if that is wrong, pass --label-columns " +
                                 std::to_string(other));
  };
  if (count > 0) {
    const std::string_view cell = sheet.cell(layout.rows[0], count - 1);
    if (is_measurement(cell) && !is_label_name(layout.name_of(count - 1)))
      warn(count - 1, "labels", count - 1);
  }
  for (std::size_t column = certain; column < count; ++column) {
    constexpr double first_month = 150001;
    const CellSeries cells = column_of(sheet, layout.rows, column);
    if (!is_index_name(layout.name_of(column)) && !is_calendar_column(sheet, layout, column) &&
        parse_any_amount(cells.at(0)) < first_month && counts_up(cells))
      warn(column, "labels, since it counts up", column);
  }
  // The advice covers all the columns that look like labels.
  const auto looks_like_labels = [&](std::size_t column) {
    const CellSeries cells = column_of(sheet, layout.rows, column);
    return (rises({1, cells.at}) && is_label_name(layout.name_of(column))) ||
           (column == count ? cells.count >= many && rises(cells) : holds_words(sheet, cells));
  };
  std::size_t end = count;
  while (end + 1 < layout.width && looks_like_labels(end)) ++end;
  if (end > count) warn(count, "costs", end);
}

struct LabelCount {
  std::size_t all = 0;
  /// Up to the last column that cannot hold costs.
  std::size_t certain = 0;
};

/// Goes on over words, saved indices and sequences.
void extend_labels(const Sheet& sheet, const Layout& layout, LabelCount& count) {
  for (std::size_t& at = count.all; at < std::min(layout.width, most_guessed); ++at) {
    const CellSeries cells = column_of(sheet, layout.rows, at);
    const bool is_named_so =
        is_label_name(layout.name_of(at)) && is_damaged_number(cells.at(0)) && cells.count == 1;
    const bool is_index = is_saved_index(layout, at) && !is_marked_as_cost(cells.at(0));
    // The last column of text beside costs is a remark on them, such as a currency.
    if (at + 1 == layout.width && at > count.certain && sheet.usual_text(at)) break;
    if (is_index || is_named_so || holds_words(sheet, cells)) {
      count.certain = at + 1;
    } else if (cells.count < many || at + 1 == layout.width || !is_sequence(cells)) {
      break;
    }
  }
}

}  // namespace

std::size_t count_word_columns(const Sheet& sheet, std::span<const std::size_t> rows,
                               std::size_t width) {
  std::size_t count = 0;
  for (std::size_t column = 0; column < std::min(width, most_guessed); ++column) {
    const CellSeries cells = column_of(sheet, rows, column);
    if (holds_words(sheet, cells)) {
      count = column + 1;
    } else if (column > 0 || !(counts_up(cells) || is_blank(cells.at(0)))) {
      // An index or a table's edge may stand before the words.
      break;
    }
  }
  return count;
}

void find_labels(const Sheet& sheet, const TableHint& hint, Layout& layout) {
  if (const std::optional<std::size_t> told = sheet.options().label_columns) {
    layout.label_columns = *told;
    return;
  }
  LabelCount count;
  extend_labels(sheet, layout, count);
  const std::size_t without_calendar = count.all;
  for (std::size_t first = count.certain; first <= count.all && first < most_guessed; ++first) {
    const std::size_t end = first + count_calendar_columns(sheet, layout, first);
    if (end <= count.all) continue;
    count.all = end;
    extend_labels(sheet, layout, count);
  }
  const std::optional<std::size_t> matching = count_to_match(layout, hint, count.certain);
  layout.label_columns = matching.value_or(count.all);
  if (matching || count.all == layout.width) return;
  warn_of_doubts(sheet, layout, count.certain, count.all);
  if (count.all > without_calendar)
    layout.earlier_flags += " --label-columns " + std::to_string(without_calendar);
}

}  // namespace suffice::internal
