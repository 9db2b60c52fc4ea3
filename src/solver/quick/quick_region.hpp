#pragma once

#include <memory>

#include "solver/quick/dual_simplex.hpp"
#include "solver/region.hpp"

namespace suffice::internal {

/// A region in plain doubles, with the tableau from which every problem over it starts.
///
/// The tableau's variables are the region's in their units, then t, which is at least every piece,
/// then the constraints and cuts, and then the pieces.
struct QuickRegion {
  /// Null if the region is too large for a dense tableau, or plainly empty.
  static std::shared_ptr<const QuickRegion> of(const Region& region, const Deadline& deadline);

  std::size_t epigraph() const { return variables; }
  std::size_t first_constraint() const { return variables + 1; }
  std::size_t first_piece() const { return first_constraint() + constraints.size(); }

  void add_constraint(std::size_t index, DualSimplex& simplex) const;

  std::size_t variables = 0;
  /// As in Region::constraints, and the same in the tableau's units.
  std::vector<Constraint> constraints;
  std::vector<Constraint> scaled_constraints;
  std::vector<double> constraint_units;
  /// The implied bounds, as lines. A huge number stands for infinity.
  AlignedVector<double> lowers;
  AlignedVector<double> uppers;
  /// A guess at an ordinary point.
  std::vector<Term> middle;
  /// The given constraints that join a tableau only once they are violated.
  std::vector<std::size_t> lazy;
  std::size_t pieces_per_round = 0;
  DualSimplex start;
};

}  // namespace suffice::internal
