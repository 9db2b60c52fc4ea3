#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "solver/safe_bound.hpp"
#include "solver/simplex.hpp"

namespace suffice::internal {

/// The LP relaxation of min f(x) over a region: min common(x) + t, with t >= piece(x) for the
/// pieces that have been added. So that |x| is linear, a variable that has a cost and can take
/// either sign is the difference of two.
class Relaxation {
 public:
  /// The objective at a point, and the sum of the sizes of its terms there.
  struct Value {
    double value = infinity;
    double involved = 0;
  };

  /// An LpAnswer in the region's terms. It is a hint.
  struct Answer {
    LpAnswer::Outcome outcome = LpAnswer::Outcome::failed;
    /// Within the box.
    std::vector<Wide> point = {};
    std::vector<Wide> ray = {};
    Multipliers multipliers = {};
  };

  /// All three must outlive this. The box may change between solves.
  Relaxation(const Region& region, const Minimax& objective, const Box& box);

  /// Takes back what `retry` and `forgive` did for the last node.
  void start_node();
  Answer solve(const Deadline& deadline);
  /// After an answer that proved nothing, makes the next solve take another way. False if every way
  /// has been tried for this node.
  bool retry();
  /// The size of its dense tableau.
  std::size_t entries() const { return program_.constraints.size() * program_.bounds.size(); }
  /// A retry is cheap, and can give a point that misses no constraint.
  bool is_worth_sharpening() const;

  /// Adds the largest pieces at a point or along a ray, up to `count`, if they exceed those that
  /// are in. False if none does.
  bool add_largest_pieces(std::span<const Wide> point, std::size_t count);
  /// False if the point meets all the region's cuts.
  bool add_violated_cuts(std::span<const Wide> point);
  /// Makes sure that the `count` largest are in.
  void add_pieces_near(std::span<const Wide> point, std::size_t count);
  /// Keeps the objective from falling below this level.
  void set_floor(double level);
  /// If the Farkas ray shows no more than the rounding in the model's figures, lets its constraints
  /// give way by that much, and returns true.
  bool forgive(const Answer& answer, double infeasibility);

  SafeBound bound_from(const Multipliers& multipliers) const;
  /// With the pieces that are in, and the share of the tolerances that the LP grants.
  Value value_at(std::span<const Wide> point) const;

  const std::vector<std::size_t>& pieces() const { return piece_numbers_; }

 private:
  std::vector<WideTerm> linear_terms(const Piece& piece) const;
  void add_constraint(std::size_t index);
  void add_piece(std::size_t number, Piece piece);
  std::span<const double> scores_at(std::span<const Wide> point) const;
  bool add_pieces_above(double level, std::span<const double> scores, std::size_t count);
  void copy_box();
  std::vector<Wide> merged(std::vector<Wide> values) const;
  Multipliers multipliers_of(const LpAnswer& answer) const;
  std::unique_ptr<Simplex> new_highs(bool is_strict) const;

  const Region& region_;
  const Minimax& objective_;
  const Box& box_;

  /// Its variables are the region's, then their negative parts, then t.
  LinearProgram program_;
  /// By variable; 0 if it has none.
  std::vector<std::size_t> negative_parts_;
  /// For each of the region's constraints and cuts: its place in the LP, if it is in.
  std::vector<std::size_t> constraint_places_;
  std::size_t epigraph_ = 0;
  std::vector<Piece> pieces_;
  std::vector<std::size_t> piece_numbers_;
  /// For each piece that is in: its constraint.
  std::vector<std::size_t> piece_constraints_;
  /// By number: 1 + its place among those that are in, or 0.
  std::vector<std::size_t> piece_places_;

  mutable std::vector<double> scores_;

  std::unique_ptr<Simplex> simplex_;
  bool uses_highs_ = false;
  /// Takes over from HiGHS for the rest of a node.
  std::unique_ptr<Simplex> rescuer_;
  LpAnswer last_;
  int retries_ = 0;
  /// The constraints that have given way.
  std::vector<std::size_t> forgiven_;
};

}  // namespace suffice::internal
