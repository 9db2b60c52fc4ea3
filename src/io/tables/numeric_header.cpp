#include "io/tables/numeric_header.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/text.hpp"
#include "io/numbers.hpp"
#include "io/tables/sequences.hpp"

namespace suffice::internal {
namespace {

CellSeries series_of(std::span<const std::string_view> cells) {
  return {cells.size(), [cells](std::size_t at) { return cells[at]; }};
}

bool are_distinct_numbers(std::span<const std::string_view> cells) {
  std::set<std::string_view> seen;
  return std::ranges::all_of(cells, [&](std::string_view cell) {
    return !is_marked_as_cost(cell) && !is_blank(cell) && seen.insert(trim(cell)).second;
  });
}

bool are_whole(std::span<const std::string_view> cells) {
  return std::ranges::all_of(cells, [](std::string_view cell) {
    return text_of(cell).find_first_not_of("0123456789") == std::string::npos;
  });
}

/// The costs below a would-be header.
struct Costs {
  std::size_t count = 0;
  std::size_t fractions = 0;
  /// Beyond the numbers of the columns.
  std::size_t large = 0;
  std::size_t like_years = 0;
  double largest = 0;
};

Costs costs_in(const Sheet& sheet, std::span<const std::size_t> rows, std::size_t labels) {
  Costs costs;
  for (const std::size_t row : sheet.sample(rows)) {
    const Cells cells = sheet.cells(row);
    for (std::size_t at = labels; at < cells.size(); ++at) {
      const std::optional<double> value = parse_any_amount(cells[at]);
      if (!value) continue;
      ++costs.count;
      if (!are_whole({&cells[at], 1})) ++costs.fractions;
      if (*value > static_cast<double>(cells.size())) ++costs.large;
      if (*value > 1500 && *value < 2500) ++costs.like_years;
      costs.largest = std::max(costs.largest, std::abs(*value));
    }
  }
  return costs;
}

/// The cell above the labels is not one of them, as in ",2019,2020" or "date,1,2".
bool has_corner(const Sheet& sheet, const Cells& first, std::span<const std::size_t> below,
                std::size_t labels) {
  const std::string corner = text_of(first[0]);
  const auto names =
      std::span(first).subspan(std::min(first.size(), std::max<std::size_t>(labels, 1)));
  if (names.empty() || !are_distinct_numbers(names)) return false;
  if (!is_blank(first[0]) &&
      (sheet.kind(first[0]) != CellKind::word || is_damaged_number(first[0])))
    return false;
  const CellSeries index{below.size(), [&](std::size_t at) { return sheet.cell(below[at], 0); }};
  const bool are_in_order = names.size() > 1 && is_sequence(series_of(names));
  if (labels == 0) {
    const bool starts_at_zero = text_of(names[0]) == "0" && counts_up(series_of(names));
    return starts_at_zero ||
           (are_in_order &&
            (!corner.empty() || names.size() > 2 || text_of(names[0]).size() > 3)) ||
           (is_sequence(index) &&
            (below.size() >= many ||
             (below.size() > 1 && (are_whole(names) || is_label_name(corner)))));
  }
  const auto sample = sheet.sample(below);
  const auto all_labels = [&](const auto& test) {
    return std::ranges::all_of(sample,
                               [&](std::size_t row) { return test(text_of(sheet.cell(row, 0))); });
  };
  if (is_blank(first[0]))
    return are_in_order ||
           (are_whole(names) && all_labels([](const auto& label) { return !label.empty(); })) ||
           (below.size() >= many && all_labels(has_digit));
  if (has_digit(corner) && all_labels(has_digit)) return false;
  const auto is_date = [](const std::string& label) {
    return std::ranges::count_if(label, [](char letter) { return has_digit({&letter, 1}); }) >= 5;
  };
  const auto is_other_word = [](const std::string& label) { return !is_label_name(label); };
  return (is_label_name(corner) && all_labels(is_other_word)) ||
         (are_whole(names) && all_labels(is_date)) || (are_in_order && names.size() >= many);
}

/// R quotes its header, and leaves out the cell above its row names. So does pandas between spaces.
bool is_set_off(const Cells& first, const Cells& second, std::size_t labels) {
  const auto is_quoted = [](std::string_view cell) { return trim(cell).starts_with('"'); };
  if (!are_distinct_numbers(first)) return false;
  if (std::ranges::all_of(first, is_quoted) && !is_quoted(second.back()) &&
      !is_blank(second.back()))
    return true;
  const bool is_numbered = text_of(first[0]) == "0" && counts_up(series_of(first));
  return first.size() + 1 == filled_width(second) && !is_word(first[0]) && are_whole(first) &&
         (labels > 0 || is_numbered);
}

enum class Reading { costs, likely_costs, likely_header, header };

/// For distinct whole numbers with nothing beside them to tell by.
Reading judge(std::span<const std::string_view> names, const Costs& costs, bool has_many_rows,
              bool has_labels) {
  const auto all_lie_within = [&](double low, double high) {
    return std::ranges::all_of(names, [&](std::string_view cell) {
      const double number = parse_number(cell).value_or(0);
      return number > low && number < high;
    });
  };
  const bool is_in_order = is_sequence(series_of(names));
  const bool are_measured = 10 * costs.fractions >= 8 * costs.count && names.size() > 2;
  const bool are_unlike = 2 * (costs.large + costs.fractions) > costs.count;
  if (is_in_order && text_of(names[0]) == "0" && !has_labels) {
    // pandas' own numbers, above costs or above the zeros and ones of decisions.
    if (are_measured || (names.size() > 4 && are_unlike)) return Reading::header;
    if (names.size() > 2 && costs.largest <= 1) return Reading::likely_header;
    const bool are_all_fractions = costs.fractions == costs.count;
    if (are_all_fractions && has_many_rows) return Reading::likely_header;
    return names.size() > 2 || has_many_rows || are_all_fractions ? Reading::likely_costs
                                                                  : Reading::costs;
  }
  const bool are_years =
      is_in_order && all_lie_within(1900, 2100) && 2 * costs.like_years < costs.count;
  const bool are_far_off = all_lie_within(std::max(100 * costs.largest, 1000.0), 1e15);
  if (are_years || (is_in_order && names.size() >= many && are_unlike) ||
      (are_measured && has_many_rows && (is_in_order || are_far_off)))
    return Reading::likely_header;
  const bool is_suspect = (are_measured && (has_many_rows || are_far_off)) ||
                          (is_in_order && names.size() > 2 && has_many_rows);
  return is_suspect ? Reading::likely_costs : Reading::costs;
}

}  // namespace

bool is_numeric_header(const Sheet& sheet, std::span<const std::size_t> rows, std::size_t labels) {
  if (rows.size() < 2) return false;
  Cells first = sheet.cells(rows[0]);
  first.resize(filled_width(first));
  if (first.size() < 2) return false;
  const std::span<const std::size_t> below = rows.subspan(1);
  if (has_corner(sheet, first, below, labels) || is_set_off(first, sheet.cells(below[0]), labels))
    return true;

  const auto names = std::span(first).subspan(std::min(labels, first.size()));
  if (names.size() < 2 || !are_whole(names) || !are_distinct_numbers(names)) return false;
  // A label like those below it is a scenario's.
  if (labels > 0 && has_digit(first[0]) && has_digit(sheet.cell(below[0], 0))) return false;
  const Reading reading =
      judge(names, costs_in(sheet, below, labels), below.size() >= many, labels > 0);
  if (reading == Reading::likely_header) {
    sheet.warn(sheet.place(rows[0]),
               "read these numbers as a header; if they are costs, pass --no-header");
  } else if (reading == Reading::likely_costs) {
    sheet.warn(sheet.place(rows[0]),
               "read these numbers as costs; if they are a header, pass --header");
  }
  return reading >= Reading::likely_header;
}

}  // namespace suffice::internal
