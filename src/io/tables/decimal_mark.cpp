#include "io/tables/decimal_mark.hpp"

#include "core/text.hpp"
#include "io/numbers.hpp"
#include "suffice/errors.hpp"

namespace suffice::internal {
namespace {

/// What the cells show while none has decided.
struct Doubts {
  /// The first like 1,234 and the first like 1.234, as the start of a message.
  std::string comma;
  std::string point;
  /// No program writes both 987 and 1.230 if the point is decimal.
  bool has_whole_number = false;
  bool has_final_zero = false;
};

std::string two_readings(const std::string& place, std::string_view cell) {
  const auto reading = [&](char decimal) { return shortest(parse_amount(cell, decimal)->value); };
  return place + ": " + in_quotes(text_of(cell)) + " could mean " + reading('.') + " or " +
         reading(',');
}

/// The mark that the cell proves. Otherwise it adds to the doubts.
std::optional<char> examine(const Sheet& sheet, std::size_t record, std::size_t column,
                            std::string_view cell, Doubts& doubts) {
  if (cell.find('.') == cell.npos && cell.find(',') == cell.npos) {
    doubts.has_whole_number = doubts.has_whole_number || parse_amount(cell, '.');
    return std::nullopt;
  }
  const bool with_point = parse_amount(cell, '.').has_value();
  if (with_point != parse_amount(cell, ',').has_value()) return with_point ? '.' : ',';
  if (!with_point) return std::nullopt;
  std::string& first = cell.find(',') == cell.npos ? doubts.point : doubts.comma;
  if (first.empty()) first = two_readings(sheet.place(record, column), cell);
  doubts.has_final_zero = doubts.has_final_zero || cell[cell.find_last_of("0123456789")] == '0';
  return std::nullopt;
}

char settle(const Sheet& sheet, const Doubts& doubts, std::optional<char> fallback) {
  const std::string advice = "; pass --decimal point or --decimal comma";
  if (doubts.comma.empty() && sheet.separator() == ',') return '.';
  if (fallback) return *fallback;
  if (!doubts.comma.empty()) throw InputError(doubts.comma + advice);
  if (doubts.point.empty()) return '.';
  if (doubts.has_whole_number && doubts.has_final_zero && sheet.separator() == ';')
    throw InputError(doubts.point + advice);
  const bool is_suspect =
      sheet.separator() == ';' || (doubts.has_whole_number && doubts.has_final_zero);
  if (is_suspect && sheet.options().warn)
    sheet.options().warn(doubts.point + "; took the first, which --decimal comma overrules");
  return '.';
}

}  // namespace

char find_decimal_mark(const Sheet& sheet, std::span<const std::size_t> records,
                       std::span<const std::size_t> columns, std::optional<char> fallback) {
  Doubts doubts;
  Cells cells;
  for (const std::size_t record : records) {
    const std::string_view text = sheet.record(record);
    const bool may_hold_comma = text.find(sheet.separator() == ',' ? '"' : ',') != text.npos;
    if (!may_hold_comma && text.find('.') == text.npos && doubts.has_whole_number) continue;
    sheet.split(record, cells);
    for (const std::size_t column : columns) {
      if (column >= cells.size()) continue;
      if (const std::optional<char> mark = examine(sheet, record, column, cells[column], doubts))
        return *mark;
    }
  }
  return settle(sheet, doubts, fallback);
}

}  // namespace suffice::internal
