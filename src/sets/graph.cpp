#include "sets/graph.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "core/text.hpp"
#include "sets/end_names.hpp"
#include "sets/names.hpp"
#include "suffice/errors.hpp"

namespace suffice::internal {
namespace {

std::vector<std::size_t> columns_of(const Table& table, const std::vector<Arc>& arcs,
                                    bool undirected) {
  if (arcs.size() != table.columns()) {
    throw InputError("the graph has " + count_of(arcs.size(), "arc") + ", but the table has " +
                     count_of(table.columns(), "cost column"));
  }
  std::vector<std::size_t> columns(arcs.size());
  std::iota(columns.begin(), columns.end(), 0);
  const bool named = std::ranges::any_of(arcs, [](const Arc& arc) { return !arc.name.empty(); });
  if (table.names().empty()) return columns;
  const std::set<std::string_view> names(table.names().begin(), table.names().end());
  if (std::ranges::none_of(arcs,
                           [&](const Arc& arc) { return named && names.contains(arc.name); })) {
    std::vector<std::size_t> by_ends = columns_by_ends(table, arcs, undirected);
    if (!by_ends.empty()) return by_ends;
  }
  if (!named) return columns;

  const NameIndex index(table.names(), "table columns");
  std::vector<bool> taken(arcs.size());
  for (std::size_t at = 0; at < arcs.size(); ++at) {
    const std::string& name = arcs[at].name;
    const std::optional<std::size_t> column = index.find(name);
    if (!column) {
      throw InputError("the arc " + in_quotes(name) + " matches no table column" +
                       suggestion(name, table.names()));
    }
    if (taken[*column]) throw InputError("two arcs are named " + in_quotes(name));
    taken[*column] = true;
    columns[at] = *column;
  }
  return columns;
}

}  // namespace

std::vector<Link> in_both_directions(const std::vector<Link>& links) {
  std::vector<Link> both = links;
  for (const auto& [from, to, column] : links) both.push_back({to, from, column});
  return both;
}

Graph::Graph(const Table& table, const std::vector<Arc>& arcs, bool undirected) {
  const std::vector<std::size_t> columns = columns_of(table, arcs, undirected);
  for (std::size_t at = 0; at < arcs.size(); ++at) {
    links_.push_back({add_node(arcs[at].from), add_node(arcs[at].to), columns[at]});
  }
}

std::size_t Graph::add_node(const std::string& name) {
  const auto [entry, is_new] = nodes_.emplace(name, node_names_.size());
  if (is_new) node_names_.push_back(name);
  return entry->second;
}

std::size_t Graph::node(const std::string& name) const {
  const auto found = nodes_.find(name);
  if (found == nodes_.end()) {
    throw InputError("the graph has no node " + in_quotes(name) + suggestion(name, node_names_));
  }
  return found->second;
}

}  // namespace suffice::internal
