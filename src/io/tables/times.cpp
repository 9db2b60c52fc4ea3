#include "io/tables/times.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <optional>
#include <unordered_map>

#include "core/text.hpp"

namespace suffice::internal {
namespace {

constexpr long hour_seconds = 3600;
constexpr long day_seconds = 24 * hour_seconds;
constexpr long latest_unix_millisecond = 10'000'000'000'000;

/// The numbers in a label, up to its first time of day.
struct Fields {
  std::array<long, 6> numbers{};
  std::size_t count = 0;
  /// In seconds.
  std::optional<long> clock;

  void add(long number) {
    if (count < numbers.size()) numbers[count++] = number;
  }
};

bool is_figure(char letter) { return letter >= '0' && letter <= '9'; }
bool is_small_letter(char letter) { return letter >= 'a' && letter <= 'z'; }

std::string_view take_while(std::string_view& text, bool (*belongs)(char)) {
  const std::string_view run =
      text.substr(0, std::ranges::find_if_not(text, belongs) - text.begin());
  text.remove_prefix(run.size());
  return run;
}

long value_of_figures(std::string_view figures) {
  long value = 0;
  for (const char figure : figures.substr(0, 14)) value = 10 * value + (figure - '0');
  return value;
}

/// `rest` follows the hour: ":30:00 pm".
long clock_of(long hour, std::string_view rest) {
  long seconds = 0;
  for (const long unit : {60, 1}) {
    if (!rest.starts_with(':')) break;
    rest.remove_prefix(1);
    seconds += unit * (value_of_figures(take_while(rest, is_figure)) % 100);
  }
  rest = trim(rest);
  const std::string_view half = take_while(rest, is_small_letter);
  if (half == "am" || half == "pm") hour = hour % 12 + (half == "pm" ? 12 : 0);
  return hour % 100 * hour_seconds + seconds;
}

/// 2024033102 is a date and an hour. Returns whether it was packed like that.
bool add_figures(Fields& fields, std::string_view figures) {
  const bool is_packed = fields.count == 0 && figures.size() >= 6 && figures.size() % 2 == 0 &&
                         (figures.starts_with("19") || figures.starts_with("20"));
  fields.add(value_of_figures(figures.substr(0, is_packed ? 4 : figures.size())));
  for (std::size_t at = 4; is_packed && at < figures.size(); at += 2)
    fields.add(value_of_figures(figures.substr(at, 2)));
  return is_packed;
}

Fields fields_of(const std::string& label) {
  constexpr auto months = std::to_array<std::string_view>(
      {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"});
  const std::string lower = lower_case(label);
  // An interval is known by its start.
  std::string_view text = std::string_view(lower).substr(0, lower.find(" - "));
  Fields fields;
  bool is_packed = false;
  while (!text.empty() && !fields.clock) {
    if (const std::string_view word = take_while(text, is_small_letter); !word.empty()) {
      const auto* const month = std::ranges::find(months, word.substr(0, 3));
      if (month != months.end()) fields.add(month - months.begin() + 1);
    } else if (const std::string_view figures = take_while(text, is_figure); figures.empty()) {
      text.remove_prefix(1);
    } else if (is_packed && fields.count == 3 && (figures.size() == 4 || figures.size() == 6)) {
      const long seconds = value_of_figures(figures.substr(4));
      fields.clock = value_of_figures(figures.substr(0, 2)) * hour_seconds +
                     value_of_figures(figures.substr(2, 2)) * 60 + seconds;
    } else if (text.starts_with(':') && figures.size() <= 2) {
      fields.clock = clock_of(value_of_figures(figures), text);
    } else {
      is_packed = add_figures(fields, figures);
    }
  }
  return fields;
}

/// A way to read the first numbers as a day: by their places, where `absent` is none.
struct DateOrder {
  static constexpr std::size_t absent = 6;
  std::size_t used;
  std::size_t year = absent;
  std::size_t month = absent;
  std::size_t day = absent;
  long assumed_year = 2001;
  /// Months stand for days, so that they are equally long.
  bool counts_months = false;

  std::optional<long> day_of(const Fields& fields) const {
    if (fields.count < used) return std::nullopt;
    const auto at = [&](std::size_t place, long otherwise) {
      return place == absent ? otherwise : fields.numbers[place];
    };
    if (month == absent) return std::min(at(day, 0), latest_unix_millisecond);
    const long years = at(year, assumed_year) + (at(year, assumed_year) < 100 ? 2000 : 0);
    if (years < 1000 || years > 9999 || at(month, 1) > 12 || at(day, 1) > 31) return std::nullopt;
    const auto date = std::chrono::year(static_cast<int>(years)) / static_cast<int>(at(month, 1)) /
                      static_cast<int>(at(day, 1));
    if (!date.ok()) return std::nullopt;
    if (counts_months) return 12 * years + at(month, 1);
    return std::chrono::sys_days(date).time_since_epoch().count();
  }
};

constexpr auto date_orders = std::to_array<DateOrder>({
    {.used = 3, .year = 0, .month = 1, .day = 2},
    {.used = 3, .year = 2, .month = 1, .day = 0},
    {.used = 3, .year = 2, .month = 0, .day = 1},
    {.used = 3, .year = 0, .month = 1, .day = 2, .counts_months = true},
    {.used = 3, .year = 2, .month = 1, .day = 0, .counts_months = true},
    {.used = 3, .year = 2, .month = 0, .day = 1, .counts_months = true},
    {.used = 2, .year = 0, .month = 1, .counts_months = true},
    {.used = 2, .year = 1, .month = 0, .counts_months = true},
    {.used = 2, .month = 0, .day = 1},
    {.used = 2, .month = 0, .day = 1, .assumed_year = 2000},
    {.used = 0},
    {.used = 1, .day = 0},
});

template <class Number>
long commonest(std::size_t count, const Number& number_at) {
  std::unordered_map<long, std::size_t> counts;
  for (std::size_t at = 0; at < count; ++at) ++counts[number_at(at)];
  const auto rank = [](const auto& entry) {
    return std::tuple(entry.second, entry.first > 0, -std::abs(entry.first));
  };
  return counts.empty() ? 0 : std::ranges::max_element(counts, {}, rank)->first;
}

/// A day, and a second or a numbered slot in it.
struct Moment {
  long day = 0;
  long within = 0;
};

/// Hours 1 to 24, periods 1 to 288 or rows that only share a date: a day has as many slots as most
/// days do. One more, such as a 25th hour, repeats the last.
std::vector<long> by_slots(std::span<Moment> moments, bool are_numbered) {
  std::vector<std::pair<long, long>> ranges;
  for (std::size_t at = 0; at < moments.size(); ++at) {
    auto& [day, slot] = moments[at];
    const bool is_new_day = at == 0 || day != moments[at - 1].day;
    if (!are_numbered) slot = is_new_day ? 0 : moments[at - 1].within + 1;
    if (is_new_day) ranges.emplace_back(slot, slot);
    ranges.back() = {std::min(ranges.back().first, slot), std::max(ranges.back().second, slot)};
  }
  // The last day may be cut short.
  const std::size_t days = std::max<std::size_t>(ranges.size(), 2) - 1;
  const long first = commonest(ranges.size(), [&](std::size_t at) { return ranges[at].first; });
  const long last =
      std::max(first, commonest(days, [&](std::size_t at) { return ranges[at].second; }));
  const long slots = std::min(last - first + 1, day_seconds);
  std::vector<long> times;
  times.reserve(moments.size());
  for (const auto& [day, slot] : moments)
    times.push_back(day * slots + std::clamp(slot, first, last) - first);
  return times;
}

/// Where no date is a Saturday or Sunday, a Monday follows a Friday.
void skip_weekends(std::span<Moment> moments) {
  constexpr long to_a_monday = 3 + 7 * 100'000;
  const auto is_weekend = [](const Moment& moment) { return (moment.day + to_a_monday) % 7 > 4; };
  if (std::ranges::any_of(moments, is_weekend)) return;
  for (Moment& moment : moments)
    moment.day = (moment.day + to_a_monday) / 7 * 5 + (moment.day + to_a_monday) % 7;
}

/// Without dates, a day begins when the hour falls far.
void count_days(std::span<Moment> moments) {
  const auto [least, most] = std::ranges::minmax(moments, {}, &Moment::within);
  for (std::size_t at = 1; at < moments.size(); ++at) {
    const long fall = moments[at - 1].within - moments[at].within;
    moments[at].day = moments[at - 1].day + (2 * fall > most.within - least.within ? 1 : 0);
  }
}

/// Empty if most labels do not fit the order.
std::vector<long> times_in(std::span<const std::string> labels, const DateOrder& order) {
  std::vector<Moment> moments;
  std::size_t read = 0;
  std::size_t clocks = 0;
  std::size_t slots = 0;
  for (const std::string& label : labels) {
    const Fields fields = fields_of(label);
    const std::optional<long> day = order.day_of(fields);
    moments.push_back(moments.empty() ? Moment() : moments.back());
    if (!day || (fields.count == 0 && !fields.clock)) continue;
    ++read;
    const std::span rest = std::span(fields.numbers).first(fields.count).subspan(order.used);
    if (order.counts_months) {
      moments.back() = {*day};
    } else if (fields.clock || rest.size() > 1) {
      ++clocks;
      moments.back() = {*day, fields.clock.value_or(0)};
      if (!fields.clock) moments.back().within = rest[0] % 100 * hour_seconds + rest[1] % 100 * 60;
    } else {
      slots += rest.size();
      moments.back() = {*day, rest.empty() ? 0 : rest[0]};
    }
  }
  if (2 * read <= labels.size()) return {};
  if (order.used == 0) count_days(moments);
  if (order.used == 3 && !order.counts_months) skip_weekends(moments);
  // Rows that share a day are counted within it, which says nothing if there is just one day.
  const bool are_numbered =
      slots > 0 || order.counts_months || moments[0].day == moments.back().day;
  if (clocks == 0 || clocks < slots) return by_slots(moments, are_numbered);
  std::vector<long> times;
  times.reserve(moments.size());
  for (const auto& [day, second] : moments) times.push_back(day * day_seconds + second);
  return times;
}

/// How many steps are the usual one.
std::size_t regularity(std::span<const long> times) {
  const long step = usual_step(times);
  std::size_t count = 0;
  for (std::size_t at = 1; step != 0 && at < times.size(); ++at)
    count += times[at] - times[at - 1] == step ? 1 : 0;
  return count;
}

/// It leaves no more of a label's numbers than an hour, a minute and a second, or none before a
/// time of day.
bool explains(const DateOrder& order, const Fields& fields) {
  const std::size_t most_left = fields.clock ? 0 : (order.used == 3 ? 3 : 1);
  return !(order.counts_months && fields.count > order.used) &&
         fields.count <= order.used + most_left;
}

}  // namespace

long usual_step(std::span<const long> times, std::size_t apart) {
  return commonest(times.size() - std::min(apart, times.size()),
                   [&](std::size_t at) { return times[at + apart] - times[at]; });
}

std::vector<long> timeline(std::span<const std::string> labels) {
  constexpr std::size_t most_sampled = 10'000;
  const auto sample = labels.first(std::min(labels.size(), most_sampled));
  const DateOrder* best = nullptr;
  std::size_t most = (sample.size() - 1) / 2;
  const Fields typical = sample.empty() ? Fields() : fields_of(sample[sample.size() / 2]);
  for (const DateOrder& order : date_orders) {
    // A label that is a whole date is never read as less.
    if (best != nullptr && best->used == 3 && best->year == 0 && order.used < 3) break;
    if (!explains(order, typical)) continue;
    if (const std::size_t regular = regularity(times_in(sample, order)); regular > most) {
      most = regular;
      best = &order;
    }
  }
  return best == nullptr ? std::vector<long>() : times_in(labels, *best);
}

}  // namespace suffice::internal
