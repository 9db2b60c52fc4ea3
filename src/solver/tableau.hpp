#pragma once

#include <span>
#include <vector>

#include "solver/simplex.hpp"

namespace suffice::internal {

/// An LP's condensed tableau: each basic variable, and the objective, as a linear form in the
/// nonbasic ones. The activity of each constraint is a variable too, numbered after the LP's own.
class Tableau {
 public:
  using Form = std::vector<Wide>;

  /// With the activities basic.
  explicit Tableau(const LinearProgram& program);

  /// Takes in the constraints that the LP has gained, with their activities basic.
  void catch_up(const LinearProgram& program);

  /// Swaps the basic variable of `row` with the nonbasic one of `column`.
  void pivot(std::size_t row, std::size_t column);

  /// Pivots towards this basis, as far as it is regular. Variables beyond it should be basic.
  void move_to(const std::vector<bool>& is_basic);

  std::vector<std::size_t> basic;
  std::vector<std::size_t> nonbasic;
  std::vector<Form> rows;
  Form reduced_costs;
  /// A second objective, which is kept up to date unless it is empty.
  Form shifted_costs;
};

}  // namespace suffice::internal
