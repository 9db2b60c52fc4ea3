#pragma once

#include <atomic>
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
  bool is_signed() const {
    return std::ranges::any_of(members, [](const Matrix& decisions) {
      return std::ranges::any_of(decisions,
                                 [](const auto& amounts) { return std::ranges::min(amounts) < 0; });
    });
  }
};

/// A table that only gives a set its number of columns.
Table blank_table(std::size_t columns);

/// The nodes are "0", "1" and so on. There may be cycles, loops and parallel arcs.
std::vector<Arc> random_arcs(Random& random, std::size_t count, int nodes);

/// By depth-first search. Arc i is column i.
Matrix simple_paths(const std::vector<Arc>& arcs, const std::string& from, const std::string& to,
                    bool undirected = false);

ListedSet random_selection(Random& random);
ListedSet random_acyclic_paths(Random& random);

/// Every way to build a set, and the ways to hold paths that only large graphs get by themselves.
struct SetKind {
  const char* name;
  ListedSet (*make)(Random&);
  /// How many cases to try, relative to the others: sets that call a solver are slow.
  double share = 1;
};
const std::vector<SetKind>& set_kinds();

/// What a disguised set owns up to, besides its oracle.
enum class Offer { nothing, fixings, description, enumeration, weak_bounds };

/// The same set with one ability only, which forces `reduce` down the path for that ability.
Set disguise(const Set& set, Offer offer);

/// Interrupts the run after a number of oracle calls.
class Impatient final : public FeasibleSet {
 public:
  Impatient(Set::Member set, int calls) : set_(std::move(set)), calls_left_(calls) {}

  std::size_t columns() const override { return set_->columns(); }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }
  Traits traits() const override { return {.fixable = true}; }
  Optimum minimize(const Query& query) const override {
    if (--calls_left_ <= 0) interrupt = true;
    return set_->minimize(query);
  }

  mutable std::atomic<bool> interrupt = false;

 private:
  Set::Member set_;
  mutable std::atomic<int> calls_left_;
};

}  // namespace suffice::testing
