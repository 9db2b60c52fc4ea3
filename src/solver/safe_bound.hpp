#pragma once

#include <vector>

#include "solver/minimax.hpp"
#include "solver/region.hpp"

namespace suffice::internal {

/// The nonzero weights of a dual solution. Without `has_costs`, it is a Farkas ray.
struct Multipliers {
  bool has_costs = false;
  /// Positive, with any sum.
  std::vector<WideTerm> pieces = {};
  /// Positive ones belong to a lower side, and negative ones to an upper. That side is finite.
  std::vector<WideTerm> constraints = {};
};

/// The bound that *any* multipliers give (Neumaier and Shcherbina, "Safe bounds in linear and
/// mixed-integer linear programming"). With weights w on the pieces that sum to 1, and y on the
/// constraints l <= Ax <= u,
///
///   f(x) >= constant + sum_i min(y_i l_i, y_i u_i) + sum_j min_{x_j} (r_j x_j + t_j |x_j|),
///
/// where r = common + w . pieces - A'y, and t is the same mixture of the tolerances. Rounding
/// errors are bounded and taken off. Only where x_j has no limit, an r_j that is noise counts as 0.
class SafeBound {
 public:
  /// `pieces` has the piece for each weight.
  SafeBound(const Region& region, const Minimax& objective, const Multipliers& multipliers,
            std::span<const Piece* const> pieces);

  /// On the part of the region within the box. For a Farkas ray, more than 0 proves it empty.
  double over(const Box& box) const;

  /// At least so much is added to the bound by each unit that a variable moves away from its lower
  /// bound; if negative, the same for its upper bound.
  double slope(std::size_t variable) const;

 private:
  struct Coefficient {
    WideSum reduced_cost;
    double tolerance = 0;
  };

  void add(const Piece& piece, Wide weight);
  /// False if the variable's term falls without limit.
  bool add_least_term(const Coefficient& coefficient, const Interval& range, WideSum& sum) const;

  const Region& region_;
  std::vector<Coefficient> coefficients_;
  WideSum sides_;
  bool lacks_pieces_ = false;
  /// A reduced cost below the first is noise, and one above the second is not, whatever its terms.
  double smallest_signal_ = 0;
  double largest_noise_ = infinity;
};

}  // namespace suffice::internal
