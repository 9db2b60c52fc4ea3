#include "approximate/dealing.hpp"

#include <utility>

namespace suffice::internal {
namespace {

class Dealer {
 public:
  Dealer(const LossTable& losses, Groups& groups, std::size_t count, double target, Ration& ration)
      : losses_(losses),
        groups_(groups),
        target_(target),
        ration_(ration),
        hands_(count, hand_of(groups.empty())),
        is_dealt_(losses.points()) {}

  Deal deal() {
    const double bound = search(0);
    return {bound, std::move(design_)};
  }

 private:
  /// One mixture's points so far, and its loss at every point.
  struct Hand {
    Group* group;
    std::vector<double> losses;
  };

  Hand hand_of(Group& group) {
    ration_.steps -= static_cast<double>((group.mixture.size() + 2) * losses_.points()) / 4;
    return {&group, losses_.losses_of(group.mixture)};
  }

  /// The least loss of the deals that go on from the present hands, as far as it is proven. `bound`
  /// is the largest of their groups'.
  double search(double bound) {
    if (bound >= target_ || ration_.is_spent()) return bound;
    std::vector<Term> weak = weak_points();
    if (weak.empty()) {
      record_design(bound);
      weak = weak_points();
      if (bound >= target_ || weak.empty()) return bound;
    }
    const std::size_t point = hardest_of(weak);
    std::vector<Term> takers;
    takers.reserve(open_hands());
    for (std::size_t at = 0; at < open_hands(); ++at)
      takers.push_back({at, groups_.joined(*hands_[at].group, point, ration_).bound});
    std::ranges::stable_sort(takers, {}, &Term::value);

    double least = infinity;
    is_dealt_[point] = 1;
    for (const auto& [at, own_bound] : takers) {
      if (own_bound >= target_) {
        least = std::min(least, own_bound);
        break;
      }
      Hand before =
          std::exchange(hands_[at], hand_of(groups_.joined(*hands_[at].group, point, ration_)));
      least = std::min(least, search(std::max(bound, own_bound)));
      hands_[at] = std::move(before);
    }
    is_dealt_[point] = 0;
    return least;
  }

  /// Empty hands come last and are all alike, so only the first of them may take a point.
  std::size_t open_hands() const {
    const auto is_used = [](const Hand& hand) { return !hand.group->points.empty(); };
    const auto used = static_cast<std::size_t>(std::ranges::count_if(hands_, is_used));
    return std::min(used + 1, hands_.size());
  }

  /// By point, under the mixture that serves it best.
  std::vector<double> least_losses() {
    std::vector<double> least = hands_.front().losses;
    for (const Hand& hand : std::span(hands_).subspan(1)) {
      std::ranges::transform(least, hand.losses, least.begin(),
                             [](double one, double other) { return std::min(one, other); });
    }
    ration_.steps -= 500 + static_cast<double>((hands_.size() + 4) * least.size()) / 3;
    return least;
  }

  /// The few undealt points that are served worst, if their loss reaches the target. Worst first.
  std::vector<Term> weak_points() {
    const std::vector<double> least = least_losses();
    std::vector<Term> weak;
    for (std::size_t point = 0; point < least.size(); ++point) {
      if (least[point] >= target_ && is_dealt_[point] == 0) weak.push_back({point, least[point]});
    }
    ration_.steps -= 10 * static_cast<double>(weak.size());
    // The first point of each hand shapes the whole tree, so it is worth a wider choice.
    const std::size_t wanted = hands_.back().group->points.empty() ? 16 : 6;
    const auto last = weak.begin() + static_cast<std::ptrdiff_t>(std::min(wanted, weak.size()));
    std::ranges::partial_sort(weak, last, [](const Term& one, const Term& other) {
      return one.value > other.value || (one.value == other.value && one.index < other.index);
    });
    weak.erase(last, weak.end());
    return weak;
  }

  /// The point that the fewest hands can take, and with the least room below the target.
  std::size_t hardest_of(std::span<const Term> weak) {
    constexpr double branch_price = 0.1;
    Term best{weak.front().index, infinity};
    for (const Term& point : weak) {
      double room = 0;
      for (std::size_t at = 0; at < open_hands() && room < best.value; ++at) {
        const double bound = groups_.joined(*hands_[at].group, point.index, ration_).bound;
        if (bound < target_) room += branch_price + 1 - bound / target_;
      }
      if (room < best.value) best = {point.index, room};
      if (room == 0 || ration_.steps <= 0) break;
    }
    return best.index;
  }

  /// From now on, only a better design is of interest.
  void record_design(double bound) {
    const std::vector<double> least = least_losses();
    double loss = bound;
    for (std::size_t point = 0; point < least.size(); ++point) {
      if (is_dealt_[point] == 0) loss = std::max(loss, least[point]);
    }
    target_ = loss * (1 - 1e-8);
    design_.clear();
    for (const Hand& hand : hands_) {
      if (!hand.group->points.empty()) design_.push_back(hand.group->mixture);
    }
  }

  const LossTable& losses_;
  Groups& groups_;
  double target_;
  Ration& ration_;
  std::vector<Hand> hands_;
  std::vector<char> is_dealt_;
  Design design_;
};

}  // namespace

Deal deal_out(const LossTable& losses, Groups& groups, std::size_t count, double target,
              Ration& ration) {
  if (losses.points() == 0) return {};
  return Dealer(losses, groups, count, target, ration).deal();
}

}  // namespace suffice::internal
