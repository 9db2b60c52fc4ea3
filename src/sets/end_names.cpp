#include "sets/end_names.hpp"

#include <algorithm>
#include <cctype>
#include <unordered_map>

#include "core/text.hpp"

namespace suffice::internal {
namespace {

/// The words of a name in small letters, each followed by a space, without "to".
std::string words_of_name(std::string name) {
  for (std::size_t at = name.find("\u2192"); at != name.npos; at = name.find("\u2192"))
    name.replace(at, 3, " ");
  std::string words;
  std::string word;
  for (const char letter : lower_case(name) + ' ') {
    if (std::isalnum(letter & 0xff) != 0 || (letter & 0x80) != 0) {
      word += letter;
      continue;
    }
    if (!word.empty() && word != "to") words += word + ' ';
    word.clear();
  }
  return words;
}

struct EndMatch {
  /// By arc; the number of arcs where there is none.
  std::vector<std::size_t> columns;
  std::size_t count = 0;
  /// An arc that matches only against its direction, and one that shares its words with another.
  std::optional<std::size_t> reversed = {};
  std::optional<std::size_t> ambiguous = {};
};

EndMatch match_ends(const std::vector<std::string>& keys, const std::vector<Arc>& arcs) {
  // Parallel arcs take their columns in order.
  std::unordered_map<std::string, std::vector<std::size_t>> open;
  for (std::size_t column = keys.size(); column-- > 0;) open[keys[column]].push_back(column);
  std::unordered_map<std::string, const Arc*> owners;
  EndMatch match{std::vector(arcs.size(), arcs.size())};
  for (const bool reverses : {false, true}) {
    for (std::size_t at = 0; at < arcs.size(); ++at) {
      const Arc& arc = arcs[at];
      const auto found =
          open.find(words_of_name(reverses ? arc.to + ' ' + arc.from : arc.from + ' ' + arc.to));
      if (match.columns[at] < arcs.size() || found == open.end() || found->second.empty()) continue;
      const Arc& owner = *owners.try_emplace(found->first, &arc).first->second;
      if (std::minmax(owner.from, owner.to) != std::minmax(arc.from, arc.to)) match.ambiguous = at;
      if (reverses && !match.reversed) match.reversed = at;
      match.columns[at] = found->second.back();
      found->second.pop_back();
      ++match.count;
    }
  }
  return match;
}

}  // namespace

std::vector<std::size_t> columns_by_ends(const Table& table, const std::vector<Arc>& arcs,
                                         bool undirected) {
  std::vector<std::string> keys(table.names().size());
  std::ranges::transform(table.names(), keys.begin(), words_of_name);
  EndMatch match = match_ends(keys, arcs);
  if (const std::string first = keys[0].substr(0, keys[0].find(' ') + 1);
      match.count == 0 &&
      std::ranges::all_of(keys, [&](auto& key) { return key.starts_with(first); })) {
    for (std::string& key : keys) key.erase(0, first.size());
    match = match_ends(keys, arcs);
  }
  if (2 * match.count <= arcs.size()) return {};

  const auto fail = [&](std::size_t arc, const std::string& cause) {
    throw InputError("the table's columns are named by the ends of arcs, but the arc from " +
                     in_quotes(arcs[arc].from) + " to " + in_quotes(arcs[arc].to) + " " + cause +
                     "; a name column among the arcs can settle it");
  };
  std::optional<std::size_t> unmatched;
  bool is_in_order = true;
  for (std::size_t arc = arcs.size(); arc-- > 0;) {
    if (match.columns[arc] == arcs.size()) unmatched = arc;
    is_in_order = is_in_order && (match.columns[arc] == arc || match.columns[arc] == arcs.size());
  }
  if (is_in_order) return unmatched ? std::vector<std::size_t>() : match.columns;
  if (unmatched) fail(*unmatched, "has none");
  if (match.ambiguous) fail(*match.ambiguous, "is spelled like another");
  if (match.reversed && !undirected) fail(*match.reversed, "has one only in the other direction");
  return match.columns;
}

}  // namespace suffice::internal
