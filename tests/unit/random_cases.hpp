#pragma once

#include <random>

#include "brute_force.hpp"

namespace suffice::testing {

class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}

  /// Both ends are included.
  int number(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1));
  }
  std::size_t size(std::size_t low, std::size_t high) { return low + engine_() % (high - low + 1); }
  bool one_in(int times) { return number(1, times) == 1; }

 private:
  std::mt19937 engine_;
};

Matrix uniform_rows(Random& random, std::size_t rows, std::size_t columns, int low, int high);

/// Whole numbers: 0/1, small, signed or wide, often with repeated rows, constant columns, and rows
/// halfway between two others.
Matrix awkward_rows(Random& random, std::size_t rows, std::size_t columns);

/// A set, with the decisions of each member listed by other means than the set's own.
struct ListedSet {
  Set set;
  std::vector<Matrix> members;

  std::size_t columns() const { return members[0][0].size(); }
};

/// A table that only gives a set its number of columns.
Table blank_table(std::size_t columns);

/// Every vector of 0s and 1s that `accept` takes.
Matrix binary_vectors(std::size_t columns,
                      const std::function<bool(const std::vector<double>&)>& accept);

/// By depth-first search. Arc i is column i.
Matrix simple_paths(const std::vector<Arc>& arcs, const std::string& from, const std::string& to);

ListedSet random_selection(Random& random);
ListedSet random_acyclic_paths(Random& random);

/// What a disguised set owns up to, besides its oracle.
enum class Offer { nothing, fixings, description, enumeration, weak_bounds };

/// The same set with one ability only, which forces `reduce` down the path for that ability.
Set disguise(const Set& set, Offer offer);

}  // namespace suffice::testing
