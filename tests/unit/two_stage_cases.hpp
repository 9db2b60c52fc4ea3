#pragma once

#include "random_cases.hpp"

namespace suffice::testing {

/// A model with a map and a table. Its variables are the decision's, and then the recourse.
struct TwoStageCase {
  /// Factor times column goes into one number. `none` stands for an empty field of a map.
  struct Line {
    std::size_t column, constraint, variable;
    double factor;
  };
  static constexpr std::size_t none = -1;

  Table table() const { return table_of(rows); }
  Model set() const;
  double sign() const { return program.maximize ? -1 : 1; }

  Program program;
  std::size_t decisions = 0;
  std::vector<Line> lines;
  Matrix rows;
  /// Errors are judged against a cost of this size.
  double cost_unit = 1;
};

/// What makes a case hard, besides its random mix of signs, equalities and uncertain numbers.
enum class Twist { plain, integers, odd_scales, big_numbers, open_ended, uneven_rows };

TwoStageCase random_two_stage(Random& random, Twist twist, std::size_t rows,
                              std::size_t columns = 3);

}  // namespace suffice::testing
