// The paper's App-3 for K = 1:  min_w max_x (1 - sum_i w_i c_i . x / F_U(x)).
//
// It is a game too. The mixture wants a small loss at every decision, and a blend
// of decisions proves that no mixture does better. Rows and decisions join as they are needed.

#include "approximate/dinkelbach.hpp"
#include "approximate/methods.hpp"
#include "core/kernels.hpp"
#include "witness/least_squares_master.hpp"
#include "witness/lp_master.hpp"

namespace suffice::internal {
namespace {

class SingleGame {
 public:
  SingleGame(const Instance& instance, std::size_t served, const RunControl& run)
      : instance_(instance),
        run_(run),
        spots_(served),
        best_(served, 1 / static_cast<double>(served)) {}

  Single solve() {
    upper_ = try_mixture(best_, row_numbers(0, spots_.size()));
    if (upper_ > 0 && !losses_.empty()) {
      unit_ = upper_;
      join_best_row(std::vector<double>(losses_.size(), 1 / static_cast<double>(losses_.size())));
      LeastSquaresMaster least_squares(LeastSquaresMaster::Aim::optimum);
      if (!play_with(least_squares)) {
        LpMaster lp(run_, LpMaster::Aim::optimum);
        play_with(lp);
      }
    }
    Blend hardest;
    for (std::size_t at = 0; at < hardest_.size(); ++at) {
      if (hardest_[at] > 0) hardest.push_back({decisions_[at], hardest_[at]});
    }
    return {mixture_from(best_, 1e-10), std::move(hardest)};
  }

 private:
  /// False if the master has stalled.
  bool play_with(Master& master) {
    constexpr int most_idle_rounds = 5;
    constexpr double accuracy = 1e-8;
    Strategies strategies;
    for (int idle_rounds = 0; upper_ - lower_ > accuracy * std::min(unit_, 1.0) && !run_.passed();
         ++idle_rounds) {
      const std::size_t size = rows_.size() + losses_.size();
      const double gap = upper_ - lower_;
      extend_leads();
      if (idle_rounds == most_idle_rounds || !master.solve(leads_, upper_ / unit_, strategies))
        return false;
      join_best_row(strategies.decisions);
      if (!strategies.rivals.empty()) try_strategy(strategies.rivals);
      if (rows_.size() + losses_.size() > size || upper_ - lower_ < 0.99 * gap) idle_rounds = -1;
    }
    return true;
  }

  void try_strategy(std::span<const double> shares) {
    std::vector<double> weights(instance_.rows());
    for (std::size_t at = 0; at < shares.size(); ++at) weights[rows_[at]] = shares[at];
    // Most mixtures are already refuted by the rows that have been trouble before.
    if (try_mixture(weights, troublesome_) >= upper_) return;
    const double loss = try_mixture(weights, row_numbers(0, spots_.size()));
    if (loss >= upper_ || run_.passed()) return;
    upper_ = loss;
    best_ = std::move(weights);
  }

  /// The mixture's largest loss on these rows. The decisions with the largest join the game.
  double try_mixture(std::span<const double> weights, Rows rows) {
    constexpr std::size_t most_joining = 12;
    std::vector<double> shown(instance_.columns());
    for (std::size_t row = 0; row < weights.size(); ++row) {
      if (weights[row] == 0) continue;
      kernels().add_scaled(shown.data(), weights[row], instance_.row(row).data(), shown.data(),
                           shown.size());
    }
    const FeasibleSet& set = *instance_.problem.all;
    run_.for_each(
        rows.size(), 3 * instance_.problem.plan.oracle_steps, [&](std::size_t at, std::size_t) {
          std::vector<double> room(shown.size());
          Dinkelbach& spot = spots_[rows[at]];
          while (!run_.passed() &&
                 spot.update(instance_, set, instance_.row(rows[at]), shown, room, run_)) {
          }
        });
    std::ranges::stable_sort(rows, std::greater{},
                             [&](std::size_t row) { return spots_[row].loss(); });
    for (const std::size_t row : std::span(rows).first(std::min(rows.size(), most_joining))) {
      if (spots_[row].loss() <= lower_) break;
      if (std::ranges::count(troublesome_, row) == 0) troublesome_.push_back(row);
      join(spots_[row].decision());
    }
    return rows.empty() ? 0 : spots_[rows.front()].loss();
  }

  void join(const Decision& decision) {
    if (std::ranges::count(decisions_, decision) > 0) return;
    decisions_.push_back(decision);
    const std::span<const double> costs = instance_.panel.score(decision, buffer_);
    const double truth = std::ranges::max(costs.first(spots_.size()));
    std::vector<double>& losses = losses_.emplace_back();
    for (const double cost : costs)
      losses.push_back(instance_.measure.weight(truth) * (truth - cost));
  }

  /// The row that does best against a blend of the decisions. Its loss is a lower bound.
  void join_best_row(std::span<const double> shares) {
    std::vector<double> totals(instance_.rows());
    for (std::size_t at = 0; at < shares.size(); ++at) {
      if (shares[at] == 0) continue;
      kernels().add_scaled(totals.data(), shares[at], losses_[at].data(), totals.data(),
                           totals.size());
    }
    const auto best = std::ranges::min_element(totals);
    if (*best > lower_) {
      lower_ = *best;
      hardest_.assign(shares.begin(), shares.end());
    }
    const auto row = static_cast<std::size_t>(best - totals.begin());
    if (std::ranges::count(rows_, row) == 0) rows_.push_back(row);
  }

  void extend_leads() {
    const std::size_t old_rivals = leads_.rivals();
    const std::size_t old_decisions = leads_.decisions();
    while (leads_.rivals() < rows_.size()) leads_.add_rival();
    while (leads_.decisions() < losses_.size()) leads_.add_decision();
    for (std::size_t decision = 0; decision < losses_.size(); ++decision) {
      for (std::size_t at = decision < old_decisions ? old_rivals : 0; at < rows_.size(); ++at) {
        leads_.at(at, decision) = losses_[decision][rows_[at]] / unit_;
      }
    }
  }

  const Instance& instance_;
  const RunControl& run_;
  /// One for each row that is served.
  std::vector<Dinkelbach> spots_;
  Rows troublesome_;

  /// The best weights so far, their loss, a loss that no weights can beat, and the decisions'
  /// shares that prove it.
  std::vector<double> best_;
  double upper_ = infinity;
  double lower_ = 0;
  std::vector<double> hardest_;
  double unit_ = 1;

  Rows rows_;
  std::vector<Decision> decisions_;
  /// For each decision in the game, the loss of each row on its own.
  std::vector<std::vector<double>> losses_;
  Leads leads_;
  std::vector<double> buffer_;
};

}  // namespace

Single best_single(const Instance& instance, std::size_t served, const RunControl& run) {
  return SingleGame(instance, served, run).solve();
}

}  // namespace suffice::internal
