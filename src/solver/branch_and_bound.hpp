#pragma once

#include <map>

#include "solver/minimize.hpp"
#include "solver/pseudocosts.hpp"

namespace suffice::internal {

/// Depth-first branch and bound over a warm relaxation. It believes nothing that it has not
/// checked: a node that its LP does not settle is split further, or else left open.
class BranchAndBound {
 public:
  /// The arguments must outlive this.
  BranchAndBound(const Region& region, const Minimax& objective, const Goal& goal,
                 const Deadline& deadline);

  /// Goes on until it has nothing left to do, or has seen so many more nodes.
  void run(double nodes);

  /// Takes a point of the region as the best one, if it is.
  void offer(std::span<const Wide> point);
  /// The same for the best point of a search in a smaller box. False if that has none.
  bool offer(const BranchAndBound& other);

  Minimum result() const;
  /// The goal is reached.
  bool is_finished() const;
  bool has_nodes_left() const { return !open_.empty() && !has_good_point(); }
  /// A bound of this is enough.
  double target() const;
  /// The costs involved at the best point.
  double involved() const { return best_value_.involved; }

  Relaxation& relaxation() { return relaxation_; }
  const std::vector<Wide>& relaxed_optimum() const { return root_point_; }

 private:
  /// One half of a split, or the root.
  struct Node {
    /// The length of the trail at its parent.
    std::size_t trail = 0;
    std::size_t depth = 0;
    double bound = -infinity;

    std::size_t variable = 0;
    double threshold = 0;
    bool up = false;
    /// From the parent's solution to this half.
    double distance = 0;
  };

  /// What a node's LP has shown.
  struct Relaxed {
    double bound = -infinity;
    /// Empty if there is none.
    std::vector<Wide> point = {};
    std::optional<SafeBound> proof = {};
  };

  bool has_good_point() const;
  void process(const Node& node);
  void enter(const Node& node);
  void restrict(std::size_t variable, double threshold, bool up);
  Relaxed relax(const Node& node);
  /// These three return whether the LP should be solved again.
  bool take_optimum(const Node& node, Relaxation::Answer& answer, int round, Relaxed& relaxed);
  bool take_farkas_ray(const Relaxation::Answer& answer, Relaxed& relaxed);
  bool take_ray(const Relaxation::Answer& answer);
  void adopt(const Multipliers& multipliers);
  void fix_by_reduced_costs(const Relaxed& relaxed, std::size_t spared);
  std::optional<std::size_t> fractional_variable(std::span<const Wide> point) const;
  bool branch(const Node& node, const Relaxed& relaxed);
  void close(double bound);

  const Region& region_;
  const Minimax& objective_;
  const Goal& goal_;
  const Deadline& deadline_;
  Box box_;
  Relaxation relaxation_;
  Pseudocosts pseudocosts_;

  std::vector<Node> open_{Node{}};
  /// The bounds that were replaced on the way to the present node.
  std::vector<std::pair<std::size_t, Interval>> trail_;
  /// The least bound of the nodes that are no longer open.
  double closed_bound_ = infinity;

  std::optional<std::vector<double>> best_point_;
  Relaxation::Value best_value_;
  std::vector<Wide> root_point_;
  /// The pieces that some bound has used, with their last weights.
  std::map<std::size_t, double> used_pieces_;
  std::vector<Term> root_multipliers_;
  bool has_split_ = false;
  /// Set once the relaxation is unbounded. A point below it ends the search.
  std::optional<double> far_level_;
  bool has_checked_ray_ = false;
};

}  // namespace suffice::internal
