#include "io/tables/text_table.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <numeric>

#include "core/memory.hpp"
#include "core/text.hpp"
#include "core/workers.hpp"
#include "io/numbers.hpp"
#include "io/plain_number.hpp"
#include "io/tables/column_choice.hpp"
#include "io/tables/decimal_mark.hpp"
#include "io/tables/long_table.hpp"
#include "io/tables/side_columns.hpp"
#include "io/tables/totals.hpp"
#include "suffice/errors.hpp"

namespace suffice::internal {
namespace {

/// The numbers on lines that speak of missing values, as in "Missing data are -99.99 or -999."
std::vector<double> declared_marks(std::string_view preamble) {
  std::vector<double> marks;
  const std::string text = lower_case(preamble.substr(0, sampled_bytes));
  Cells lines;
  split_record(text, text.find('\n') == text.npos ? '\r' : '\n', lines);
  for (const std::string_view line : lines) {
    const auto mentions = [&](std::string_view word) { return line.find(word) != line.npos; };
    if (std::ranges::none_of(
            std::array{"missing", "nodata", "no data", "fill", "not available", "fehl"}, mentions))
      continue;
    for (std::size_t at = line.find_first_of("-0123456789"); at < line.size();) {
      const std::size_t end = std::min(line.find_first_not_of("0123456789.,", at + 1), line.size());
      std::string_view word = line.substr(at, end - at);
      while (word.ends_with('.') || word.ends_with(',')) word.remove_suffix(1);
      const std::optional<double> number = parse_any_amount(word);
      if (number && marks.size() < 20 && std::ranges::count(marks, *number) == 0)
        marks.push_back(*number);
      at = line.find_first_of("-0123456789", end);
    }
  }
  return marks;
}

}  // namespace

TextTable::TextTable(std::string name, std::string text, const ReadOptions& options,
                     const TableHint& hint)
    : sheet_(std::move(name), std::move(text), options), layout_(find_layout(sheet_, hint)) {
  warn_if_long(sheet_, layout_);
  choose_cells();
  takes_every_column_ =
      layout_.label_columns + columns_.size() == layout_.width && std::ranges::is_sorted(columns_);
  // Another table may be spelled in its own way, so there the flag only settles what is open.
  const bool is_told = options.decimal && hint.cost_columns == 0;
  decimal_ =
      is_told ? *options.decimal : find_decimal_mark(sheet_, records_, columns_, options.decimal);
}

std::string TextTable::label_of(const Cells& cells) const {
  std::string label;
  for (std::size_t at = 0; at < std::min(layout_.label_columns, cells.size()); ++at) {
    if (is_blank(cells[at])) continue;
    if (!label.empty()) label += ' ';
    label += text_of(cells[at]);
  }
  return label;
}

void TextTable::choose_cells() {
  const ReadOptions& options = sheet_.options();
  const std::size_t labels = layout_.label_columns;
  std::vector<std::string> names;
  if (!options.columns.empty() && options.transpose && labels > 0) {
    for (const std::size_t row : layout_.rows) names.push_back(label_of(sheet_.cells(row)));
  } else if (!options.columns.empty() && !options.transpose) {
    for (const std::string_view cell : layout_.header_cells) names.push_back(text_of(cell));
  }
  sources_ = in_place(sheet_.name(), [&] {
    if (options.transpose) return choose_columns(options.columns, names, layout_.rows.size(), 0);
    try {
      return choose_columns(options.columns, names, layout_.width, labels);
    } catch (const InputError&) {
      if (!layout_.header || !layout_.last_header_line) throw;
      // Joined names can also be chosen by the line that has the most.
      for (std::size_t at = 0; at < names.size(); ++at)
        names[at] = text_of(sheet_.cell(*layout_.header, at));
      return choose_columns(options.columns, names, layout_.width, labels);
    }
  });
  if (!options.transpose) {
    if (!picks_columns(options.columns) && leave_out_side_columns(sheet_, layout_, sources_))
      layout_.earlier_flags += " --columns '*'";
    records_ = layout_.rows;
    columns_ = sources_;
    return;
  }
  for (const std::size_t source : sources_) records_.push_back(layout_.rows[source]);
  columns_.resize(layout_.width - labels);
  std::iota(columns_.begin(), columns_.end(), labels);
}

double TextTable::gap_or_fail(std::size_t record, std::size_t column, std::string_view cell) const {
  if (sheet_.is_gap(cell)) return std::numeric_limits<double>::quiet_NaN();

  std::string cause = in_quotes(text_of(cell));
  std::string advice;
  if (parse_amount(cell, decimal_)) {
    cause += " is not a finite number";
  } else if (sheet_.kind(cell) == CellKind::number) {
    cause += decimal_ == '.' ? " is not a number with a decimal point"
                             : " is not a number with a decimal comma";
    advice = "; a file needs one decimal mark (see --decimal)";
  } else {
    cause += " is not a number";
    const bool is_word_below = sheet_.kind(sheet_.cell(records_.back(), column)) == CellKind::word;
    if (record == records_[0] && is_word_below && records_.size() > 1) {
      advice =
          "; if the column holds no costs, see --columns and --label-columns, or --long for one "
          "value a line";
    } else if (record == records_[0] && !layout_.header) {
      advice = "; if the line is a header, pass --header";
    } else if (sheet_.shape(record).numbers == 0 && record < records_[0] + 30 &&
               !is_damaged_number(cell)) {
      advice = "; see --missing, or --first-line if the table begins further down";
    } else if (!is_damaged_number(cell)) {
      advice = "; if it stands for a missing value, see --missing";
    }
  }
  if (layout_.header) cause += " (under " + in_quotes(layout_.name_of(column)) + ")";
  sheet_.fail(record, column, cause + advice);
}

bool TextTable::scan_plain_row(std::size_t record, Cells& labels, std::span<double> costs) const {
  const std::string_view text = sheet_.record(record);
  const char separator = sheet_.separator();
  const char decimal = decimal_;
  if (separator == decimal_ || text.size() > limits::cell_bytes) return false;
  split_record(text, separator, labels, layout_.label_columns);
  if (labels.size() < layout_.label_columns) return false;
  thread_local std::vector<double> all;
  all.resize(takes_every_column_ ? 0 : layout_.width - labels.size());
  const std::span<double> numbers = takes_every_column_ ? costs : all;
  const char* const end = text.data() + text.size();
  const char* at = labels.empty() ? text.data() : labels.back().data() + labels.back().size();
  for (double& number : numbers) {
    if (!labels.empty() || at != text.data()) {
      if (at == end || *at != separator) return false;
      ++at;
    }
    while (at != end && *at == ' ') ++at;
    const char* stop = scan_plain_number(at, end, decimal, number);
    if (stop == nullptr && decimal == '.') {
      const auto [after, error] = std::from_chars(at, end, number);
      if (error == std::errc() && std::isfinite(number)) stop = after;
    }
    if (stop == nullptr) return false;
    at = stop;
  }
  for (std::size_t column = 0; !takes_every_column_ && column < costs.size(); ++column)
    costs[column] = numbers[columns_[column] - labels.size()];
  return at == end;
}

void TextTable::parse_row(std::size_t record, const Cells& cells, std::span<double> costs,
                          UnitWatch& units) const {
  for (std::size_t at = 0; at < costs.size(); ++at) {
    const std::string_view cell = cells[columns_[at]];
    const std::optional<Amount> amount = parse_amount(cell, decimal_);
    const bool is_cost = amount && std::isfinite(amount->value);
    costs[at] = is_cost ? amount->value : gap_or_fail(record, columns_[at], cell);
    if (is_cost) units.note(*amount, record, columns_[at]);
  }
}

void TextTable::warn_of_declared_marks(const std::vector<double>& values) const {
  const auto& named = sheet_.options().missing;
  for (const double mark : declared_marks(sheet_.above(layout_.top()))) {
    const auto count = static_cast<std::size_t>(std::ranges::count(values, mark));
    const auto is_mark = [&](const std::string& text) { return parse_any_amount(text) == mark; };
    if (count == 0 || std::ranges::any_of(named, is_mark)) continue;
    sheet_.warn(sheet_.name(),
                "its preamble says that " + shortest(mark) +
                    " marks missing values, and it occurs " + count_of(count, "time") +
                    "; read it as a number, unless you pass --missing " + shortest(mark));
  }
}

bool TextTable::read_records(std::vector<double>& values, std::vector<std::string>& labels) const {
  const std::size_t width = columns_.size();
  const bool has_labels = layout_.label_columns > 0;
  // Every cell takes a byte, so a ragged file cannot ask for more than it could fill.
  const std::size_t bytes = sheet_.above(layout_.rows.back()).size() + width;
  reserve_large(values, std::min(records_.size() * width, bytes));
  if (has_labels) reserve_large(labels, records_.size());

  // Threads take the plain records of a stretch. The rest follow in order, so that the first error
  // is the same on every run.
  const std::size_t stretch = 1 + 200'000 / layout_.width;
  const std::size_t threads =
      records_.size() > stretch ? thread_count(sheet_.options().threads) : 1;
  Workers workers(threads - 1);
  UnitWatch units(sheet_);
  bool are_all_plain = true;
  for (std::size_t first = 0; first < records_.size(); first += stretch) {
    const std::size_t count = std::min(stretch, records_.size() - first);
    values.resize((first + count) * width);
    if (has_labels) labels.resize(first + count);
    const auto costs_of = [&](std::size_t at) {
      return std::span(values).subspan((first + at) * width, width);
    };
    std::vector<char> is_plain(count);
    workers.run(count, 1 + stretch / 32, [&](std::size_t at, std::size_t) {
      thread_local Cells cells;
      is_plain[at] = static_cast<char>(scan_plain_row(records_[first + at], cells, costs_of(at)));
      if (has_labels && is_plain[at] != 0) labels[first + at] = label_of(cells);
    });
    Cells cells;
    for (std::size_t at = 0; at < count; ++at) {
      if (is_plain[at] != 0 && units.accepts_plain_numbers()) continue;
      sheet_.split_evenly(records_[first + at], cells, layout_.width, layout_.top());
      parse_row(records_[first + at], cells, costs_of(at), units);
      if (has_labels) labels[first + at] = label_of(cells);
      are_all_plain = false;
    }
  }
  return are_all_plain;
}

Table TextTable::parse() const {
  const bool transpose = sheet_.options().transpose;

  Draft draft{sources_};
  std::vector<std::string>& of_records = transpose ? draft.names : draft.labels;
  std::vector<std::string>& of_columns = transpose ? draft.labels : draft.names;
  for (std::size_t at = 0; layout_.header && at < columns_.size(); ++at)
    of_columns.push_back(layout_.name_of(columns_[at]));

  draft.may_have_gaps = !read_records(draft.values, of_records);
  warn_of_declared_marks(draft.values);
  if (transpose) {
    draft.values = transposed(draft.values, columns_.size());
  } else {
    check_totals(draft, sheet_, records_);
  }

  const auto place_of = [&](std::size_t row, std::size_t column) {
    if (transpose) std::swap(row, column);
    const std::string text = text_of(sheet_.cell(records_[row], columns_[column]));
    return sheet_.place(records_[row], columns_[column]) +
           (text.empty() ? "" : " (" + in_quotes(text) + ")");
  };
  const auto place_of_row = [&](std::size_t row) {
    return transpose ? sheet_.place(layout_.top(), columns_[row]) : sheet_.place(records_[row]);
  };
  return complete_table(std::move(draft), sheet_.name(), {place_of, place_of_row},
                        sheet_.options());
}

TextTable::Grid TextTable::grid(std::span<const std::size_t> scenarios) const {
  const std::size_t labels = layout_.label_columns;
  const Cells header(layout_.header_cells.begin(), layout_.header_cells.end());
  if (!sheet_.options().transpose) {
    Grid grid{{}, layout_.header.has_value(), labels};
    const auto add = [&](const Cells& cells) {
      auto& row = grid.rows.emplace_back(cells.begin(),
                                         cells.begin() + static_cast<std::ptrdiff_t>(labels));
      for (const std::size_t column : columns_) row.emplace_back(cells[column]);
    };
    if (layout_.header) add(header);
    for (const std::size_t scenario : scenarios) add(sheet_.cells(records_[scenario]));
    return grid;
  }

  Grid grid{{}, labels > 0, layout_.header ? 1U : 0U};
  grid.rows.resize(scenarios.size() + (grid.has_header ? 1 : 0));
  const auto add = [&](const Cells& cells) {
    auto row = grid.rows.begin();
    if (grid.has_header)
      (row++)->push_back(labels == 1 ? std::string(cells[0]) : cell_for(label_of(cells)));
    for (const std::size_t scenario : scenarios) (row++)->emplace_back(cells[columns_[scenario]]);
  };
  if (layout_.header) add(header);
  for (const std::size_t record : records_) add(sheet_.cells(record));
  return grid;
}

}  // namespace suffice::internal
