// Which of a graph file's columns holds a table's names.

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "core/text.hpp"
#include "suffice/io.hpp"

namespace suffice {
using namespace internal;
namespace {

/// 0, 1, 2 or 1, 2, 3, which say no more than the positions do.
bool only_count(const std::vector<std::string>& names) {
  const std::size_t first = names[0] == "1" ? 1 : 0;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (names[at] != std::to_string(first + at)) return false;
  }
  return true;
}

/// Without the words that all begin with: "A1" for "Close A1".
std::vector<std::string> without_common_words(std::vector<std::string> names) {
  std::string_view common = names[0];
  for (const std::string& name : names)
    common = common.substr(0, std::ranges::mismatch(common, name).in1 - common.begin());
  const std::size_t length = common.find_last_of(" _:.") + 1;
  for (std::string& name : names) name.erase(0, length);
  return names;
}

/// A table's columns by their names, or failing that, in small letters or without common words.
class ColumnsByName {
 public:
  explicit ColumnsByName(const std::vector<std::string>& names) {
    for (std::size_t at = 0; at < names.size(); ++at) places_.emplace(names[at], at);
    for (std::size_t at = 0; at < names.size(); ++at) places_.emplace(lower_case(names[at]), at);
    const std::vector<std::string> endings = without_common_words(names);
    if (only_count(endings)) return;
    for (std::size_t at = 0; at < names.size(); ++at) {
      if (!endings[at].empty()) places_.emplace(lower_case(endings[at]), at);
    }
  }

  std::optional<std::size_t> find(const std::string& name) const {
    auto found = places_.find(name);
    if (found == places_.end()) found = places_.find(lower_case(name));
    return found == places_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  std::unordered_map<std::string, std::size_t> places_;
};

/// What one column of the file would make of the table.
struct Naming {
  const std::vector<std::string>* cells = nullptr;
  std::size_t matches = 0;
  bool moves_a_column = false;
};

Naming naming_by(const std::vector<std::string>& cells, const ColumnsByName& columns) {
  Naming naming{&cells};
  std::unordered_set<std::size_t> taken;
  for (std::size_t arc = 0; arc < cells.size(); ++arc) {
    const std::optional<std::size_t> column = columns.find(cells[arc]);
    if (!column) continue;
    // Kinds of roads or numbers of lanes repeat, and names do not.
    if (!taken.insert(*column).second) return {};
    naming.moves_a_column = naming.moves_a_column || *column != arc;
  }
  naming.matches = taken.size();
  return naming;
}

}  // namespace

std::vector<Arc> GraphFile::arcs_for(const Table& table) const {
  if (!doubt.empty() && arcs.size() != table.columns()) {
    throw InputError("the graph has " + count_of(arcs.size(), "arc") + ", but the table has " +
                     count_of(table.columns(), "cost column") + "; " + doubt);
  }
  const std::vector<std::string>& names = table.names();
  if (names.empty()) return arcs;
  const ColumnsByName columns(names);
  std::vector<std::string> own(arcs.size());
  std::ranges::transform(arcs, own.begin(), &Arc::name);
  Naming best = naming_by(own, columns);
  for (const std::vector<std::string>& cells : other_columns) {
    const Naming naming = naming_by(cells, columns);
    if (naming.matches > best.matches && cells.size() == arcs.size()) best = naming;
  }
  // A column that matches in part is used too, so that the arcs without a match are reported.
  const bool is_chance =
      only_count(names) || (2 * best.matches <= arcs.size() &&
                            names[0].find_first_not_of("0123456789") == std::string::npos);
  if (best.matches < arcs.size() && (!best.moves_a_column || is_chance)) return arcs;
  std::vector<Arc> named = arcs;
  for (std::size_t at = 0; at < named.size(); ++at) {
    const std::optional<std::size_t> column = columns.find((*best.cells)[at]);
    named[at].name = column ? names[*column] : (*best.cells)[at];
  }
  return named;
}

}  // namespace suffice
