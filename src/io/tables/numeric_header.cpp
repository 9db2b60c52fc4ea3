#include "io/tables/numeric_header.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/text.hpp"
#include "io/numbers.hpp"
#include "io/tables/sequences.hpp"

namespace suffice {
namespace {

bool has_digit(std::string_view cell) { return cell.find_first_of("0123456789") != cell.npos; }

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
    return starts_at_zero || (are_in_order && (!corner.empty() || names.size() > 2)) ||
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

}  // namespace

bool is_numeric_header(const Sheet& sheet, std::span<const std::size_t> rows, std::size_t labels) {
  if (rows.size() < 2) return false;
  Cells first = sheet.cells(rows[0]);
  first.resize(filled_width(first));
  if (first.size() < 2) return false;
  const std::span<const std::size_t> below = rows.subspan(1);
  if (has_corner(sheet, first, below, labels)) return true;

  // R's header is one cell short, and in quotes.
  const auto is_quoted = [](std::string_view cell) { return trim(cell).starts_with('"'); };
  const Cells second = sheet.cells(below[0]);
  if (std::ranges::all_of(first, is_quoted) && !is_quoted(second.back()) &&
      !is_blank(second.back()) && are_distinct_numbers(first))
    return true;

  const auto names = std::span(first).subspan(std::min(labels, first.size()));
  if (names.size() < 2 || !are_whole(names) || !are_distinct_numbers(names)) return false;
  const Costs costs = costs_in(sheet, below, labels);
  const bool are_measured = 10 * costs.fractions >= 8 * costs.count && names.size() > 2;
  const bool is_in_order = is_sequence(series_of(names));
  const bool is_from_zero = is_in_order && text_of(names[0]) == "0";
  const bool are_far_off = std::ranges::all_of(names, [&](std::string_view cell) {
    return parse_number(cell).value_or(0) > std::max(100 * costs.largest, 1000.0);
  });
  const bool is_long = below.size() >= many;
  const bool is_header =
      labels == 0 &&
      ((is_from_zero && (are_measured || (names.size() > 4 &&
                                          2 * (costs.large + costs.fractions) > costs.count))) ||
       (is_in_order && names.size() >= many && 2 * (costs.large + costs.fractions) > costs.count) ||
       (are_measured && is_long && (is_in_order || are_far_off)));
  if (is_header && !is_from_zero) {
    sheet.warn(sheet.place(rows[0]),
               "read these numbers as a header; if they are costs, pass --no-header");
  } else if (!is_header && is_long &&
             (are_measured || (is_in_order && (is_from_zero || names.size() > 2)))) {
    sheet.warn(sheet.place(rows[0]),
               "read these numbers as costs; if they are a header, pass --header");
  }
  return is_header;
}

}  // namespace suffice
