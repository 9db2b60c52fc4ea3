#pragma once

#include "solver/minimize.hpp"
#include "solver/quick/quick_bound.hpp"
#include "solver/quick/quick_point.hpp"

namespace suffice::internal {

/// The best point that is known.
struct BestPoint {
  std::optional<std::vector<double>> point;
  /// Without the tolerances, unless they are all that keeps it from beating the cutoff.
  double value = infinity;
  double involved = 0;
};

/// A search of some subtrees, on one thread.
class Dive {
 public:
  /// The arguments must outlive this.
  Dive(const Region& region, const QuickRegion& quick, const Minimax& objective, const Goal& goal,
       const Deadline& deadline);

  void start_at_root();
  /// Goes on until it has nothing left to do, or its totals reach one of these.
  void run(double until_nodes, double until_work);

  /// Takes over the other's lowest open node.
  void steal_from(Dive& other);
  /// That node's bound, or infinity if it can spare none.
  double spare_bound() const;

  bool is_idle() const { return open_ == 0; }
  bool has_good_point() const;
  /// A bound of this is enough.
  double target() const;
  /// For all the nodes that it has closed or still holds.
  double bound() const;

  BestPoint best;
  /// A node could not be settled, so the search cannot finish.
  bool is_stuck = false;
  /// It has stopped at a fractional root, as the goal asks.
  bool has_root = false;
  bool has_split = false;
  /// The pieces that its bounds rest on. Without a split, they have the weights of the last bound.
  std::vector<Term> used_pieces;
  /// Without a split, they go with those weights.
  std::vector<Term> multipliers;
  double nodes = 0;
  double work = 0;

 private:
  struct Split {
    std::size_t variable = 0;
    bool up_first = false;
  };

  struct Node {
    DualSimplex simplex;
    double bound = -infinity;
    std::size_t depth = 0;
  };

  enum class State { closed, fractional, unsettled };

  static std::span<Node>::iterator lowest_of(std::span<Node> nodes);
  void turn_to_lowest_node();
  void process();
  State relax(Node& node);
  std::optional<State> take_optimum(Node& node, std::size_t round);
  bool is_closed_by_bound(Node& node);
  bool is_whole(const DualSimplex& simplex) const;
  void offer_solution(const DualSimplex& simplex);
  void offer(std::span<const Wide> point);
  void settle_with_care(Node& node);
  void fix_by_reduced_costs(DualSimplex& simplex, double bound);
  std::optional<Split> choose_split(DualSimplex& simplex) const;
  void branch();
  void note_pieces(const std::vector<Term>& pieces);
  /// Tells the goal's log that the last bound settles the present case.
  void log_case() const;
  void close();

  const Goal& goal_;
  const Deadline& deadline_;
  QuickLp lp_;
  QuickBound bound_;

  /// The first `open_` are open. The rest keep their memory for later.
  std::vector<Node> stack_;
  std::size_t open_ = 0;
  double closed_bound_ = infinity;
  std::vector<bool> is_used_;
  double careful_nodes_ = 0;
};

}  // namespace suffice::internal
