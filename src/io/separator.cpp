#include "io/separator.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/text.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

using Records = std::vector<std::string_view>;

bool is_number(std::string_view cell) { return kind_of(cell) == CellKind::number; }

Cells cells_at(char separator, std::string_view record) {
  Cells cells;
  split_record(record, separator, cells, 1000);
  return cells;
}

Records opening_of(const DelimitedText& text) {
  Records records;
  std::size_t bytes = 0;
  for (std::size_t at = 0; at < text.size() && records.size() < sampled_records; ++at) {
    if (is_comment(text.record(at))) continue;
    records.push_back(text.record(at).substr(0, sampled_bytes / 20));
    bytes += records.back().size();
    if (bytes > sampled_bytes) break;
  }
  if (records.empty()) records.push_back(text.record(0));
  return records;
}

/// How well a separator suits the records.
struct Fit {
  char separator;
  std::size_t split_records = 0;
  /// Records in which no other gives more of their text as numbers. A wrong one tears numbers
  /// apart, or leaves them joined.
  std::size_t votes = 0;
  /// Records that it leaves whole, though they end in a space and a number.
  std::size_t spaced_records = 0;
};

std::array<Fit, 4> fits_of(const Records& records) {
  std::array<Fit, 4> fits{{{'\t'}, {';'}, {','}, {'|'}}};
  for (const std::string_view record : records) {
    const Cells spaced = cells_at(' ', record);
    std::array<std::size_t, fits.size()> letters{};
    for (std::size_t at = 0; at < fits.size(); ++at) {
      const Cells cells = cells_at(fits[at].separator, record);
      if (cells.size() == 1) {
        if (spaced.size() > 1 && is_number(spaced.back())) ++fits[at].spaced_records;
        continue;
      }
      ++fits[at].split_records;
      for (const std::string_view cell : cells) letters[at] += is_number(cell) ? cell.size() : 0;
    }
    for (std::size_t at = 0; at < fits.size(); ++at) {
      if (letters[at] > 0 && letters[at] == std::ranges::max(letters)) ++fits[at].votes;
    }
  }
  return fits;
}

/// Whether the commas are inside numbers, as in "1,5 2,5", or in "1,5" below a single name.
bool are_commas_in_numbers(const Records& records, std::optional<char> decimal) {
  const auto has_comma = [](std::string_view text) { return text.find(',') != text.npos; };
  const auto ends_in_number = [](std::string_view record) {
    return is_number(cells_at(' ', record).back());
  };
  auto first = std::ranges::find_if(records, [&](std::string_view record) {
    return ends_in_number(record) && cells_at(',', record).size() > 1 &&
           record.find(", ") == record.npos;
  });
  if (first == records.end()) return false;
  while (first != records.begin() && ends_in_number(first[-1])) --first;
  bool has_only_numbers = true;
  bool is_torn_at_commas = false;
  for (auto record = first; record != records.end(); ++record) {
    const Cells cells = cells_at(' ', *record);
    const Cells pieces = cells_at(',', *record);
    is_torn_at_commas = is_torn_at_commas || std::any_of(pieces.begin() + 1, pieces.end(), is_word);
    for (const std::string_view cell : cells) {
      if (has_comma(cell) && !is_number(cell)) return false;
      has_only_numbers = has_only_numbers && cells.size() > 1 && !is_word(cell);
    }
  }
  if (first != records.begin()) return !has_comma(first[-1]);
  return has_only_numbers || is_torn_at_commas || decimal == ',';
}

}  // namespace

char internal::guess_separator(const DelimitedText& text, std::optional<char> decimal) {
  const Records records = opening_of(text);
  const std::array fits = fits_of(records);
  const std::size_t most = std::ranges::max(fits, {}, &Fit::split_records).split_records;
  const Fit best = std::ranges::max(fits, {}, [&](const Fit& fit) {
    return std::tuple(2 * fit.split_records >= most, fit.votes, fit.split_records);
  });
  const bool only_seems_to = best.separator == ',' && are_commas_in_numbers(records, decimal);
  if (most > 0 && best.split_records >= best.spaced_records && !only_seems_to)
    return best.separator;
  // A single column may have spaces in its header.
  const auto spaced = std::ranges::count_if(
      records, [](std::string_view record) { return cells_at(' ', record).size() > 1; });
  const bool is_last_spaced = cells_at(' ', records.back()).size() > 1;
  if (is_last_spaced || 2 * spaced > std::ssize(records) + 1) return ' ';
  return only_seems_to ? ';' : ',';
}

char front_end::parse_letter(std::string_view text) {
  static const std::map<std::string_view, char> names{
      {"comma", ','}, {"semicolon", ';'}, {"tab", '\t'},  {"\\t", '\t'}, {"bar", '|'},
      {"pipe", '|'},  {"space", ' '},     {"point", '.'}, {"dot", '.'}};
  if (text.size() == 1) return text[0];
  if (const auto found = names.find(text); found != names.end()) return found->second;
  throw InputError(in_quotes(text) +
                   " is not one letter, or comma, point, semicolon, tab, bar or space");
}

bool internal::can_separate(char letter) {
  return std::string_view("\t ,;|:~^!/&*").find(letter) != std::string_view::npos;
}

}  // namespace suffice
