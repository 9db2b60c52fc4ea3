#pragma once

#include <compare>
#include <cstddef>
#include <limits>
#include <vector>

namespace suffice {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// One entry of a sparse vector.
struct Term {
  std::size_t index = 0;
  double value = 0;

  auto operator<=>(const Term&) const = default;
};

struct Variable {
  double lower = 0;
  double upper = infinity;
  bool integer = false;
};

/// lower <= terms . variables <= upper. No variable appears twice.
struct Constraint {
  std::vector<Term> terms;
  double lower = -infinity;
  double upper = infinity;
};

/// The feasible region of a linear or mixed-integer program.
struct LinearModel {
  std::vector<Variable> variables;
  std::vector<Constraint> constraints;
};

}  // namespace suffice
