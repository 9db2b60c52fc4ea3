#include "io/tables/column_choice.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>
#include <optional>

#include "core/spelling.hpp"
#include "core/text.hpp"
#include "io/delimited.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

using Columns = std::vector<std::size_t>;

class ColumnFinder {
 public:
  ColumnFinder(std::span<const std::string> names, std::size_t count, bool by_number)
      : names_(names), count_(count), by_number_(by_number) {}

  /// Empty if the item stands for none.
  Columns find(std::string_view item) const {
    Columns found;
    for (std::size_t at = 0; at < names_.size(); ++at) {
      if (names_[at] == item) found.push_back(at);
    }
    if (!found.empty()) return found;
    if (const std::optional<std::size_t> column = single(item)) return {*column};
    for (const std::string_view mark : {"..", "-"}) {
      const std::size_t at = item.find(mark);
      if (at == item.npos || at == 0) continue;
      const std::string_view end = item.substr(at + mark.size());
      const std::optional<std::size_t> first = single(item.substr(0, at));
      const std::optional<std::size_t> last = end.empty() ? count_ - 1 : single(end);
      if (!first || !last || *last < *first) continue;
      found.resize(*last - *first + 1);
      std::iota(found.begin(), found.end(), *first);
      return found;
    }
    for (std::size_t at = 0; at < names_.size(); ++at) {
      if (fits_pattern(item, names_[at])) found.push_back(at);
    }
    return found;
  }

  bool is_name(std::string_view item) const { return std::ranges::count(names_, item) > 0; }

  [[noreturn]] void fail(std::string_view item) const {
    const bool is_numeric = by_number_ && item.find_first_not_of("0123456789.-") == item.npos;
    throw InputError("--columns: there is no column " + in_quotes(item) +
                     (is_numeric || names_.empty()
                          ? "; they are numbered from 1 to " + std::to_string(count_)
                          : suggestion(item, names_)));
  }

 private:
  std::optional<std::size_t> single(std::string_view item) const {
    const auto named = std::ranges::find(names_, item);
    if (named != names_.end()) return named - names_.begin();
    std::size_t number = 0;
    const char* const end = item.data() + item.size();
    if (!by_number_ || std::from_chars(end - item.size(), end, number).ptr != end)
      return std::nullopt;
    return number >= 1 && number <= count_ ? std::optional(number - 1) : std::nullopt;
  }

  std::span<const std::string> names_;
  std::size_t count_;
  bool by_number_;
};

/// Each entry may be a list with commas, unless it is a name that has one.
std::vector<std::string> items_of(std::span<const std::string> list, const ColumnFinder& finder) {
  std::vector<std::string> items;
  for (const std::string& entry : list) {
    if (finder.is_name(entry) || (entry.starts_with('!') && finder.is_name(entry.substr(1)))) {
      items.push_back(entry);
      continue;
    }
    Cells cells;
    split_record(entry, ',', cells);
    for (const std::string_view cell : cells) items.push_back(text_of(cell));
  }
  return items;
}

}  // namespace

Columns internal::choose_columns(std::span<const std::string> list,
                                 std::span<const std::string> names, std::size_t count,
                                 std::size_t labels, bool by_number) {
  const ColumnFinder finder(names, count, by_number);
  Columns wanted;
  std::vector<bool> is_out(count);
  for (const std::string_view item : items_of(list, finder)) {
    const bool excludes =
        (item.starts_with('!') || (by_number && item.starts_with('-'))) && !finder.is_name(item);
    const Columns found = finder.find(item.substr(excludes ? 1 : 0));
    if (found.empty()) finder.fail(item.substr(excludes ? 1 : 0));
    for (const std::size_t column : found) {
      if (excludes) is_out[column] = true;
      if (!excludes) wanted.push_back(column);
    }
  }
  if (wanted.empty()) {
    wanted.resize(count);
    std::iota(wanted.begin(), wanted.end(), 0);
  }
  Columns chosen;
  for (const std::size_t column : wanted) {
    if (column >= labels && !is_out[column]) chosen.push_back(column);
    is_out[column] = true;
  }
  if (chosen.empty()) throw InputError("--columns leaves no column of costs");
  return chosen;
}

bool internal::picks_columns(std::span<const std::string> list) {
  return std::ranges::any_of(items_of(list, {{}, 0, true}), [](const std::string& item) {
    return !item.starts_with('!') && !item.starts_with('-');
  });
}

Columns front_end::chosen_columns(const std::vector<std::string>& names,
                                  const ReadOptions& options) {
  return choose_columns(options.columns, names, names.size(), 0, false);
}

std::string internal::excluding(std::span<const std::size_t> columns) {
  std::string list;
  for (std::size_t first = 0, last = 0; first < columns.size(); first = ++last) {
    while (last + 1 < columns.size() && columns[last + 1] == columns[last] + 1) ++last;
    list += (first == 0 ? "!" : ",!") + std::to_string(columns[first] + 1);
    if (last > first) list += "-" + std::to_string(columns[last] + 1);
  }
  return "'" + list + "'";
}

}  // namespace suffice
