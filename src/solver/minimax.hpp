#pragma once

#include <functional>
#include <span>
#include <vector>

#include "solver/wide.hpp"

namespace suffice::internal {

/// One term of an objective: value * x + tolerance * |x|. The second part is what a tie allows.
struct Cost {
  std::size_t variable = 0;
  double value = 0;
  double tolerance = 0;
};

/// The share of each tolerance that a point must overcome to count as below a cutoff. The rest is
/// the margin by which a bound survives its check.
inline constexpr double granted_tolerance = 0.9;

using Piece = std::vector<Cost>;

/// f(x) = constant + common(x) + max_k piece_k(x), or just the first two if there is no piece.
/// Every question about a model has this form. Pieces are fetched only as they come to matter.
struct Minimax {
  Piece common = {};
  double constant = 0;
  /// The size of an ordinary cost. A difference of 1e-15 of it is a tie, even at x = 0.
  double typical_cost = 0;

  std::size_t pieces = 0;
  /// The pieces have terms for only so many variables, from the first on.
  std::size_t columns = 0;
  std::function<Piece(std::size_t)> piece = {};
  /// Ranks all the pieces at a point, given by its nonzero columns. It need not be exact, and may
  /// shift all alike. The second argument provides the memory. Both functions are thread-safe.
  std::function<std::span<const double>(std::span<const Term>, std::vector<double>&)> scores = {};

  double least_tie() const { return 1e-15 * typical_cost; }
};

/// The costs that are not 0, each with a tolerance of `share` of its size.
inline Piece piece_of(std::span<const double> costs, double share) {
  Piece piece;
  for (std::size_t variable = 0; variable < costs.size(); ++variable) {
    const double cost = costs[variable];
    if (cost != 0) piece.push_back({variable, cost, share * std::abs(cost)});
  }
  return piece;
}

}  // namespace suffice::internal
