// Where a table begins and ends, among titles, notes and other tables.

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "io/plain_number.hpp"
#include "io/tables/layout.hpp"
#include "io/tables/sequences.hpp"

namespace suffice::internal {
namespace {

/// "Rows;250" or "Report for 2020".
bool may_be_a_detail(const Shape& shape) { return shape.starts_with_word && shape.numbers == 1; }

/// The first record that holds costs. Details above the header of a wider table do not count.
std::size_t first_costs(const Sheet& sheet) {
  std::optional<std::size_t> detail;
  std::optional<std::size_t> any_number;
  Shape above;
  std::size_t details_in_a_row = 0;
  std::size_t run_start = 0;
  std::size_t searched = 0;
  for (std::size_t record = 0; record < sheet.size() && searched < sampled_records; ++record) {
    if (sheet.is_comment(record)) continue;
    const Shape shape = sheet.shape(record);
    if (shape.numbers > 0) ++searched;
    if (shape.numbers > 0 && !any_number) any_number = record;
    if (shape.holds_costs() && (!may_be_a_detail(shape) || sheet.options().first_line > 0)) {
      const bool has_header =
          !above.holds_costs() && above.words > 1 && above.width + 1 >= shape.width;
      return detail && !has_header && !sheet.follows_empty_line(record) ? *detail : record;
    }
    if (shape.holds_costs() && !detail) detail = record;
    // So many in a row are a table with one column of costs.
    if (details_in_a_row == 0) run_start = record;
    details_in_a_row = shape.holds_costs() ? details_in_a_row + 1 : 0;
    if (details_in_a_row == many) return run_start;
    above = shape;
  }
  return detail.value_or(any_number.value_or(sheet.size() - 1));
}

/// Removes the last cell, and returns whether it is a number.
bool take_last_number(std::string_view& text, char separator) {
  text = trim(text);
  const std::size_t start = text.rfind(separator) + 1;
  const std::string_view cell = text.substr(start);
  text = text.substr(0, start);
  const char* const end = cell.data() + cell.size();
  double value = 0;
  return scan_plain_number(end - cell.size(), end, '.', value) == end ||
         scan_plain_number(end - cell.size(), end, ',', value) == end ||
         kind_of(cell) == CellKind::number;
}

/// Quick for the rows of a table.
bool holds_costs(const Sheet& sheet, std::size_t record) {
  std::string_view text = sheet.record(record);
  // Between spaces, a title can end in a number too, but seldom in two.
  if (take_last_number(text, sheet.separator()) &&
      (sheet.separator() != ' ' || take_last_number(text, ' ')))
    return true;
  return sheet.shape(record).holds_costs();
}

/// Distinct words that are unlike a row in which every cost is spoiled.
bool is_other_header(const Sheet& sheet, std::size_t record, bool is_set_apart) {
  const Shape shape = sheet.shape(record);
  if (shape.marks > 0 || shape.numbers > 0) return false;
  if (is_set_apart)
    return shape.words > 1 || shape.cells == 1 || !shape.starts_with_word ||
           is_blank(sheet.cell(record, 0));
  std::set<std::string> names;
  for (const std::string_view cell : sheet.cells(record)) {
    const std::string name = text_of(cell);
    if (name.empty()) continue;
    if (name.find_first_of("0123456789") == 0 || !names.insert(name).second) return false;
  }
  return names.size() > 1;
}

/// A header of numbers is known by a corner such as "date", which the first one had too or which
/// follows a gap. `first` holds the table's first numbers.
bool is_numbered_header(const Sheet& sheet, std::size_t record, std::size_t first) {
  const bool recurs = sheet.record(record) == sheet.record(first);
  if (!recurs && !sheet.follows_empty_line(record)) return false;
  const std::string corner = text_of(sheet.cell(record, 0));
  return is_label_name(corner) && !is_label_name(text_of(sheet.cell(record - 1, 0))) &&
         !is_marked_as_cost(sheet.record(record));
}

/// Its label differs only in digits from the one above it, and more rows follow.
bool is_between_like_labels(const Sheet& sheet, std::size_t record) {
  const auto pattern = [&](std::size_t at) {
    std::string label = text_of(sheet.cell(at, 0));
    std::erase_if(label, [](char letter) { return letter >= '0' && letter <= '9'; });
    return label;
  };
  return record + 1 < sheet.size() && pattern(record) == pattern(record - 1) &&
         sheet.shape(record + 1).holds_costs();
}

/// Text that is no row of a table with this first row.
bool is_prose(const Sheet& sheet, std::size_t record, const Shape& row) {
  const Shape shape = sheet.shape(record);
  if (shape.holds_costs()) {
    return sheet.separator() == ' ' && may_be_a_detail(shape) && shape.words > row.words &&
           shape.cells != row.cells;
  }
  if (shape.words == 0 || shape.marks > 0) return false;
  const bool fits = shape.cells >= row.width && shape.width <= row.cells;
  const bool has_only_labels = fits && shape.width <= row.words && row.starts_with_word;
  const std::string text = text_of(sheet.cell(record, 0));
  const bool is_sentence =
      text.find(": ") != std::string::npos || std::ranges::count(text, ' ') > 3;
  // An hour without values may be spelled out at length, as its neighbours are.
  if (has_only_labels) return is_sentence && !is_between_like_labels(sheet, record);
  return (shape.filled() == 1 || !fits) && (is_sentence || sheet.follows_empty_line(record));
}

/// What lies between rows of costs.
struct Interruption {
  std::size_t end;
  /// Set if the table does not go on after it.
  std::optional<std::size_t> table_end;
};

Interruption interruption_at(const Sheet& sheet, std::size_t begin, const Shape& row) {
  std::optional<std::size_t> prose;
  std::size_t record = begin;
  for (; record < sheet.size(); ++record) {
    if (sheet.is_comment(record)) continue;
    if (is_prose(sheet, record, row)) {
      prose = prose.value_or(record);
    } else if (sheet.shape(record).holds_costs()) {
      break;
    }
  }
  if (record == sheet.size()) return {record, prose};
  if (record == begin) return {record + 1, std::nullopt};
  const std::size_t last = record - 1;
  if (!sheet.is_comment(last) &&
      is_other_header(sheet, last, prose || sheet.follows_empty_line(last))) {
    // Its title may stand directly below the table.
    const bool has_title = last > begin && sheet.shape(last - 1).filled() == 1 &&
                           sheet.shape(last - 1).cells < row.width;
    return {record, std::min(prose.value_or(last), has_title ? last - 1 : last)};
  }
  return {record, std::nullopt};
}

}  // namespace

std::vector<std::size_t> find_rows(const Sheet& sheet) {
  const std::size_t first = first_costs(sheet);
  // The second record stands for the rows, in case the first is a header with numbers.
  const bool has_second = first + 1 < sheet.size() && sheet.shape(first + 1).holds_costs();
  const Shape row = sheet.shape(has_second ? first + 1 : first);
  const bool is_end_open = sheet.options().last_line == 0;

  std::vector<std::size_t> rows{first};
  std::size_t end = sheet.size();
  std::size_t examined = first;

  for (std::size_t record = first + 1; record < end; ++record) {
    if (!sheet.is_row(record, first)) continue;
    if (is_end_open && record > first + 1 && is_numbered_header(sheet, record, first)) end = record;
    const bool is_in_doubt =
        record >= examined && (sheet.follows_empty_line(record) || !holds_costs(sheet, record));
    if (is_end_open && is_in_doubt) {
      const Interruption found = interruption_at(sheet, record, row);
      examined = found.end;
      // Words directly below the first numbers are more likely among the details above a table.
      const bool is_too_soon =
          rows.size() == 1 && !sheet.follows_empty_line(record) && found.end < sheet.size();
      if (!is_too_soon) end = std::min(end, found.table_end.value_or(end));
    }
    if (record < end) rows.push_back(record);
  }
  if (end < sheet.size()) sheet.warn_of_end(rows.back(), end);
  return rows;
}

}  // namespace suffice::internal
