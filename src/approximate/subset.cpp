// Choosing rows is a k-centre problem on the points of the range. It is solved by swaps on the
// points seen so far, and each answer is judged, which shows more points.

#include <set>
#include <tuple>
#include <utility>

#include "approximate/methods.hpp"

namespace suffice::internal {
namespace {

Design design_of(const Rows& rows) {
  Design design;
  for (const std::size_t row : rows) design.push_back({{row, 1}});
  return design;
}

/// The figure that each row alone has at each point seen so far.
class Figures {
 public:
  explicit Figures(const Instance& instance) : instance_(instance), by_row_(instance.rows()) {}

  void add(std::vector<Decision> points, const RunControl& run) {
    std::erase_if(points, [&](const Decision& point) { return !points_.insert(point).second; });
    const std::size_t known = by_point_.size();
    by_point_.resize(points_.size());
    const auto steps = static_cast<double>(instance_.rows() * instance_.columns());
    run.for_each(points.size(), steps, [&](std::size_t at, std::size_t) {
      std::vector<double> buffer;
      const std::span<const double> costs = instance_.panel.score(points[at], buffer);
      const double truth = std::ranges::max(costs);
      for (const double cost : costs)
        by_point_[known + at].push_back(std::max(perfect(), instance_.measure.figure(truth, cost)));
    });
    run.for_each(by_row_.size(), 10 * static_cast<double>(points.size() + 1),
                 [&](std::size_t row, std::size_t) {
                   for (std::size_t point = known; point < by_point_.size(); ++point)
                     by_row_[row].push_back(by_point_[point][row]);
                 });
  }

  std::size_t points() const { return by_point_.size(); }
  double perfect() const { return instance_.measure.perfect(); }
  std::span<const double> of_row(std::size_t row) const { return by_row_[row]; }
  std::span<const double> at_point(std::size_t point) const { return by_point_[point]; }

 private:
  const Instance& instance_;
  std::set<Decision> points_;
  std::vector<std::vector<double>> by_row_;
  std::vector<std::vector<double>> by_point_;
};

/// A local search among the choices of rows.
class Walk {
 public:
  Walk(const Figures& figures, std::uint64_t seed) : figures_(figures), random_(seed) {}

  /// Fills `rows` up to `count`, walks on by swaps, and leaves the best rows met. Returns their
  /// figure.
  double improve(Rows& rows, std::size_t count, const Deadline& deadline) {
    constexpr int swaps = 100;
    Rows present = rows;
    for (rank(present); present.size() < count; rank(present)) {
      present.push_back(helpers(present, 1, true).front());
    }
    double best = infinity;
    std::size_t left_last = -1;
    for (int swap = 0; swap < swaps; ++swap) {
      const double figure = served_[worst_point()].first;
      if (swap == 0 || figure < best) {
        best = figure;
        rows = present;
      }
      if (best <= figures_.perfect() || deadline.passed()) break;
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
    const double figure = figures_.of_row(row)[point];
    Served& served = served_[point];
    served = {std::min(served.first, figure),
              std::min(served.second, std::max(served.first, figure)),
              figure < served.first ? place : served.place};
  }

  void rank(const Rows& rows) {
    served_.assign(figures_.points(), {});
    for (std::size_t place = 0; place < rows.size(); ++place) {
      for (std::size_t point = 0; point < served_.size(); ++point) serve(point, rows[place], place);
    }
  }

  /// Only the points that the leaving row served best or second best are ranked anew.
  void replace(Rows& rows, std::size_t place, std::size_t entering) {
    const std::span<const double> leaving = figures_.of_row(std::exchange(rows[place], entering));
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
    others.reserve(figures_.at_point(point).size());
    for (const double figure : figures_.at_point(point)) others.emplace_back(figure, others.size());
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
    std::tuple<double, std::size_t, std::size_t> best{infinity, entering.front(),
                                                      random_() % rows.size()};
    for (const std::size_t row : entering) {
      if (row == barred || at_random) continue;
      const std::span<const double> own = figures_.of_row(row);
      double unaffected = 0;
      std::vector<double> without(rows.size());
      // Once it cannot beat the best swap, the other points do not matter.
      for (std::size_t point = 0; point < served_.size() && unaffected <= std::get<0>(best);
           ++point) {
        const auto [first, second, place] = served_[point];
        unaffected = std::max(unaffected, std::min(first, own[point]));
        // It seldom rises, and a branch spares the store.
        const double left = std::min(second, own[point]);
        if (left > without[place]) without[place] = left;
      }
      const auto cheapest = std::ranges::min_element(without);
      best = std::min(best, {std::max(unaffected, *cheapest), row, cheapest - without.begin()});
    }
    const auto [figure, row, place] = best;
    const std::size_t leaving = rows[place];
    replace(rows, place, row);
    return leaving;
  }

  const Figures& figures_;
  std::vector<Served> served_;
  std::mt19937_64 random_;
};

/// The better of two walks from `rows`, with its figure.
std::pair<double, Rows> improved(const Figures& figures, const Rows& rows, std::size_t count,
                                 std::uint64_t seed, const RunControl& run) {
  std::vector<std::pair<double, Rows>> ends(2, {infinity, rows});
  run.for_each(ends.size(), 1e4 * static_cast<double>(figures.points()),
               [&](std::size_t at, std::size_t) {
                 ends[at].first = Walk(figures, seed + at).improve(ends[at].second, count, run);
               });
  return std::ranges::min(ends);
}

}  // namespace

Candidate choose_subset(const Instance& instance, std::size_t count, const Design& start,
                        const RunControl& run) {
  constexpr std::size_t points_per_round = 100;
  const double judging_steps =
      50 * static_cast<double>(instance.rows()) * instance.problem.plan.oracle_steps;
  const int rounds =
      instance.round_factor() * static_cast<int>(std::clamp(2e10 / judging_steps, 6.0, 60.0));

  Rows rows;
  for (const Mixture& mixture : start) {
    if (std::ranges::count(rows, mixture[0].index) == 0) rows.push_back(mixture[0].index);
  }
  if (rows.empty()) rows = {0};
  Candidate best{design_of(rows)};
  Figures figures(instance);
  std::mt19937_64 random(run.seed());
  for (int round = 0; round < rounds && !run.passed(); ++round) {
    run.note_progress("subset", static_cast<std::size_t>(round), static_cast<std::size_t>(rounds));
    std::ranges::sort(rows);
    const Excess weakness = instance.judge(instance.table.subset(rows), run);
    if (weakness.bound <= best.guarantee) best = {design_of(rows), weakness.bound};
    if (weakness.point.empty()) break;
    std::vector<Decision> points{instance.point(weakness.point)};
    const std::span<const Blend> weak = weakness.weak_points;
    for (const Blend& point : weak.last(std::min(weak.size(), points_per_round)))
      points.push_back(instance.point(point));
    figures.add(std::move(points), run);
    double promise = 0;
    std::tie(promise, rows) = improved(figures, rows, count, random(), run);
    if (best.design.size() == count && promise >= best.guarantee * (1 - 1e-7)) break;
  }
  return best;
}

}  // namespace suffice::internal
