#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "suffice/feasible_set.hpp"
#include "suffice/table.hpp"

namespace suffice {

/// The feasible set that a verb takes. Cheap to copy; the classes below only construct one.
class Set {
 public:
  using Member = std::shared_ptr<const FeasibleSet>;

  /// No particular set: every x >= 0.
  Set() = default;
  /// A set of your own.
  explicit Set(Member member);

  /// Empty for no particular set.
  const std::vector<Member>& members() const { return members_; }

 private:
  std::vector<Member> members_;
};

/// Exactly `count` of the table's columns. Throws InputError unless 1 <= count <= columns.
class Select : public Set {
 public:
  Select(const Table& table, std::size_t count);
};

struct Arc {
  std::string from;
  std::string to;
  /// The table column that holds its cost. If no arc has a name, they match columns by position.
  std::string name = {};
};

/// The simple paths from one node to another.
/// Throws InputError if arcs and columns do not match or a node is unknown, and EmptySetError if
/// there is no path.
class Paths : public Set {
 public:
  Paths(const Table& table, const std::vector<Arc>& arcs, const std::string& from,
        const std::string& to);
};

}  // namespace suffice
