#include "io/tables/table_writer.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/text.hpp"
#include "io/encoding.hpp"
#include "io/foreign_formats.hpp"
#include "io/tables/npy_file.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

bool is_npy(const std::string& path) {
  return lower_case(path).ends_with(".npy") || lower_case(path).ends_with(".npy.gz");
}

/// A few rows can look unlike the file that they came from, so the reader's guesses are tried out.
bool reads_back(const std::string& text, const Table& table) {
  try {
    return foreign_format(text) == nullptr &&
           is_same_table(TextTable("", as_utf8(text), {.threads = 1}, {}).parse(), table);
  } catch (const InputError&) {
    return false;
  }
}

/// See is_marked_as_cost.
std::string marked_as_cost(double value) {
  std::array<char, 400> buffer{};
  char* const end =
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::fixed)
          .ptr;
  return std::string(buffer.data(), end) + "e0";
}

std::string plain_text(const Table& table, std::string (*spell)(double)) {
  std::string text;
  const auto append = [&](const std::string& cell, std::size_t column) {
    text += cell + (column + 1 < table.columns() ? ',' : '\n');
  };
  if (!table.names().empty() && !table.labels().empty()) text += "label,";
  for (std::size_t column = 0; column < table.names().size(); ++column)
    append(cell_for(table.names()[column]), column);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!table.labels().empty()) text += cell_for(table.labels()[row]) + ",";
    for (std::size_t column = 0; column < table.columns(); ++column)
      append(spell(table.row(row)[column]), column);
  }
  return text;
}

/// With `marks_text`, names and labels that are not plainly words get an apostrophe.
std::string text_as_written(const TextTable::Grid& grid, char separator, bool marks_text) {
  std::string text;
  for (const std::vector<std::string>& cells : grid.rows) {
    const bool is_header = grid.has_header && &cells == grid.rows.data();
    for (std::size_t at = 0; at < cells.size(); ++at) {
      const std::string& cell = cells[at];
      const bool is_text = is_header ? !is_blank(cell) : at < grid.label_columns;
      const bool is_mistakable =
          marks_text && is_text && (!is_word(cell) || is_damaged_number(cell));
      text += is_mistakable || is_formula(cell) ? with_apostrophe(cell) : cell;
      text += at + 1 < cells.size() ? separator : '\n';
    }
  }
  return text;
}

}  // namespace

bool internal::is_same_table(const Table& first, const Table& second) {
  const auto values = [](const Table& table) {
    return std::span(table.row(0).data(), table.rows() * table.columns());
  };
  return first.columns() == second.columns() && first.names() == second.names() &&
         first.labels() == second.labels() && std::ranges::equal(values(first), values(second));
}

std::string front_end::table_content(const std::string& path, const Table& table) {
  if (is_npy(path)) return npy_bytes(table);
  const std::string text = plain_text(table, shortest);
  return reads_back(text, table) ? text : plain_text(table, marked_as_cost);
}

std::string internal::rows_content(const std::string& path, const TableFile& file,
                                   std::span<const std::size_t> rows) {
  const Table chosen = file.table().subset(rows);
  if (file.text() == nullptr || is_npy(path)) return table_content(path, chosen);
  std::vector<std::size_t> scenarios;
  for (const std::size_t row : rows) scenarios.push_back(file.table().number_of(row));
  const TextTable::Grid grid = file.text()->grid(scenarios);
  for (const bool marks_text : {false, true}) {
    std::string text = text_as_written(grid, file.text()->sheet().separator(), marks_text);
    if (reads_back(text, chosen)) return text;
  }
  return table_content(path, chosen);
}

}  // namespace suffice
