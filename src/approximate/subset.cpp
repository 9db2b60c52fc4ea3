// Choosing rows is a k-centre problem on the points of the range. It is solved by swaps on the
// points seen so far, and each answer is judged, which shows more points.

#include <set>
#include <tuple>
#include <utility>

#include "approximate/methods.hpp"

namespace suffice {
namespace {

Design design_of(const Rows& rows) {
  Design design;
  for (const std::size_t row : rows) design.push_back({{row, 1}});
  return design;
}

class Centres {
 public:
  Centres(const Instance& instance, const RunControl& run)
      : instance_(instance), run_(run), figures_(instance.rows()), random_(run.seed()) {}

  void add_point(const Decision& point) {
    if (!points_.insert(point).second) return;
    const std::span<const double> costs = instance_.panel.score(point, buffer_);
    const double truth = std::ranges::max(costs);
    std::vector<double>& figures = by_point_.emplace_back();
    for (const double cost : costs)
      figures.push_back(
          std::max(instance_.measure.perfect(), instance_.measure.figure(truth, cost)));
    for (std::size_t row = 0; row < costs.size(); ++row) figures_[row].push_back(figures[row]);
  }

  /// Fills `rows` up to `count`, walks on by swaps, and leaves the best rows met. Returns their
  /// figure.
  double improve(Rows& rows, std::size_t count) {
    constexpr int swaps = 200;
    Rows present = rows;
    for (rank(present); present.size() < count; rank(present)) {
      present.push_back(helpers(present, 1, true).front());
    }
    double best = infinity;
    std::size_t left_last = instance_.rows();
    for (int swap = 0; swap < swaps; ++swap) {
      const double figure = served_[worst_point()].first;
      if (swap == 0 || figure < best) {
        best = figure;
        rows = present;
      }
      if (best <= instance_.measure.perfect() || run_.passed()) break;
      left_last = swap_once(present, left_last, swap % 10 == 9);
    }
    return best;
  }

 private:
  /// A point's best and second-best figure among the chosen rows, and the place of the best.
  struct Served {
    double first = infinity;
    double second = infinity;
    std::size_t place = 0;
  };

  void serve(std::size_t point, std::size_t row, std::size_t place) {
    const double figure = figures_[row][point];
    Served& served = served_[point];
    served = {std::min(served.first, figure),
              std::min(served.second, std::max(served.first, figure)),
              figure < served.first ? place : served.place};
  }

  void rank(const Rows& rows) {
    served_.assign(points_.size(), {});
    for (std::size_t place = 0; place < rows.size(); ++place) {
      for (std::size_t point = 0; point < served_.size(); ++point) serve(point, rows[place], place);
    }
  }

  /// Only the points that the leaving row served best or second best are ranked anew.
  void replace(Rows& rows, std::size_t place, std::size_t entering) {
    const std::vector<double>& leaving = figures_[std::exchange(rows[place], entering)];
    for (std::size_t point = 0; point < served_.size(); ++point) {
      if (leaving[point] > served_[point].second) {
        serve(point, entering, place);
        continue;
      }
      served_[point] = {};
      for (std::size_t at = 0; at < rows.size(); ++at) serve(point, rows[at], at);
    }
  }

  std::size_t worst_point() const {
    return static_cast<std::size_t>(std::ranges::max_element(served_, {}, &Served::first) -
                                    served_.begin());
  }

  /// Up to `most` other rows that would serve the worst point better: the best one, or any.
  Rows helpers(const Rows& rows, std::size_t most, bool best_only) {
    const std::size_t point = worst_point();
    std::vector<std::pair<double, std::size_t>> others;
    others.reserve(instance_.rows());
    for (std::size_t row = 0; row < instance_.rows(); ++row)
      others.emplace_back(by_point_[point][row], row);
    std::erase_if(others,
                  [&](const auto& other) { return std::ranges::count(rows, other.second) > 0; });
    std::iter_swap(others.begin(), std::ranges::min_element(others));
    const auto does_not_help = [&](const auto& other) {
      return other.first >= served_[point].first;
    };
    others.erase(std::remove_if(others.begin() + 1, others.end(), does_not_help), others.end());
    most = std::min(most, others.size());
    for (std::size_t at = 0; at < most && !best_only; ++at) {
      std::swap(others[at], others[at + random_() % (others.size() - at)]);
    }
    Rows chosen;
    for (std::size_t at = 0; at < most; ++at) chosen.push_back(others[at].second);
    return chosen;
  }

  /// Makes the best swap that helps the worst point, or a random one. Returns the row that left.
  std::size_t swap_once(Rows& rows, std::size_t barred, bool at_random) {
    const Rows entering = helpers(rows, at_random ? 1 : 32, false);
    using Swap = std::tuple<double, std::size_t, std::size_t>;
    std::vector<Swap> swaps(entering.size(), {infinity, entering.front(), random_() % rows.size()});
    run_.for_each(at_random ? 0 : entering.size(), 8 * static_cast<double>(served_.size()),
                  [&](std::size_t at, std::size_t) {
                    const std::size_t row = entering[at];
                    if (row == barred) return;
                    double unaffected = 0;
                    std::vector<double> without(rows.size());
                    for (std::size_t point = 0; point < served_.size(); ++point) {
                      const auto [first, second, place] = served_[point];
                      unaffected = std::max(unaffected, std::min(first, figures_[row][point]));
                      // It seldom rises, and a branch spares the store.
                      const double left = std::min(second, figures_[row][point]);
                      if (left > without[place]) without[place] = left;
                    }
                    const auto cheapest = std::ranges::min_element(without);
                    swaps[at] = {std::max(unaffected, *cheapest), row, cheapest - without.begin()};
                  });
    const auto [figure, row, place] = std::ranges::min(swaps);
    const std::size_t leaving = rows[place];
    replace(rows, place, row);
    return leaving;
  }

  const Instance& instance_;
  const RunControl& run_;
  std::set<Decision> points_;
  /// By row and point, and the other way round.
  std::vector<std::vector<double>> figures_;
  std::vector<std::vector<double>> by_point_;
  std::vector<Served> served_;
  std::mt19937_64 random_;
  std::vector<double> buffer_;
};

}  // namespace

Candidate choose_subset(const Instance& instance, std::size_t count, const Design& start,
                        const RunControl& run) {
  constexpr std::size_t points_per_round = 100;
  const double judging_steps = 50 * static_cast<double>(instance.rows()) *
                               instance.yardstick.range.all->traits().oracle_steps;
  const auto rounds = static_cast<int>(std::clamp(2e10 / judging_steps, 6.0, 60.0));

  Rows rows;
  for (const Mixture& mixture : start) {
    if (std::ranges::count(rows, mixture[0].index) == 0) rows.push_back(mixture[0].index);
  }
  if (rows.empty()) rows = {0};
  Candidate best{design_of(rows)};
  Centres centres(instance, run);
  for (int round = 0; round < rounds && !run.passed(); ++round) {
    run.note_progress("subset", static_cast<std::size_t>(round), static_cast<std::size_t>(rounds));
    std::ranges::sort(rows);
    const Excess weakness = instance.judge(instance.table.subset(rows), run);
    if (weakness.bound <= best.guarantee) best = {design_of(rows), weakness.bound};
    if (weakness.point.empty()) break;
    centres.add_point(instance.point(weakness.point));
    const std::span<const Blend> points = weakness.weak_points;
    for (const Blend& point : points.last(std::min(points.size(), points_per_round))) {
      centres.add_point(instance.point(point));
    }
    const double promise = centres.improve(rows, count);
    if (best.design.size() == count && promise >= best.guarantee * (1 - 1e-7)) break;
  }
  return best;
}

}  // namespace suffice
