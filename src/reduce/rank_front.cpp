#include "reduce/rank_front.hpp"

#include <numeric>
#include <optional>

namespace suffice::internal {
namespace {

using Places = std::vector<std::uint32_t>;

/// A place with its ranks after the first, which the order of the points stands for. With fewer
/// than four columns x is 0, and with two so is y.
struct Point {
  std::uint32_t x;
  std::uint32_t y;
  std::uint32_t z;
  std::uint32_t place;

  auto operator<=>(const Point&) const = default;
};

/// Finds a point that dominates another in y and z: a Fenwick tree of the lowest z up to each y.
class Staircase {
 public:
  explicit Staircase(std::size_t y_count) : lowest_(y_count + 1) {}

  void add(const Point& point) {
    for (std::size_t at = point.y + 1; at < lowest_.size() && point.z < lowest_[at].z;
         at += at & -at)
      lowest_[at] = {point.z, point.place};
  }

  std::optional<std::uint32_t> dominator_of(const Point& point) const {
    for (std::size_t at = point.y + 1; at > 0; at &= at - 1) {
      if (lowest_[at].z <= point.z) return lowest_[at].place;
    }
    return std::nullopt;
  }

  /// `points` must be all that were added.
  void clear(std::span<const Point> points) {
    for (const Point& point : points) {
      for (std::size_t at = point.y + 1; at < lowest_.size() && lowest_[at].z != Step{}.z;
           at += at & -at)
        lowest_[at] = {};
    }
  }

 private:
  struct Step {
    std::uint32_t z = -1;
    std::uint32_t place = 0;
  };

  std::vector<Step> lowest_;
};

/// Notes for each point an earlier one that dominates it, if there is one.
class FrontFilter {
 public:
  FrontFilter(std::size_t y_count, Places& dominators, const Deadline& deadline)
      : staircase_(y_count), dominators_(dominators), deadline_(deadline) {}

  void filter_by_yz(std::span<const Point> points) {
    for (const Point& point : points) {
      if (is_clear(point)) staircase_.add(point);
    }
  }

  /// Returns the undominated points in order of x, at the start of `points`.
  std::span<Point> filter_by_xyz(std::span<Point> points) {
    constexpr std::size_t most_compared_in_pairs = 32;
    constexpr std::size_t fewest_worth_the_clock = 4096;
    if (points.size() <= most_compared_in_pairs) return filter_in_pairs(points);
    if (points.size() >= fewest_worth_the_clock && deadline_.passed()) return points.first(0);
    const std::span<const Point> early = filter_by_xyz(points.first(points.size() / 2));
    const std::span<const Point> late = filter_by_xyz(points.subspan(points.size() / 2));

    merged_.clear();
    auto next = early.begin();
    for (const Point& point : late) {
      for (; next != early.end() && next->x <= point.x; ++next) {
        staircase_.add(*next);
        merged_.push_back(*next);
      }
      if (is_clear(point)) merged_.push_back(point);
    }
    staircase_.clear({early.begin(), next});
    merged_.insert(merged_.end(), next, early.end());
    std::ranges::copy(merged_, points.begin());
    return points.first(merged_.size());
  }

 private:
  bool is_clear(const Point& point) {
    const std::optional<std::uint32_t> dominator = staircase_.dominator_of(point);
    if (dominator) dominators_[point.place] = *dominator;
    return !dominator;
  }

  std::span<Point> filter_in_pairs(std::span<Point> points) {
    auto end = points.begin();
    for (const Point point : points) {
      const auto dominator = std::find_if(points.begin(), end, [&](const Point& other) {
        // One comparison, since a branch on each of the three would be unpredictable.
        return std::max({std::int64_t{other.x} - point.x, std::int64_t{other.y} - point.y,
                         std::int64_t{other.z} - point.z}) <= 0;
      });
      if (dominator == end) {
        *end++ = point;
      } else {
        dominators_[point.place] = dominator->place;
      }
    }
    std::ranges::sort(points.begin(), end, {}, &Point::x);
    return {points.begin(), end};
  }

  Staircase staircase_;
  Places& dominators_;
  const Deadline& deadline_;
  std::vector<Point> merged_;
};

/// A point comes after all that dominate it, but for later equals.
std::vector<Point> in_lexicographic_order(std::span<const ColumnRanks> columns) {
  const ColumnRanks& first = columns.front();
  Places next(first.count);
  for (const std::uint32_t rank : first.ranks) ++next[rank];
  std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
  std::vector<Point> points(first.ranks.size());
  for (std::uint32_t place = 0; place < points.size(); ++place) {
    const auto rank = [&](std::size_t from_end) {
      return from_end < columns.size() ? columns[columns.size() - from_end].ranks[place] : 0;
    };
    points[next[first.ranks[place]]++] = {rank(3), rank(2), rank(1), place};
  }
  std::size_t begin = 0;
  for (const std::size_t end : next) {
    const std::span tied(&points[begin], end - begin);
    if (!std::ranges::is_sorted(tied)) std::ranges::sort(tied);
    begin = end;
  }
  return points;
}

}  // namespace

std::vector<std::uint32_t> front_dominators(std::span<const ColumnRanks> columns,
                                            const Deadline& deadline) {
  const std::size_t width = columns.size();
  std::vector<Point> points = in_lexicographic_order(columns);
  Places dominators(points.size());
  std::iota(dominators.begin(), dominators.end(), 0U);
  FrontFilter filter(width > 2 ? columns[width - 2].count : 1, dominators, deadline);
  if (width < most_front_columns) {
    filter.filter_by_yz(points);
    return dominators;
  }
  filter.filter_by_xyz(points);
  // A dominator may have met its own in a later merge.
  for (std::uint32_t& dominator : dominators) {
    while (dominators[dominator] != dominator) dominator = dominators[dominator];
  }
  return dominators;
}

}  // namespace suffice::internal
