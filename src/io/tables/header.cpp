// Which record names the columns.

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/text.hpp"
#include "io/numbers.hpp"
#include "io/tables/layout.hpp"
#include "io/tables/numeric_header.hpp"
#include "io/tables/sequences.hpp"

namespace suffice::internal {
namespace {

/// The widths of a table's first rows.
struct Widths {
  /// Without blank cells at the end: the commonest, and the greatest.
  std::size_t usual = 0;
  std::size_t greatest = 0;
  /// With them: that of the first row, and the greatest.
  std::size_t first_cells = 0;
  std::size_t most_cells = 0;
};

Widths widths_of(const Sheet& sheet, std::span<const std::size_t> rows) {
  Widths widths;
  std::map<std::size_t, std::size_t> counts;
  for (const std::size_t row : sheet.sample(rows)) {
    const Cells cells = sheet.cells(row);
    ++counts[filled_width(cells)];
    if (row == rows[0]) widths.first_cells = cells.size();
    widths.most_cells = std::max(widths.most_cells, cells.size());
  }
  widths.usual =
      std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
  widths.greatest = counts.rbegin()->first;
  return widths;
}

/// A record's cells as names. NumPy writes its header as a comment.
Cells names_in(const Sheet& sheet, std::size_t record) {
  const std::string_view text = trim(sheet.record(record));
  if (!text.starts_with("# ")) return sheet.cells(record);
  Cells cells;
  split_record(text.substr(2), sheet.separator(), cells);
  return cells;
}

class HeaderSearch {
 public:
  HeaderSearch(const Sheet& sheet, const TableHint& hint, Layout& layout)
      : sheet_(sheet),
        hint_(hint),
        layout_(layout),
        rows_(layout.rows),
        widths_(widths_of(sheet, rows_)) {
    const auto below_first = std::span(rows_).subspan(rows_.size() > 1 ? 1 : 0);
    labels_ = sheet.options().label_columns.value_or(
        count_word_columns(sheet, sheet.sample(below_first), widths_.usual));
    labels_ = std::min(labels_, std::max<std::size_t>(widths_.usual, 1) - 1);
  }

  void run() {
    const std::optional<bool> wanted = sheet_.options().header;
    if (const std::optional<std::size_t> above = header_above()) {
      if (wanted == false) return take_rows_from(*above);
      return take_worded_header(*above);
    }
    take_spoiled_rows();
    const std::size_t first = rows_[0];
    if (wanted == true && first > 0 && is_long_header(first - 1))
      return take_long_header(first - 1);
    if (wanted ? *wanted
               : has_words_over_costs(first) || is_hinted(first) ||
                     is_numeric_header(sheet_, rows_, labels_)) {
      rows_.erase(rows_.begin());
      return take_header(first);
    }
    if (const std::optional<std::size_t> comment = commented_header(); comment && wanted != false)
      return take_header(*comment);
    if (wanted != false && first > 0 && is_long_header(first - 1))
      return take_long_header(first - 1);
    refuse_misfit_above(first);
    layout_.width = std::min(widths_.first_cells, widths_.greatest);
  }

 private:
  bool has_words_over_costs(std::size_t record) const {
    const Cells cells = names_in(sheet_, record);
    const std::size_t width = filled_width(cells);
    if (width + 1 < widths_.usual || width > widths_.most_cells) return false;
    const std::size_t skipped = labels_ - (cells.size() < widths_.usual && labels_ > 0 ? 1 : 0);
    const std::size_t end = std::min(cells.size(), std::max(width, widths_.usual));
    std::size_t words = 0;
    std::size_t others = 0;
    for (std::size_t at = skipped; at < end; ++at) {
      // A blank in front is the header of an index.
      const bool is_corner = at == 0 && is_blank(cells[at]);
      if (!is_corner) ++(sheet_.kind(cells[at]) == CellKind::word ? words : others);
    }
    return words > others;
  }

  bool is_hinted(std::size_t record) const {
    if (rows_.size() < 2) return false;
    if (hint_.needs_header || hint_.names.empty()) return hint_.needs_header;
    std::set<std::string> texts;
    for (const std::string_view cell : sheet_.cells(record)) texts.insert(text_of(cell));
    return std::ranges::all_of(hint_.names, [&](const auto& name) { return texts.contains(name); });
  }

  std::optional<std::size_t> header_above() const {
    for (std::size_t record = rows_[0]; record-- > 0;) {
      if (sheet_.is_comment(record) || !has_words_over_costs(record)) continue;
      // A row that lost a separator is one cell short too.
      const bool is_short = sheet_.shape(record).cells < widths_.usual;
      if (is_short && record > 0 && !sheet_.is_comment(record - 1) &&
          !may_lie_below_header(record) && has_words_over_costs(record - 1))
        continue;
      // A title can be as wide as R's header of a single column.
      const bool is_lone_word = sheet_.shape(record).cells == 1 && widths_.usual == 2;
      if (!is_lone_word || has_row_names()) return record;
    }
    return std::nullopt;
  }

  std::optional<std::size_t> commented_header() const {
    if (rows_[0] == 0) return std::nullopt;
    const std::size_t record = rows_[0] - 1;
    if (!sheet_.is_comment(record) || !has_words_over_costs(record)) return std::nullopt;
    if (filled_width(names_in(sheet_, record)) < widths_.usual) return std::nullopt;
    return record;
  }

  /// The first column holds words, or distinct whole numbers.
  bool has_row_names() const {
    if (labels_ > 0 || is_word(sheet_.cell(rows_[0], 0))) return true;
    std::set<double> seen;
    return std::ranges::all_of(sheet_.sample(rows_), [&](std::size_t row) {
      const double number = parse_number(sheet_.cell(row, 0)).value_or(-1);
      return number >= 0 && number == std::floor(number) && seen.insert(number).second;
    });
  }

  /// Units, and never a row of spoiled costs.
  bool may_lie_below_header(std::size_t record) const {
    const Cells cells = sheet_.cells(record);
    return std::ranges::none_of(cells, [](std::string_view cell) {
      return text_of(cell).find_first_of("0123456789") == 0;
    });
  }

  /// Units for only some of the columns.
  bool is_sparse_units(std::size_t record) const {
    const Shape shape = sheet_.shape(record);
    return shape.width > labels_ && shape.cells >= widths_.usual && shape.filled() == shape.words &&
           may_lie_below_header(record);
  }

  /// Names differ from each other, which units and groups seldom do, and are not in brackets.
  std::size_t count_names(std::size_t record) const {
    std::set<std::string> names;
    for (const std::string_view cell : sheet_.cells(record)) {
      const std::string name = text_of(cell);
      if (!name.empty() && name[0] != '(' && name[0] != '[') names.insert(name);
    }
    return names.size();
  }

  /// A scenario whose costs are all words, as against names or units, below a line of names.
  bool is_spoiled_row(std::size_t record) const {
    if (count_names(record - 1) < count_names(record)) return false;
    if (!may_lie_below_header(record)) return true;
    const std::size_t most_names = std::max(count_names(record - 1), sheet_.shape(record).filled());
    if (labels_ == 0 || count_names(record) == most_names) return false;
    const std::string label = lower_case(text_of(sheet_.cell(record, 0)));
    const bool is_like_the_others = has_digit(label) == has_digit(sheet_.cell(rows_[0], 0));
    return is_like_the_others && !label.empty() && label[0] != '(' && label[0] != '[' &&
           !label.starts_with("unit");
  }

  /// `last` is the lowest of what may be several lines of names, groups and units.
  void take_worded_header(std::size_t last) {
    std::size_t top = last;
    while (top > 0 && !sheet_.follows_empty_line(top) && !sheet_.is_comment(top - 1) &&
           has_words_over_costs(top - 1) &&
           sheet_.shape(top - 1).cells + 1 >= sheet_.shape(last).cells &&
           sheet_.shape(top - 1).cells <= sheet_.shape(last).cells) {
      --top;
    }
    std::size_t header = last;
    while (top < last && is_spoiled_row(last)) header = --last;
    for (std::size_t record = last; record > top && may_lie_below_header(record); --record) {
      if (count_names(record - 1) > count_names(header)) header = record - 1;
    }
    if (last + 1 < rows_[0] && is_sparse_units(last + 1) && !is_spoiled_row(last + 1)) ++last;
    if (header < last) layout_.words_below_header = last;
    // Below several lines of names, pandas gives the name of its index a line of its own.
    const bool has_index_name = top < last && last + 1 < rows_[0] &&
                                sheet_.shape(last + 1).width == 1 && may_lie_below_header(last + 1);
    add_rows_from(last + (has_index_name ? 2 : 1));
    take_header(header);
  }

  void take_header(std::size_t record) {
    if (rows_.empty()) sheet_.fail("there is a header, but no row of costs");
    const Widths below = widths_of(sheet_, rows_);
    Cells cells = names_in(sheet_, record);
    const std::size_t width = filled_width(cells);
    if (width + 1 == below.usual && cells.size() + 1 == below.first_cells) {
      if (!has_row_names())
        sheet_.fail_as_ragged(rows_[0], record,
                              "; if the first cell is a label, pass --label-columns 1");
      cells.insert(cells.begin(), "");
    }
    set_header(record, cells, std::min(cells.size(), std::max(filled_width(cells), below.usual)));
  }

  void set_header(std::size_t record, const Cells& cells, std::size_t width) {
    layout_.header = record;
    layout_.width = width;
    layout_.header_cells.assign(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(width));
  }

  /// Distinct names, of which the last have no cells below them. It must be plain that the rows do
  /// not lack their first.
  bool is_long_header(std::size_t record) const {
    const Shape shape = sheet_.shape(record);
    if (sheet_.separator() == ' ' || sheet_.is_comment(record) ||
        sheet_.follows_empty_line(record + 1))
      return false;
    const bool lacks_labels = is_label_name(text_of(sheet_.cell(record, 0))) && !has_row_names();
    return shape.width > widths_.most_cells && widths_.most_cells > 1 && rows_.size() > 1 &&
           shape.words == shape.width && count_names(record) == shape.width && !lacks_labels;
  }

  void take_long_header(std::size_t record) {
    const Cells cells = sheet_.cells(record);
    set_header(record, cells, std::min(widths_.first_cells, widths_.greatest));
    sheet_.warn(sheet_.place(record), "left out the names from " +
                                          in_quotes(text_of(cells[layout_.width])) +
                                          " on, which have no cells below them");
  }

  void add_rows_from(std::size_t first) {
    std::vector<std::size_t> added;
    for (std::size_t record = first; record < rows_[0]; ++record) {
      if (sheet_.is_row(record, rows_[0])) added.push_back(record);
    }
    rows_.insert(rows_.begin(), added.begin(), added.end());
  }

  void take_rows_from(std::size_t first) {
    add_rows_from(first);
    layout_.width = widths_.usual;
  }

  /// Rows without a single cost, directly above the first that has one, belong to the table.
  void take_spoiled_rows() {
    std::size_t first = sheet_.options().first_line > 0 ? 0 : rows_[0];
    for (; first > 0 && sheet_.is_row(first - 1, rows_[0]); --first) {
      const Shape shape = sheet_.shape(first - 1);
      const bool has_only_labels = shape.width <= labels_ && !sheet_.follows_empty_line(first);
      const bool has_values =
          shape.marks > 0 || (shape.numbers > 0 && shape.width == widths_.usual);
      if (shape.cells < widths_.usual || !(has_values || has_only_labels)) break;
    }
    add_rows_from(first);
  }

  /// Several cells directly above the costs are a header of the wrong width, not a title.
  void refuse_misfit_above(std::size_t first) const {
    if (first == 0 || sheet_.follows_empty_line(first) || sheet_.is_comment(first - 1)) return;
    if (sheet_.shape(first - 1).filled() < 2) return;
    sheet_.fail_as_ragged(
        first, first - 1,
        "; if that is a title, pass --first-line " + std::to_string(sheet_.line(first)));
  }

  const Sheet& sheet_;
  const TableHint& hint_;
  Layout& layout_;
  std::vector<std::size_t>& rows_;
  Widths widths_;
  /// A first estimate, from words alone.
  std::size_t labels_ = 0;
};

}  // namespace

void find_header(const Sheet& sheet, const TableHint& hint, Layout& layout) {
  HeaderSearch(sheet, hint, layout).run();
}

}  // namespace suffice::internal
