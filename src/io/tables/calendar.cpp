#include "io/tables/calendar.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "core/text.hpp"
#include "io/numbers.hpp"

namespace suffice::internal {
namespace {

struct WholeRange {
  double least;
  double most;

  bool operator==(const WholeRange&) const = default;
};

constexpr WholeRange any_year{0, 9999};
constexpr WholeRange modern_year{1900, 2100};
constexpr WholeRange any_month{1, 12};
constexpr WholeRange any_day{0, 100'000};
constexpr WholeRange any_hour{0, 1'000'000};
/// 202403, perhaps with its day and hour, or a Unix time.
constexpr WholeRange any_moment{190001, 1e15};

std::optional<WholeRange> range_for(std::string_view name) {
  static const std::map<std::string_view, WholeRange> ranges{
      {"date", any_moment},     {"time", any_moment},
      {"datetime", any_moment}, {"timestamp", any_moment},
      {"year", any_year},       {"yr", any_year},
      {"jahr", any_year},       {"quarter", {1, 4}},
      {"month", any_month},     {"mo", any_month},
      {"monat", any_month},     {"week", {0, 10'000}},
      {"weekday", {0, 7}},      {"dayofweek", {0, 7}},
      {"day", any_day},         {"dy", any_day},
      {"tag", any_day},         {"doy", {0, 366}},
      {"dayofyear", {0, 366}},  {"hour", any_hour},
      {"hr", any_hour},         {"stunde", any_hour},
      {"hourending", {1, 25}},  {"he", {1, 25}},
      {"period", any_hour},     {"interval", any_hour},
      {"minute", {0, 60}},      {"settlementperiod", {1, 50}}};
  std::string word = lower_case(name);
  std::erase_if(word, [](char letter) { return letter == ' ' || letter == '_'; });
  const auto found = ranges.find(word);
  return found == ranges.end() ? std::nullopt : std::optional(found->second);
}

/// The column's first cells, or none unless all are whole numbers in the range.
std::vector<double> whole_numbers_in(const Sheet& sheet, const Layout& layout, std::size_t column,
                                     WholeRange range) {
  std::vector<double> numbers;
  for (const std::size_t row : sheet.sample(layout.rows)) {
    const std::string_view cell = sheet.cell(row, column);
    const double number = parse_number(cell).value_or(-1);
    const bool fits = number >= range.least && number <= range.most && number == std::floor(number);
    if (!fits || is_marked_as_cost(cell)) return {};
    numbers.push_back(number);
  }
  return numbers;
}

/// They mostly stay or go on by one, or are years or dates in order. A cost called "day" is
/// neither.
bool move_like_time(const std::vector<double>& numbers) {
  std::size_t small_steps = 0;
  for (std::size_t at = 1; at < numbers.size(); ++at)
    small_steps += numbers[at] == numbers[at - 1] || numbers[at] == numbers[at - 1] + 1 ? 1 : 0;
  return numbers.size() > 1 &&
         (2 * small_steps >= numbers.size() ||
          (numbers[0] >= modern_year.least && std::ranges::is_sorted(numbers)));
}

/// A year, a month and so on, as far as is needed to put the rows in order.
std::size_t count_nameless_parts(const Sheet& sheet, const Layout& layout, std::size_t first) {
  constexpr auto parts =
      std::to_array<WholeRange>({modern_year, any_month, {1, 31}, {0, 288}, {0, 60}});
  std::vector<std::vector<double>> dates(sheet.sample(layout.rows).size());
  if (dates.size() < 3) return 0;
  std::size_t count = 0;
  for (; count < parts.size() && first + count + 1 < layout.width; ++count) {
    if (count > 1 && std::ranges::adjacent_find(dates) == dates.end()) break;
    const std::vector<double> numbers =
        whole_numbers_in(sheet, layout, first + count, parts[count]);
    for (std::size_t at = 0; at < numbers.size(); ++at) dates[at].push_back(numbers[at]);
    if (numbers.empty() || !std::ranges::is_sorted(dates)) break;
  }
  return count > 1 ? count : 0;
}

}  // namespace

bool is_calendar_column(const Sheet& sheet, const Layout& layout, std::size_t column) {
  const std::optional<WholeRange> range = range_for(layout.name_of(column));
  return range && !whole_numbers_in(sheet, layout, column, *range).empty();
}

bool tell_time(const Sheet& sheet, const Layout& layout, std::span<const std::size_t> columns) {
  return std::ranges::any_of(columns, [&](std::size_t column) {
    const bool is_year = range_for(layout.name_of(column)) == any_year &&
                         !whole_numbers_in(sheet, layout, column, modern_year).empty();
    return (is_year && columns.size() > 1) ||
           move_like_time(whole_numbers_in(sheet, layout, column, {0, any_moment.most}));
  });
}

std::size_t count_calendar_columns(const Sheet& sheet, const Layout& layout, std::size_t first) {
  if (!layout.header) return count_nameless_parts(sheet, layout, first);
  std::vector<std::size_t> columns;
  std::size_t end = first;
  while (end + 1 < layout.width && is_calendar_column(sheet, layout, end)) columns.push_back(end++);
  return tell_time(sheet, layout, columns) ? columns.size() : 0;
}

}  // namespace suffice::internal
