#pragma once

#include <optional>

#include "solver/quick/piece_cache.hpp"
#include "solver/quick/quick_region.hpp"

namespace suffice::internal {

/// The relaxation of min f(x) over a region, posed to tableaus: min common(x) + t, with rows for
/// the pieces and cuts that matter. It leaves the tolerances out. Each thread needs its own.
class QuickLp {
 public:
  /// The arguments must outlive this.
  QuickLp(const Region& given, const QuickRegion& prepared, const Minimax& posed);

  /// The largest piece at an ordinary point. The objective must have pieces.
  std::size_t first_piece();
  DualSimplex first_tableau(std::optional<std::size_t> piece);

  /// The tableau's solution in the region's units, by variable.
  std::span<const double> point_of(const DualSimplex& simplex);

  /// Adds the pieces that exceed t most at the solution, and returns by how much the largest does,
  /// in the objective's units. Pieces that have not mattered for a while make room.
  double add_violated_pieces(DualSimplex& simplex);
  /// False if the solution meets all of them.
  bool add_violated_constraints(DualSimplex& simplex);
  bool add_violated_cuts(DualSimplex& simplex);

  /// Ranks the pieces at a point that is given by variable.
  std::span<const double> scores_at(std::span<const double> point);

  /// Converts between the tableau's objective and f.
  double as_value(double scaled) const { return scaled * unit + objective.constant; }
  double as_scaled(double value) const { return (value - objective.constant) / unit; }

  const Region& region;
  const QuickRegion& quick;
  const Minimax& objective;
  /// Of t and the costs. It is a power of two.
  const double unit;
  /// Bounds the relative error of any sum in a bound, with that of the model's decimals.
  const double rounding;
  const DensePiece common;
  PieceCache pieces;
  /// Arithmetic steps outside the tableau.
  double work = 0;

 private:
  bool add_if_violated(std::size_t index, double share, DualSimplex& simplex);
  void scale_terms(const Piece& piece);
  void add_piece(std::size_t number, DualSimplex& simplex);
  void remove_slack_rows(DualSimplex& simplex) const;

  std::vector<double> point_;
  std::vector<Term> terms_;
  std::vector<double> scores_;
  std::vector<Term> largest_;
};

}  // namespace suffice::internal
