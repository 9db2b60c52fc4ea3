// A decision beats the target if a row that always costs the target leads all the others there. So
// the game of `reduce` bounds each node. It is played against the rows that have mattered so far.

#include <numeric>

#include "solve/member_solver.hpp"
#include "witness/branching.hpp"

namespace suffice::internal {
namespace {

class TreeSearch {
 public:
  explicit TreeSearch(const Task& task)
      : task_(task),
        incumbent_(task.incumbent),
        double_oracle_(task.costs, task.set, task.deadline),
        rivals_(task.costs),
        room_(task.costs.columns()) {}

  void solve(int root_rounds, bool branches) {
    const Optimum nominal = task_.set.minimize({task_.costs.center(), task_.deadline});
    if (!nominal.decision) return;
    incumbent_.raise_bound(nominal.bound);
    admit(incumbent_.offer(*nominal.decision));
    raise_root_bound(root_rounds, task_.set.traits().convex);
    if (branches && !incumbent_.is_closed()) branch();
  }

 private:
  /// False if it was among the rivals.
  bool admit(std::size_t row) {
    if (std::ranges::count(rivals_.rows(), row) > 0) return false;
    rivals_.add(row);
    return true;
  }

  /// With `thorough`, a blend counts only if it beats the level on the whole table.
  Finding play(double level, const Branch& node, bool thorough) {
    Finding finding = double_oracle_.play({{0, 0, -level}, rivals_}, node.fixings, node.opening);
    while (finding.kind == Kind::leads) {
      DoubleOracle::Opening opening{double_oracle_.closest_rivals()};
      bool grew = false;
      for (const Share& share : finding.witness) {
        opening.decisions.push_back(share.decision);
        if (std::ranges::max(rivals_.score(share.decision, scores_)) >= incumbent_.objective())
          continue;
        grew = admit(incumbent_.offer(share.decision)) || grew;
      }
      if (thorough) {
        const Decision point = point_of(finding.witness, room_.size());
        const std::size_t worst = task_.all_rows.worst_row(point, scores_);
        grew = (task_.costs.cost(worst, point) >= level && admit(worst)) || grew;
      }
      if (!grew && level <= incumbent_.target()) break;
      level = std::min(level, incumbent_.target());
      finding = double_oracle_.play({{0, 0, -level}, rivals_}, node.fixings, opening);
    }
    return finding;
  }

  /// Bisects towards the optimum over the hull.
  void raise_root_bound(int rounds, bool is_convex) {
    double high = incumbent_.objective();
    for (; rounds > 0 && !incumbent_.is_closed() && !task_.deadline.passed(); --rounds) {
      high = std::min(high, incumbent_.target());
      const double level =
          rounds == 1
              ? high
              : std::midpoint(std::max(incumbent_.bound(), high - 2 * std::abs(high) - 1), high);
      const Finding finding = play(level, {}, true);
      if (finding.kind == Kind::covered) {
        incumbent_.raise_bound(std::min(level, incumbent_.target()));
        incumbent_.mixture = finding.proof.mixtures[0];
        room_ = task_.costs.mixed(incumbent_.mixture);
        incumbent_.raise_bound(task_.set.minimize({room_, task_.deadline}).bound);
      } else {
        high = level;
        if (finding.kind != Kind::leads) continue;
        incumbent_.best_blend = point_of(finding.witness, room_.size());
        if (is_convex) incumbent_.offer(incumbent_.best_blend);
      }
    }
  }

  /// Fixes the columns on which all decisions of the blend agree, if the closest mixture shows that
  /// no decision which differs there beats the target.
  void fix_hopeless_columns(Branch& node, const Blend& blend) {
    const Mixture mixture = double_oracle_.closest_mixture();
    if (mixture.empty()) return;
    room_ = task_.costs.mixed(mixture);
    Rows holders(room_.size());
    for (const Share& share : blend) {
      for (const Term& term : share.decision) ++holders[term.index];
    }
    for (std::size_t column = 0; column < room_.size(); ++column) {
      Fixing& fixing = node.fixings[column];
      if (fixing != Fixing::free || (holders[column] > 0 && holders[column] < blend.size()))
        continue;
      const Fixing agreed = holders[column] > 0 ? Fixing::one : Fixing::zero;
      fixing = agreed == Fixing::one ? Fixing::zero : Fixing::one;
      const bool is_hopeless =
          task_.set.minimize({room_, task_.deadline, node.fixings}).bound >= incumbent_.target();
      fixing = is_hopeless ? agreed : Fixing::free;
    }
  }

  void branch() {
    std::vector<Branch> open{{std::vector<Fixing>(room_.size(), Fixing::free)}};
    bool undecided = false;
    for (std::size_t nodes = 0; !open.empty(); ++nodes) {
      if (task_.deadline.passed() || incumbent_.is_below_cutoff()) return;
      Branch node = std::move(open.back());
      open.pop_back();
      const Finding finding = play(incumbent_.target(), node, nodes < 64 || nodes % 16 == 0);
      if (finding.kind == Kind::covered) continue;
      fix_hopeless_columns(node, finding.witness);
      if (split(task_.costs, {0, 0, 0}, double_oracle_.closest_rivals(), node, finding.witness,
                open))
        continue;
      // Huge costs can defeat the game. Any split then brings it closer to single decisions.
      const auto free = std::ranges::find(node.fixings, Fixing::free);
      undecided = undecided || free == node.fixings.end();
      if (free == node.fixings.end()) continue;
      for (const Fixing fixing : {Fixing::one, Fixing::zero}) {
        open.push_back({node.fixings});
        open.back().fixings[static_cast<std::size_t>(free - node.fixings.begin())] = fixing;
      }
    }
    if (!undecided) incumbent_.close();
  }

  const Task& task_;
  Incumbent& incumbent_;
  DoubleOracle double_oracle_;
  Panel rivals_;
  std::vector<double> room_;
  std::vector<double> scores_;
};

}  // namespace

void solve_by_oracle(const Task& task, int root_rounds, bool branches) {
  TreeSearch(task).solve(root_rounds, branches);
}

}  // namespace suffice::internal
