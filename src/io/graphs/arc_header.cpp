// Which columns of a header hold an arc's ends.

#include "io/graphs/arc_header.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "io/cells.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

using Spellings = std::initializer_list<std::string_view>;

std::string squeezed(std::string_view cell) {
  std::string word = lower_case(text_of(cell));
  std::erase_if(word, [](char letter) { return letter == ' ' || letter == '_' || letter == '-'; });
  return word;
}

/// The column under the earliest of the spellings that occurs.
std::optional<std::size_t> find_column(const Cells& header, Spellings spellings) {
  for (const std::string_view spelling : spellings) {
    const auto found = std::ranges::find(header, spelling, keyword_of);
    if (found != header.end()) return found - header.begin();
  }
  return std::nullopt;
}

/// Two names that differ only in the word for the end, before or after one for a node: "From Bus"
/// and "To Bus", or "bus0" and "bus1".
ArcColumns find_twins(const Cells& header) {
  constexpr auto ends =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"from", "to"},
                                                                    {"source", "target"},
                                                                    {"origin", "destination"},
                                                                    {"start", "end"},
                                                                    {"src", "dst"},
                                                                    {"f", "t"},
                                                                    {"0", "1"},
                                                                    {"1", "2"},
                                                                    {"i", "j"},
                                                                    {"a", "b"}});
  constexpr auto nodes = std::to_array<std::string_view>(
      {"bus", "node", "vertex", "junction", "station", "stop", "city", "zone", "airport", "port",
       "location", "place", "site", "region", "area", "point", "substation", "intersection"});
  std::vector<std::string> words(header.size());
  std::ranges::transform(header, words.begin(), squeezed);
  const auto place_of = [&](const std::string& word) {
    return static_cast<std::size_t>(std::ranges::find(words, word) - words.begin());
  };
  // Most lines that are asked are arcs, in which no word for a node occurs.
  for (const std::string_view node : nodes) {
    if (std::ranges::count_if(words, [&](auto& word) { return word.find(node) != word.npos; }) < 2)
      continue;
    for (const auto& [from, to] : ends) {
      for (const std::string_view tail : {"", "id", "name", "code", "number", "no"}) {
        for (const bool is_in_front : {true, false}) {
          const auto column = [&](std::string_view end) {
            return place_of(std::string(is_in_front ? end : node)
                                .append(is_in_front ? node : end)
                                .append(tail));
          };
          if (std::max(column(from), column(to)) < words.size())
            return {column(from), column(to), find_column(header, {"name"}), true};
        }
      }
    }
  }
  return {};
}

}  // namespace

std::string internal::keyword_of(std::string_view cell) {
  std::string word = squeezed(cell);
  for (const std::string_view extra : {"id", "node", "vertex"}) {
    if (word.size() <= extra.size() + 1) continue;
    if (word.ends_with(extra)) word.resize(word.size() - extra.size());
    if (word.starts_with(extra)) word.erase(0, extra.size());
  }
  return word;
}

ArcColumns front_end::arc_columns(const Cells& first_row) {
  const auto from = find_column(first_row, {"from", "source", "tail", "origin", "src", "start",
                                            "init", "node1", "u", "von", "o"});
  const auto to = find_column(first_row, {"to", "target", "head", "destination", "dest", "dst",
                                          "sink", "end", "term", "node2", "v", "nach", "d"});
  if (!from || !to) return find_twins(first_row);
  return {*from, *to, find_column(first_row, {"name"}), true};
}

}  // namespace suffice
