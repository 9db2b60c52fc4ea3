// The least loss at which one mixture serves the points p of a group is 1 / sum q, for the LP
//
//   min sum_p q_p   such that   sum_p loss(p, i) q_p >= 1 for each row i,   q >= 0.
//
// Its solution is a blend of the points, and its multipliers are the mixture. Few rows matter, so
// each joins when it is the best reply to the blend. That reply is also the proof of the bound.

#include "approximate/groups.hpp"

#include "solver/quick/dual_simplex.hpp"

namespace suffice::internal {
namespace {

/// In the LP, a larger loss counts as this many units.
constexpr double largest_entry = 1e6;

class GroupGame {
 public:
  GroupGame(const LossTable& table, Group& group, Ration& ration)
      : losses_(table.by_point()),
        group_(group),
        size_(group.points.size()),
        ration_(ration),
        lp_(std::vector<Range>(size_, {.lower = 0})) {}

  /// Starts from a smaller group's bound and mixture, and replaces them.
  void solve() {
    const Mixture start = std::exchange(group_.mixture, {{choose_unit(), 1}});
    if (unit_ == 0) return;
    for (std::size_t at = 0; at < size_; ++at) terms_.push_back({at, 1});
    lp_.set_costs(terms_);
    for (const Term& term : start) add_row(term.index);
    add_row(group_.mixture.front().index);
    while (lp_.solve(infinity, ration_.run) == DualSimplex::Outcome::optimal) {
      const auto [row, loss] = best_reply(losses_, blend());
      ration_.steps -= lp_.take_work() / 4 + pass_steps();
      group_.bound = std::max(group_.bound, loss);
      if (loss * lp_.objective() >= unit_ * (1 - 1e-9) || !add_row(row)) return read_mixture();
    }
  }

 private:
  double pass_steps() const { return static_cast<double>((size_ + 4) * losses_[0].size()) / 3; }

  /// The best single row. Its loss is within a factor of the group's size of the best mixture's.
  std::size_t choose_unit() {
    std::vector<double> largest(losses_[0].size());
    for (const std::size_t point : group_.points) {
      std::ranges::transform(largest, losses_[point], largest.begin(),
                             [](double one, double other) { return std::max(one, other); });
    }
    ration_.steps -= 2 * pass_steps();
    const auto best = std::ranges::min_element(largest);
    unit_ = *best;
    return static_cast<std::size_t>(best - largest.begin());
  }

  /// False if the LP has it already.
  bool add_row(std::size_t row) {
    if (std::ranges::count(rows_, row) > 0) return false;
    for (auto& [at, entry] : terms_)
      entry = std::min(losses_[group_.points[at]][row] / unit_, largest_entry);
    lp_.add_row(size_ + row, terms_, {.lower = 1});
    rows_.push_back(row);
    return true;
  }

  Mixture blend() const {
    Mixture shares;
    shares.reserve(size_);
    for (std::size_t at = 0; at < size_; ++at) {
      if (lp_.value(at) > 0) shares.push_back({group_.points[at], lp_.value(at)});
    }
    return shares;
  }

  /// The LP can give such a row a little weight, though its true loss may be infinite.
  bool is_capped(std::size_t row) const {
    return std::ranges::any_of(group_.points, [&](std::size_t point) {
      return losses_[point][row] > largest_entry * unit_;
    });
  }

  void read_mixture() {
    Mixture mixture;
    double total = 0;
    for (std::size_t column = 0; column < size_; ++column) {
      const std::size_t variable = lp_.columns()[column].variable;
      const double multiplier = lp_.reduced_costs()[column];
      if (variable < size_ || !(multiplier > 1e-11) || is_capped(variable - size_)) continue;
      mixture.push_back({variable - size_, multiplier});
      total += multiplier;
    }
    for (Term& term : mixture) term.value /= total;
    std::ranges::sort(mixture);
    if (!mixture.empty()) group_.mixture = std::move(mixture);
  }

  std::span<const std::vector<double>> losses_;
  Group& group_;
  std::size_t size_;
  Ration& ration_;
  /// Its variables are the group's points, and after them the table's rows.
  DualSimplex lp_;
  double unit_ = 0;
  Rows rows_;
  std::vector<Term> terms_;
};

}  // namespace

Group& Groups::joined(Group& group, std::size_t point, Ration& ration) {
  ration.steps -= 50;
  Group*& larger = group.larger[point];
  if (larger != nullptr) return *larger;

  std::vector<std::size_t> points = group.points;
  points.insert(std::ranges::lower_bound(points, point), point);
  const auto [place, is_new] = solved_.try_emplace(points);
  larger = &place->second;
  ration.steps -= is_new ? 2500 : 700;
  if (is_new) {
    *larger = {std::move(points), group.bound, group.mixture};
    GroupGame(losses_, *larger, ration).solve();
  }
  return *larger;
}

void Groups::forget_if_many() {
  constexpr std::size_t most_groups = 300'000;
  if (solved_.size() < most_groups) return;
  solved_.clear();
  empty_ = {};
}

}  // namespace suffice::internal
