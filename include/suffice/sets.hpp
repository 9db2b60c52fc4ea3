#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "suffice/feasible_set.hpp"
#include "suffice/map.hpp"
#include "suffice/program.hpp"
#include "suffice/table.hpp"

namespace suffice {

/// The feasible set that a verb takes: one member, or a family of them. Cheap to copy.
/// The classes below only construct one, and throw InputError if it does not fit the table.
class Set {
 public:
  using Member = std::shared_ptr<const FeasibleSet>;

  /// No particular set: every x >= 0.
  Set() = default;
  /// A set of your own.
  explicit Set(Member member);

  /// Empty for no particular set.
  const std::vector<Member>& members() const { return members_; }

  /// It holds a model that maximises, so the table holds profits whatever the options say.
  bool maximizes() const { return maximizes_ == true; }
  /// It holds a model that minimises.
  bool minimizes() const { return maximizes_ == false; }

  /// It holds a model with a map.
  bool is_mapped() const;
  /// It holds a model with recourse or uncertain constraints.
  bool is_two_stage() const;

  /// The mean costs that a detour limit was measured in, by column. Empty without one.
  const std::vector<double>& detour_costs() const { return detour_costs_; }

 protected:
  /// Adds the members of another set.
  void join(const Set& other);

  std::vector<Member> members_;
  std::optional<bool> maximizes_;
  std::vector<double> detour_costs_;
};

/// Several sets that one reduced table is to serve.
class Family : public Set {
 public:
  explicit Family(const std::vector<Set>& sets);
};

/// Exactly `count` of the table's columns, from 1 to all.
class Select : public Set {
 public:
  Select(const Table& table, std::size_t count);
};

/// At least `count` of the table's columns, from 0 to all.
class AtLeast : public Set {
 public:
  AtLeast(const Table& table, std::size_t count);
};

struct Arc {
  std::string from;
  std::string to;
  /// The table column that holds its cost. If no arc has a name, they match columns that are named
  /// by their ends, such as "12-40", or else by position.
  std::string name = {};
};

struct NodePair {
  std::string from;
  std::string to;
};

/// Stands for every pair of nodes with a path between them.
struct AllPairs {};

struct PathOptions {
  /// Each arc can be used in either direction, at its one cost.
  bool undirected = false;
  /// Only paths whose mean cost is at most this many times their pair's shortest. At least 1.
  std::optional<double> detour = {};
  /// Takes the means from this table instead. They must be >= 0. Pass the full table when you
  /// reuse a reduced one, whose own means would admit other paths. Needed only while constructing.
  const Table* detour_costs = nullptr;
  /// Nodes at which a path may start or end, but through which none may pass.
  std::vector<std::string> zones = {};
};

/// The simple paths between two nodes, or a family with a member for each pair of nodes.
/// Throws EmptySetError if a pair that is named has no path.
class Paths : public Set {
 public:
  Paths(const Table& table, const std::vector<Arc>& arcs, const std::string& from,
        const std::string& to, const PathOptions& options = {});
  Paths(const Table& table, const std::vector<Arc>& arcs, const std::vector<NodePair>& pairs,
        const PathOptions& options = {});
  /// In an undirected graph, each pair counts once.
  Paths(const Table& table, const std::vector<Arc>& arcs, AllPairs /*all*/,
        const PathOptions& options = {});
};

/// The spanning trees of an undirected graph. Throws EmptySetError if it is not connected.
class SpanningTrees : public Set {
 public:
  SpanningTrees(const Table& table, const std::vector<Arc>& edges);
};

/// Perfect matchings of m agents to m tasks. The table's m * m columns are in row-major order.
class Assignments : public Set {
 public:
  explicit Assignments(const Table& table);
};

/// One decision a row. Columns match by name if both tables have names, and else by position.
class Decisions : public Set {
 public:
  Decisions(const Table& table, const Table& decisions);
};

/// The solutions of a program. Each of the table's columns is the cost of the variable of its name.
/// Other variables keep the program's own cost in every scenario.
class Model : public Set {
 public:
  Model(const Table& table, const Program& program);
  /// The map says where the columns go instead. A decision's amount in a column is then the factor
  /// on that column in its cost.
  Model(const Table& table, const Program& program, const Map& map);
  /// `recourse` has the variables that are chosen once the scenario is known: names, patterns with
  /// `*`, or lists of those with commas. With any, or with a map that puts columns into
  /// constraints, only `solve`, and `reduce` and `verify` under `pareto` and `convex`, take the
  /// set.
  Model(const Table& table, const Program& program, const std::optional<Map>& map,
        const std::vector<std::string>& recourse);

  /// As in "24 of 72 variables take their cost from the table".
  const std::string& matched() const { return matched_; }
  /// About what the map has left out.
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  std::string matched_;
  std::vector<std::string> warnings_;
};

}  // namespace suffice
