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
    for (std::size_t row = 0; row < costs.size(); ++row) {
      figures_[row].push_back(
          std::max(instance_.measure.perfect(), instance_.measure.figure(truth, costs[row])));
    }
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
    for (int swap = 0; swap < swaps; ++swap, rank(present)) {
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

  void rank(const Rows& rows) {
    served_.assign(points_.size(), {});
    for (std::size_t place = 0; place < rows.size(); ++place) {
      for (std::size_t point = 0; point < served_.size(); ++point) {
        const double figure = figures_[rows[place]][point];
        Served& served = served_[point];
        served = figure < served.first
                     ? Served{figure, served.first, place}
                     : Served{served.first, std::min(served.second, figure), served.place};
      }
    }
  }

  std::size_t worst_point() const {
    return static_cast<std::size_t>(std::ranges::max_element(served_, {}, &Served::first) -
                                    served_.begin());
  }

  /// Up to `most` other rows that would serve the worst point better, the best of them or any.
  Rows helpers(const Rows& rows, std::size_t most, bool best_only) {
    const std::size_t point = worst_point();
    Rows others = row_numbers(0, instance_.rows());
    std::erase_if(others, [&](std::size_t row) { return std::ranges::count(rows, row) > 0; });
    std::ranges::stable_sort(others, {}, [&](std::size_t row) { return figures_[row][point]; });
    while (others.size() > 1 && figures_[others.back()][point] >= served_[point].first)
      others.pop_back();
    most = std::min(most, others.size());
    for (std::size_t at = 0; at < most && !best_only; ++at) {
      std::swap(others[at], others[at + random_() % (others.size() - at)]);
    }
    others.resize(most);
    return others;
  }

  /// Makes the best swap that helps the worst point, or a random one. Returns the row that left.
  std::size_t swap_once(Rows& rows, std::size_t barred, bool at_random) {
    const Rows entering = helpers(rows, at_random ? 1 : 32, false);
    std::tuple<double, std::size_t, std::size_t> best{infinity, entering.front(),
                                                      random_() % rows.size()};
    for (const std::size_t row : entering) {
      if (row == barred || at_random) continue;
      double unaffected = 0;
      std::vector<double> without(rows.size());
      for (std::size_t point = 0; point < served_.size(); ++point) {
        const auto [first, second, place] = served_[point];
        unaffected = std::max(unaffected, std::min(first, figures_[row][point]));
        without[place] = std::max(without[place], std::min(second, figures_[row][point]));
      }
      const auto cheapest = std::ranges::min_element(without);
      best = std::min(best, {std::max(unaffected, *cheapest), row, cheapest - without.begin()});
    }
    return std::exchange(rows[std::get<2>(best)], std::get<1>(best));
  }

  const Instance& instance_;
  const RunControl& run_;
  std::set<Decision> points_;
  /// By row and point.
  std::vector<std::vector<double>> figures_;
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
