#pragma once

#include "random_cases.hpp"

// Models of the kinds that defeat a solver's tolerances.

namespace suffice::testing {

/// The table's columns are the program's first variables.
struct ModelCase {
  Program program;
  Matrix rows;

  Table table() const { return table_with(rows); }
  Table table_with(const Matrix& values) const;
};

struct ModelFamily {
  const char* name;
  /// With up to so many integer variables.
  ModelCase (*make)(Random&, std::size_t integers);
};

const std::vector<ModelFamily>& model_families();

/// The same decisions, with so many idle variables and constraints that its LPs go to HiGHS.
Program padded(Program program);

/// With so many more binaries that only their parity, which branching cannot see, sets this one
/// to 1.
Program hardened(Program program, std::size_t variable);

}  // namespace suffice::testing
