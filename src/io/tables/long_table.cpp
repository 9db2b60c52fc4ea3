#include "io/tables/long_table.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <unordered_map>

#include "core/spelling.hpp"
#include "core/text.hpp"
#include "io/numbers.hpp"
#include "io/plain_number.hpp"
#include "io/tables/column_choice.hpp"
#include "io/tables/decimal_mark.hpp"
#include "io/tables/draft.hpp"
#include "io/tables/sequences.hpp"
#include "io/tables/unit_watch.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

/// Numbers the texts in some columns, in the order in which they first appear.
class Keys {
 public:
  explicit Keys(std::vector<std::size_t> columns) : columns_(std::move(columns)) {}

  std::uint32_t number_of(const Cells& cells, std::size_t record) {
    // A sorted file repeats the last key, or goes on to the next.
    for (const std::uint32_t guess : {last_, last_ + 1, 0U}) {
      if (guess < texts.size() && columns_.size() == 1 && cells[columns_[0]] == spellings_[guess])
        return last_ = guess;
    }
    std::string text = text_of(cells[columns_[0]]);
    for (const std::size_t column : std::span(columns_).subspan(1))
      text += ' ' + text_of(cells[column]);
    const auto [entry, is_new] = numbers_.try_emplace(text, texts.size());
    if (is_new) {
      texts.push_back(std::move(text));
      first_records.push_back(record);
      spellings_.push_back(cells[columns_[0]]);
    }
    return last_ = entry->second;
  }

  std::vector<std::string> texts;
  std::vector<std::size_t> first_records;

 private:
  std::vector<std::size_t> columns_;
  std::unordered_map<std::string, std::uint32_t> numbers_;
  std::vector<std::string_view> spellings_;
  std::uint32_t last_ = 0;
};

/// The columns that an item of --long names or numbers: one, or several with "+" between them.
/// Empty if one is not there.
std::vector<std::size_t> columns_called(std::string_view item,
                                        const std::vector<std::string>& names) {
  const auto named = std::ranges::find(names, item);
  if (named != names.end()) return {static_cast<std::size_t>(named - names.begin())};
  if (const std::size_t plus = item.find('+'); plus != item.npos) {
    std::vector<std::size_t> first = columns_called(item.substr(0, plus), names);
    const std::vector<std::size_t> rest = columns_called(item.substr(plus + 1), names);
    if (first.empty() || rest.empty()) return {};
    first.insert(first.end(), rest.begin(), rest.end());
    return first;
  }
  for (std::size_t column = 0; has_digit(item) && column < names.size(); ++column) {
    if (item == std::to_string(column + 1)) return {column};
  }
  return {};
}

std::vector<std::string> texts_in(const Cells& cells) {
  std::vector<std::string> texts(cells.size());
  std::ranges::transform(cells, texts.begin(), text_of);
  return texts;
}

/// Where a long table's parts are.
struct LongLayout {
  LongColumns columns;
  /// The header, or else the first line of values.
  std::size_t top = 0;
  std::vector<std::size_t> records = {};
};

/// The first record that has the three columns.
LongLayout find_long_top(const Sheet& sheet) {
  std::optional<std::size_t> widest;
  for (std::size_t record = 0; record < std::min(sheet.size(), sampled_records); ++record) {
    if (sheet.is_comment(record)) continue;
    try {
      return {long_columns(texts_in(sheet.cells(record)), sheet.options()), record};
    } catch (const InputError&) {
      if (!widest || sheet.shape(record).width > sheet.shape(*widest).width) widest = record;
    }
  }
  const std::size_t record = widest.value_or(0);
  return {in_place(sheet.place(record),
                   [&] { return long_columns(texts_in(sheet.cells(record)), sheet.options()); }),
          record};
}

LongLayout find_long_layout(const Sheet& sheet) {
  LongLayout layout = find_long_top(sheet);
  const bool has_header = sheet.options().header.value_or(
      sheet.kind(sheet.cell(layout.top, layout.columns.value)) == CellKind::word);
  for (std::size_t record = layout.top + (has_header ? 1 : 0); record < sheet.size(); ++record) {
    if (!sheet.is_row(record, std::min(layout.top + 1, record))) continue;
    const bool ends = !layout.records.empty() && sheet.options().last_line == 0 &&
                      sheet.follows_empty_line(record) &&
                      sheet.cells(record).size() != sheet.cells(layout.records[0]).size();
    if (ends) {
      sheet.warn_of_end(layout.records.back(), record);
      break;
    }
    layout.records.push_back(record);
  }
  if (layout.records.empty()) sheet.fail("there is a header, but no row of costs");
  return layout;
}

class LongReader {
 public:
  explicit LongReader(const Sheet& sheet)
      : sheet_(sheet),
        layout_(find_long_layout(sheet)),
        rows_(layout_.columns.row),
        columns_(layout_.columns.column),
        units_(sheet) {
    const std::optional<char> told = sheet.options().decimal;
    decimal_ =
        told ? *told : find_decimal_mark(sheet, layout_.records, {{layout_.columns.value}}, {});
  }

  Table read() {
    read_entries();
    Draft draft{in_place(sheet_.name(), [&] {
      return choose_columns(sheet_.options().columns, columns_.texts, columns_.texts.size(), 0);
    })};
    fill(draft);
    for (const std::size_t source : draft.sources) draft.names.push_back(columns_.texts[source]);
    draft.labels = rows_.texts;
    const auto place_of = [&, sources = draft.sources](std::size_t row, std::size_t column) {
      return sheet_.name() + ", " + pair_name(row, sources[column]);
    };
    const auto line_of = [&](std::size_t row) { return sheet_.place(rows_.first_records[row]); };
    return complete_table(std::move(draft), sheet_.name(), {place_of, line_of}, sheet_.options());
  }

 private:
  struct Entry {
    std::uint32_t row;
    std::uint32_t column;
    /// Infinite if the cell is neither a cost nor missing.
    double value;
  };

  std::string pair_name(std::size_t row, std::size_t column) const {
    return in_quotes(rows_.texts[row]) + " with " + in_quotes(columns_.texts[column]);
  }

  double value_in(std::string_view cell, std::size_t record) {
    double value = 0;
    const char* const end = cell.data() + cell.size();
    if (scan_plain_number(end - cell.size(), end, decimal_, value) == end &&
        units_.accepts_plain_numbers())
      return value;
    const std::optional<Amount> amount = parse_amount(cell, decimal_);
    if (amount && std::isfinite(amount->value)) {
      units_.note(*amount, record, layout_.columns.value);
      return amount->value;
    }
    return sheet_.is_gap(cell) ? std::numeric_limits<double>::quiet_NaN() : infinity;
  }

  void read_entries() {
    const auto& [row, column, value] = layout_.columns;
    const std::size_t needed =
        1 + std::max({std::ranges::max(row), std::ranges::max(column), value});
    // A stray separator would shift the value, so every line must be as wide as the first.
    const std::size_t width = std::max(needed, sheet_.cells(layout_.records[0]).size());
    if (sheet_.shape(layout_.records[0]).width > sheet_.cells(layout_.top).size())
      sheet_.fail_as_ragged(layout_.records[0], layout_.top);
    entries_.reserve(layout_.records.size());
    Cells cells;
    for (const std::size_t record : layout_.records) {
      sheet_.split_evenly(record, cells, width, layout_.top);
      for (const std::size_t key : {row[0], column[0]}) {
        if (is_blank(cells[key])) sheet_.fail(record, key, "the cell is empty");
      }
      entries_.push_back({rows_.number_of(cells, record), columns_.number_of(cells, record),
                          value_in(cells[value], record)});
    }
  }

  void require_room(std::size_t width) const {
    if (width > limits::columns)
      sheet_.fail("--long makes more than the limit of " + count_of(limits::columns, "column"));
    const std::size_t cells = rows_.texts.size() * width;
    if (cells <= std::clamp<std::size_t>(100 * entries_.size(), 1'000'000,
                                         limits::unpacked_bytes / sizeof(double)))
      return;
    sheet_.fail("--long makes " + count_of(rows_.texts.size(), "scenario") + " of " +
                count_of(width, "column") + " from only " + count_of(entries_.size(), "value") +
                "; check its first two columns");
  }

  void fill(Draft& draft) const {
    const std::size_t width = draft.sources.size();
    require_room(width);
    std::vector<std::size_t> places(columns_.texts.size(), width);
    for (std::size_t at = 0; at < width; ++at) places[draft.sources[at]] = at;
    draft.values.assign(rows_.texts.size() * width, std::numeric_limits<double>::quiet_NaN());
    std::vector<bool> is_given(draft.values.size());
    for (std::size_t at = 0; at < entries_.size(); ++at) {
      const auto& [row, column, value] = entries_[at];
      if (places[column] == width) continue;
      const std::size_t cell = row * width + places[column];
      if (is_given[cell]) fail_as_repeat(at);
      if (std::isinf(value)) fail_as_no_cost(layout_.records[at]);
      is_given[cell] = true;
      draft.values[cell] = value;
    }
  }

  [[noreturn]] void fail_as_repeat(std::size_t at) const {
    const Entry& repeat = entries_[at];
    std::size_t first = 0;
    while (entries_[first].row != repeat.row || entries_[first].column != repeat.column) ++first;
    sheet_.fail(layout_.records[at],
                pair_name(repeat.row, repeat.column) + " is also on line " +
                    std::to_string(sheet_.line(layout_.records[first])) +
                    "; ROW can join a column that tells them apart, as in local+utc");
  }

  [[noreturn]] void fail_as_no_cost(std::size_t record) const {
    const std::size_t column = layout_.columns.value;
    sheet_.fail(record, column,
                in_quotes(text_of(sheet_.cell(record, column))) +
                    " is not a finite number; see --missing and --decimal");
  }

  const Sheet& sheet_;
  LongLayout layout_;
  Keys rows_;
  Keys columns_;
  UnitWatch units_;
  char decimal_ = '.';
  std::vector<Entry> entries_;
};

/// Both repeat, no pair does, and most pairs occur.
bool name_each_row(const Sheet& sheet, std::span<const std::size_t> records, std::size_t first,
                   std::size_t second) {
  Keys rows({first});
  Keys columns({second});
  std::set<std::pair<std::size_t, std::size_t>> pairs;
  Cells cells;
  for (const std::size_t record : records) {
    sheet.split(record, cells, second + 1);
    if (cells.size() <= second) return false;
    pairs.emplace(rows.number_of(cells, record), columns.number_of(cells, record));
  }
  const auto [fewer, more] = std::minmax({rows.texts.size(), columns.texts.size()});
  // A clock change repeats a few.
  return fewer > 1 && 3 * more <= 2 * records.size() && 100 * pairs.size() > 99 * records.size() &&
         2 * pairs.size() > fewer * more;
}

/// The first column from `first` on that holds a fraction, or else that one.
std::size_t likely_values(const Sheet& sheet, const Layout& layout, std::size_t first) {
  for (const std::size_t row : sheet.sample(layout.rows)) {
    const Cells cells = sheet.cells(row);
    for (std::size_t at = first; at < std::min(cells.size(), layout.width); ++at) {
      const double number = parse_any_amount(cells[at]).value_or(0);
      if (std::isfinite(number) && number != std::floor(number)) return at;
    }
  }
  while (first + 1 < layout.width && sheet.usual_text(first)) ++first;
  return first;
}

/// As an item of --long that a shell leaves alone: its name, or else its number.
std::string item_for(const Layout& layout, std::size_t column) {
  const std::string name = layout.name_of(column);
  const auto is_plain = [](char letter) {
    return std::isalnum(letter & 0xff) != 0 || letter == '_';
  };
  return !name.empty() && std::ranges::all_of(name, is_plain) ? name : std::to_string(column + 1);
}

}  // namespace

LongColumns front_end::long_columns(const std::vector<std::string>& names,
                                    const ReadOptions& options) {
  std::vector<std::string> items = options.long_form;
  if (items.size() == 1) {
    Cells cells;
    split_record(options.long_form[0], ',', cells);
    items = texts_in(cells);
  }
  if (items.size() != 3) throw InputError("--long needs three columns: ROW,COLUMN,VALUE");
  if (options.transpose) throw InputError("--long takes no --transpose; swap ROW and COLUMN");
  std::vector<std::vector<std::size_t>> found;
  std::set<std::size_t> used;
  for (const std::string& item : items) {
    found.push_back(columns_called(item, names));
    if (found.back().empty())
      throw InputError("--long: there is no column " + in_quotes(item) + suggestion(item, names));
    for (const std::size_t column : found.back()) {
      if (!used.insert(column).second) throw InputError("--long names a column twice");
    }
  }
  if (found[2].size() > 1) throw InputError("--long takes one column of values");
  return {found[0], found[1], found[2][0]};
}

Table internal::read_long(const Sheet& sheet) { return LongReader(sheet).read(); }

void internal::warn_if_long(const Sheet& sheet, const Layout& layout) {
  constexpr std::size_t most_records = 50'000;
  constexpr std::size_t most_keys = 5;
  if (sheet.options().transpose) return;
  const auto records = std::span(layout.rows).first(std::min(layout.rows.size(), most_records));
  // The things that are measured may be known by numbers.
  std::size_t keys = layout.label_columns;
  if (keys + 1 < layout.width && is_name_of_things(layout.name_of(keys))) ++keys;
  const bool has_one_value = keys + 1 == layout.width || sheet.options().columns.size() == 1;
  const auto is_time = [&](std::size_t column) {
    return text_of(sheet.cell(records[0], column)).find_first_of("0123456789") == 0 &&
           !is_name_of_things(layout.name_of(column));
  };
  for (std::size_t second = 1; second < std::min(keys, most_keys); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      const bool swaps = is_time(second) && !is_time(first);
      const auto [row, column] = swaps ? std::pair(second, first) : std::pair(first, second);
      const bool is_likely =
          is_name_of_things(layout.name_of(column)) || (has_one_value && !is_time(column));
      if (!is_likely || !name_each_row(sheet, records, first, second)) continue;
      return sheet.warn(sheet.name(), "it seems to have one value a line; if so, pass --long " +
                                          item_for(layout, row) + "," + item_for(layout, column) +
                                          "," +
                                          item_for(layout, likely_values(sheet, layout, keys)));
    }
  }
}

}  // namespace suffice
