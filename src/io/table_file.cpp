#include "io/table_file.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/text.hpp"
#include "io/cells.hpp"
#include "io/numbers.hpp"
#include "suffice/io.hpp"

namespace suffice {
namespace {

using Cells = std::vector<std::string_view>;

/// So many rows decide which columns are labels.
constexpr std::size_t sampled_rows = 200;

/// A column of labels has words in most of its data rows, so that a stray word among costs is an
/// error. One whose header is blank, in a file that has a header, is a saved index.
std::size_t count_label_columns(const DelimitedText& text, bool has_header) {
  const Cells first = text.cells(0);
  std::vector<int> votes(first.size());
  Cells cells;
  const std::size_t begin = has_header ? 1 : 0;
  for (std::size_t record = begin; record < std::min(text.size(), begin + sampled_rows); ++record) {
    text.split(record, cells);
    for (std::size_t column = 0; column < cells.size(); ++column) {
      votes[column] += is_word(cells[column]) ? 1 : -1;
    }
  }
  std::size_t count = 0;
  while (count < first.size() &&
         (votes[count] > 0 || (has_header && text_of(first[count]).empty()))) {
    ++count;
  }
  return count;
}

/// pandas writes ",0,1,2" above a frame without column names.
bool is_numbered_header(const Cells& cells) {
  for (std::size_t column = 1; column < cells.size(); ++column) {
    if (text_of(cells[column]) != std::to_string(column - 1)) return false;
  }
  return cells.size() > 1 && text_of(cells[0]).empty();
}

bool holds_all(const Cells& cells, std::span<const std::string> names) {
  std::set<std::string> texts;
  for (const std::string_view cell : cells) texts.insert(text_of(cell));
  return !names.empty() &&
         std::ranges::all_of(names, [&](const auto& name) { return texts.contains(name); });
}

std::string why_not_a_cost(std::string_view cell) {
  if (is_missing(cell)) return "the value is missing";
  const std::string text = in_quotes(text_of(cell));
  return text + (parse_number(cell) ? " is not a finite number" : " is not a number");
}

}  // namespace

TableFile::TableFile(const std::string& path, const HeaderHint& hint)
    : text_(path), layout_(find_layout(text_, hint)), table_(parse()) {}

TableFile::Layout TableFile::find_layout(const DelimitedText& text, const HeaderHint& hint) {
  const Cells first = text.cells(0);
  // The first record is a header if it has words where the records below it have costs.
  const std::size_t labels = count_label_columns(text, text.size() > 1);
  const auto above_costs = std::span(first).subspan(labels);
  const auto words = static_cast<std::size_t>(std::ranges::count_if(above_costs, is_word));
  const bool has_header = 2 * words > above_costs.size() || is_numbered_header(first) ||
                          (text.size() > 1 && (hint.is_required || holds_all(first, hint.names)));
  const Layout layout{has_header, has_header ? labels : count_label_columns(text, false)};
  if (layout.label_columns < first.size() && (!has_header || text.size() > 1)) return layout;
  if (text.size() == 1) text.fail("there is a header, but no row of costs");
  text.fail(1, first.size() - 1, "no column holds costs: " + why_not_a_cost(text.cells(1).back()));
}

Table TableFile::parse() const {
  const auto [has_header, label_columns] = layout_;
  Cells cells = text_.cells(0);
  const std::size_t columns = cells.size() - label_columns;
  std::vector<std::string> names;
  for (std::size_t at = label_columns; has_header && at < cells.size(); ++at) {
    names.push_back(text_of(cells[at]));
  }

  std::vector<double> values;
  values.reserve(text_.size() * columns);
  std::vector<std::string> labels;
  for (std::size_t record = has_header ? 1 : 0; record < text_.size(); ++record) {
    text_.split(record, cells);
    if (label_columns > 0) labels.push_back(text_of(cells[0]));
    for (std::size_t at = 1; at < label_columns; ++at) labels.back() += " " + text_of(cells[at]);
    for (std::size_t at = label_columns; at < cells.size(); ++at) {
      const std::optional<double> value = parse_number(cells[at]);
      if (!value || !std::isfinite(*value)) {
        const std::string under =
            has_header ? " (under " + in_quotes(names[at - label_columns]) + ")" : "";
        text_.fail(record, at, why_not_a_cost(cells[at]) + under);
      }
      values.push_back(*value);
    }
  }
  return {columns, std::move(values), std::move(names), std::move(labels)};
}

std::string TableFile::text_of_rows(std::span<const std::size_t> rows) const {
  std::vector<Cells> records;
  if (has_header()) records.push_back(text_.cells(0));
  const std::size_t first_row = records.size();
  for (const std::size_t row : rows) records.push_back(text_.cells(first_row + row));

  // Labels that are not words are marked as text if they could decide how their column is read.
  std::vector<bool> mistakable(label_columns());
  for (std::size_t column = 0; column < label_columns(); ++column) {
    const auto sample = std::span(records).subspan(first_row, std::min(rows.size(), sampled_rows));
    const auto words =
        std::ranges::count_if(sample, [&](const Cells& cells) { return is_word(cells[column]); });
    const bool is_index = has_header() && text_of(records[0][column]).empty();
    mistakable[column] = !is_index && 2 * words <= std::ssize(sample) + (has_header() ? 0 : 1);
  }

  std::string result;
  for (std::size_t record = 0; record < records.size(); ++record) {
    const Cells& cells = records[record];
    for (std::size_t at = 0; at < cells.size(); ++at) {
      const bool is_label = record >= first_row && at < label_columns();
      const bool marked = is_label && mistakable[at] && !is_word(cells[at]);
      result +=
          marked || is_formula(cells[at]) ? with_apostrophe(cells[at]) : std::string(cells[at]);
      result += at + 1 < cells.size() ? text_.separator() : '\n';
    }
  }
  return result;
}

std::string table_text(const Table& table) {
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
      append(shortest(table.row(row)[column]), column);
  }
  return text;
}

Table read_table(const std::string& path) { return TableFile(path).table(); }

}  // namespace suffice
