#pragma once

#include <cstddef>
#include <string>
#include <unordered_map>
#include <vector>

#include "suffice/sets.hpp"

namespace suffice::internal {

/// An arc between numbered nodes, with the table column that holds its cost.
struct Link {
  std::size_t from;
  std::size_t to;
  std::size_t column;
};

/// Each link, and its reverse.
std::vector<Link> in_both_directions(const std::vector<Link>& links);

/// A user's arcs, matched one to one with a table's columns.
class Graph {
 public:
  /// Throws InputError if they do not match.
  Graph(const Table& table, const std::vector<Arc>& arcs, bool undirected);

  std::size_t node_count() const { return node_names_.size(); }
  /// One per column, in the order of the arcs.
  const std::vector<Link>& links() const { return links_; }

  /// Throws InputError for an unknown name.
  std::size_t node(const std::string& name) const;
  const std::vector<std::string>& node_names() const { return node_names_; }

 private:
  std::size_t add_node(const std::string& name);

  std::vector<std::string> node_names_;
  std::unordered_map<std::string, std::size_t> nodes_;
  std::vector<Link> links_;
};

}  // namespace suffice::internal
