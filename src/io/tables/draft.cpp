#include "io/tables/draft.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/text.hpp"
#include "io/numbers.hpp"
#include "io/tables/column_choice.hpp"
#include "io/tables/periods.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

bool is_gap(double value) { return std::isnan(value); }

void mark_missing(std::vector<double>& values, const ReadOptions& options) {
  for (const std::string& mark : options.missing) {
    if (const std::optional<double> number = parse_any_amount(mark))
      std::ranges::replace(values, *number, std::numeric_limits<double>::quiet_NaN());
  }
}

std::vector<std::size_t> rows_without_gaps(std::span<const double> values, std::size_t columns) {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < values.size() / columns; ++row) {
    if (std::ranges::none_of(values.subspan(row * columns, columns), is_gap)) rows.push_back(row);
  }
  return rows;
}

/// Which columns lack how many values, and what can be done.
std::string describe_gaps(const Draft& draft, std::size_t incomplete) {
  constexpr std::size_t most_named = 20;
  const std::size_t columns = draft.sources.size();
  const std::size_t rows = draft.values.size() / columns;
  std::vector<std::size_t> counts(columns);
  for (std::size_t at = 0; at < draft.values.size(); ++at) {
    if (is_gap(draft.values[at])) ++counts[at % columns];
  }
  std::vector<std::size_t> gappy;
  std::vector<std::size_t> mostly_missing;
  for (std::size_t column = 0; column < columns; ++column) {
    if (counts[column] > 0) gappy.push_back(column);
    const std::size_t source = draft.sources[column];
    if (2 * counts[column] > rows && (mostly_missing.empty() || mostly_missing.back() != source))
      mostly_missing.push_back(source);
  }
  std::ranges::stable_sort(gappy, std::greater{},
                           [&](std::size_t column) { return counts[column]; });
  std::ranges::sort(mostly_missing);

  std::string text =
      "values are missing in " + grouped(incomplete) + " of " + count_of(rows, "scenario") + ": ";
  text += listing(gappy, most_named, [&](std::size_t column) {
    return grouped(counts[column]) + " in " +
           (draft.names.empty() ? "column " + std::to_string(draft.sources[column] + 1)
                                : in_quotes(draft.names[column]));
  });
  const auto stays = [&](std::size_t source) {
    return !std::ranges::binary_search(mostly_missing, source);
  };
  const bool can_exclude = !mostly_missing.empty() && std::ranges::any_of(draft.sources, stays);
  if (can_exclude)
    text +=
        "; --columns " + excluding(mostly_missing) + " leaves out those that are mostly missing";
  if (can_exclude || incomplete < rows) text += "; --drop-incomplete drops incomplete scenarios";
  return text;
}

}  // namespace

std::vector<double> internal::transposed(const std::vector<double>& values, std::size_t columns) {
  const std::size_t rows = values.size() / columns;
  std::vector<double> result(values.size());
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < columns; ++column)
      result[column * rows + row] = values[row * columns + column];
  }
  return result;
}

Table internal::complete_table(Draft draft, const std::string& file, const Places& places,
                               const ReadOptions& options) {
  std::vector<double>& values = draft.values;
  mark_missing(values, options);
  const std::size_t period = options.period;
  std::vector<std::size_t> starts;
  if (period > 0) starts = join_periods(draft, file, places.of_row, options);
  const auto place_of = [&](std::size_t row, std::size_t column) {
    return period == 0 ? places.of_cell(row, column)
                       : places.of_cell(starts[row] + column % period, column / period);
  };
  const std::size_t columns = draft.sources.size();
  const std::size_t rows = values.size() / columns;
  const bool is_whole = !draft.may_have_gaps && options.missing.empty();
  const std::size_t first_gap =
      is_whole ? values.size() : std::ranges::find_if(values, is_gap) - values.begin();
  const auto finished = [&]() -> Table {
    return {columns, std::move(values), std::move(draft.names), std::move(draft.labels),
            std::move(draft.numbers)};
  };
  if (first_gap == values.size()) return finished();

  const auto row_at = [&](std::size_t row) {
    return std::span(values).subspan(row * columns, columns);
  };
  std::vector<std::size_t> complete = rows_without_gaps(values, columns);
  const std::size_t incomplete = rows - complete.size();
  if (!options.drop_incomplete || complete.empty())
    throw InputError(place_of(first_gap / columns, first_gap % columns) + ": " +
                     describe_gaps(draft, incomplete));

  for (std::size_t row = first_gap / columns; row < complete.size(); ++row) {
    std::ranges::copy(row_at(complete[row]), row_at(row).begin());
    if (!draft.labels.empty()) draft.labels[row] = std::move(draft.labels[complete[row]]);
  }
  values.resize(complete.size() * columns);
  if (!draft.labels.empty()) draft.labels.resize(complete.size());
  if (options.warn)
    options.warn(file + ": dropped " +
                 count_of(incomplete, period > 0 ? "incomplete period" : "incomplete row") +
                 " of " + grouped(rows));
  for (std::size_t& row : complete) row = period > 0 ? draft.numbers[row] : row;
  draft.numbers = std::move(complete);
  return finished();
}

std::vector<std::size_t> front_end::complete_rows(std::span<const double> values,
                                                  std::size_t columns, const ReadOptions& options) {
  std::vector<double> marked(values.begin(), values.end());
  mark_missing(marked, options);
  return rows_without_gaps(marked, columns);
}

}  // namespace suffice
