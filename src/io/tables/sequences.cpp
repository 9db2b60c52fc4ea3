#include "io/tables/sequences.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <optional>

#include "core/text.hpp"
#include "io/cells.hpp"
#include "io/numbers.hpp"

namespace suffice::internal {
namespace {

/// A number's place on some scale, if it has one.
using Position = std::optional<long>;

Position whole(double number) {
  if (!(number >= 0 && number < 1e15) || std::abs(number - std::round(number)) > 1e-7) return {};
  return std::lround(number);
}

Position month(double number) {
  const long digits = whole(number < 3000 ? 100 * number : number).value_or(0);
  if (digits < 150001 || digits > 250000 || digits % 100 < 1 || digits % 100 > 12) return {};
  return digits / 100 * 12 + digits % 100;
}

Position day(double number) {
  const long digits = whole(number).value_or(0);
  if (digits < 15000101 || digits > 25000000) return {};
  const auto date = std::chrono::year(static_cast<int>(digits / 10000)) /
                    static_cast<int>(digits / 100 % 100) / static_cast<int>(digits % 100);
  if (!date.ok()) return {};
  return std::chrono::sys_days(date).time_since_epoch().count();
}

/// A day followed by its hour, and perhaps minutes and seconds. Later times are further on.
Position moment(double number) {
  for (const double scale : {1e2, 1e4, 1e6}) {
    const Position date = whole(number) ? day(std::floor(number / scale)) : Position();
    const double time = std::fmod(number, scale) * 1e6 / scale;
    if (date && time <= 240000) return *date * 1'000'000 + std::lround(time);
  }
  return {};
}

/// In seconds or milliseconds, from 1985 to 2100.
Position unix_minute(double number) {
  const double seconds = number > 1e11 ? number / 1000 : number;
  return seconds > 5e8 && seconds < 4.1e9 ? whole(seconds / 60) : Position();
}

/// Every step on the scale is between `least` and `most`.
bool steps_within(const CellSeries& cells, Position (*scale)(double), long least, long most) {
  Position last;
  for (std::size_t at = 0; at < cells.count; ++at) {
    const std::string_view cell = cells.at(at);
    const std::optional<double> number = parse_any_amount(cell);
    const Position next = number && !is_marked_as_cost(cell) ? scale(*number) : Position();
    if (!next || (last && (*next - *last < least || *next - *last > most))) return false;
    last = next;
  }
  return true;
}

}  // namespace

bool counts_up(const CellSeries& cells) { return steps_within(cells, whole, 1, 1); }

bool rises(const CellSeries& cells) {
  return steps_within(cells, whole, 1, std::numeric_limits<long>::max());
}

bool is_sequence(const CellSeries& cells) {
  const auto runs = [&](Position (*scale)(double), long longest_step) {
    return steps_within(cells, scale, 1, longest_step) ||
           steps_within(cells, scale, -longest_step, -1);
  };
  constexpr long month_of_days = 31;
  return counts_up(cells) || runs(month, 1) || runs(day, month_of_days) ||
         runs(moment, month_of_days * 1'000'000) || runs(unix_minute, month_of_days * 24 * 60);
}

bool is_label_name(std::string_view name) {
  constexpr auto names = std::to_array<std::string_view>(
      {"date",     "datetime", "timestamp", "time",    "year",   "month", "week",
       "day",      "hour",     "period",    "datum",   "jahr",   "id",    "index",
       "scenario", "name",     "label",     "row",     "no",     "no.",   "nr",
       "nr.",      "#",        "sample",    "country", "region", "city",  "station",
       "item",     "product",  "supplier",  "asset",   "ticker"});
  const std::string word = lower_case(name);
  return std::ranges::count(names, word) > 0 || word.ends_with("_id") || word.ends_with(" id");
}

bool is_index_name(std::string_view name) {
  constexpr auto names = std::to_array<std::string_view>(
      {"",           "t",           "i",        "n",    "k",        "s",      "h",    "idx",
       "obs",        "observation", "step",     "run",  "trial",    "case",   "draw", "iteration",
       "simulation", "number",      "snapshot", "slot", "interval", "minute", "tag",  "stunde"});
  const std::string word = lower_case(name);
  const auto mentions = [&](std::string_view part) { return word.find(part) != word.npos; };
  return is_label_name(name) || std::ranges::count(names, word) > 0 ||
         std::ranges::any_of(std::array{"date", "timestep", "time step", "scenario", "index"},
                             mentions);
}

bool is_name_of_things(std::string_view name) {
  const std::string word = lower_case(name);
  const auto is_ending = [&](std::string_view ending) { return word.ends_with(ending); };
  return std::ranges::any_of(
      std::array{"_id", " id", "name", "ticker", "symbol", "asset", "node", "zone", "location",
                 "station", "sensor", "variable", "item"},
      is_ending);
}

}  // namespace suffice::internal
