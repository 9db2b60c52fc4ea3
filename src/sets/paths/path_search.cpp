#include "sets/paths/path_search.hpp"

#include <algorithm>
#include <utility>

namespace suffice::internal {
namespace {

/// A path's cost is at least its cost so far, plus `remaining` at its last node, plus the `gains`
/// of the nodes that it has not yet left.
struct Estimates {
  std::vector<double> remaining;
  std::vector<double> gains;
};

/// Bellman and Ford's distances to the target, with each link's cost less the gain at its tail.
/// False if they do not settle, as with a negative cycle.
bool settle(const Trip& trip, std::span<const double> costs, Estimates& estimates,
            std::size_t rounds) {
  std::vector<double>& remaining = estimates.remaining;
  remaining.assign(trip.network.nodes, infinity);
  remaining[trip.target] = 0;
  const auto relax = [&](const Link& link) {
    const double through = costs[link.column] - estimates.gains[link.from] + remaining[link.to];
    return through < std::exchange(remaining[link.from], std::min(remaining[link.from], through));
  };
  for (const std::size_t node : trip.backward_order)
    std::ranges::for_each(trip.leaving[node], relax);
  for (; rounds > 0; --rounds) {
    if (std::ranges::count_if(trip.links, relax) == 0) return true;
  }
  return false;
}

Estimates estimate(const Trip& trip, std::span<const double> costs) {
  constexpr std::size_t hopeful_rounds = 50;
  Estimates estimates{.gains = std::vector<double>(trip.network.nodes)};
  if (settle(trip, costs, estimates, hopeful_rounds)) return estimates;
  // A simple path leaves each node once at most, so it gains no more there than on the best link.
  for (const Link& link : trip.links) {
    estimates.gains[link.from] = std::min(estimates.gains[link.from], costs[link.column]);
  }
  settle(trip, costs, estimates, trip.network.nodes + 1);
  return estimates;
}

class PathSearch {
 public:
  PathSearch(const Trip& trip, const Query& query)
      : trip_(trip),
        query_(query),
        estimates_(estimate(trip, query.costs)),
        visited_(trip.network.nodes) {}

  Optimum run(std::size_t budget) {
    take_shortest_path();
    double gains = 0;
    for (const double gain : estimates_.gains) gains += gain;
    expand(trip_.source, {.gains = gains});
    for (std::size_t step = 1; step < budget && !open_.empty(); ++step) {
      if (step % 1024 == 0 && query_.deadline.passed()) break;
      const Branch branch = open_.back();
      open_.pop_back();
      if (branch.bound < best_cost_) follow(branch);
    }
    double bound = best_cost_;
    for (const Branch& branch : open_) bound = std::min(bound, branch.bound);
    return {std::move(best_), bound};
  }

 private:
  /// A link that extends the first `depth` links of the path, and the sums with it.
  struct Branch {
    const Link* link = nullptr;
    std::size_t depth = 0;
    double cost = 0;
    double length = 0;
    double gains = 0;
    double bound = 0;
  };

  /// A first path that is sure to be short enough, found breadth first along the shortest ones.
  void take_shortest_path() {
    std::vector<const Link*> arrivals(trip_.network.nodes);
    std::vector<std::size_t> queue{trip_.source};
    for (std::size_t at = 0; at < queue.size(); ++at) {
      for (const Link& link : trip_.leaving[queue[at]]) {
        const double through = trip_.to_target[link.to] + trip_.network.lengths[link.column];
        if (arrivals[link.to] != nullptr || through > trip_.to_target[link.from]) continue;
        arrivals[link.to] = &link;
        queue.push_back(link.to);
      }
    }
    for (const Link* link = arrivals[trip_.target]; link != nullptr; link = arrivals[link->from]) {
      path_.insert(path_.begin(), link);
    }
    record_path();
    path_.clear();
  }

  void follow(const Branch& branch) {
    for (; path_.size() > branch.depth; path_.pop_back()) visited_[path_.back()->to] = 0;
    path_.push_back(branch.link);
    visited_[branch.link->to] = 1;
    if (branch.link->to == trip_.target) {
      record_path();
    } else {
      expand(branch.link->to, branch);
    }
  }

  void expand(std::size_t node, const Branch& so_far) {
    const auto first = std::ssize(open_);
    for (const Link& link : trip_.leaving[node]) {
      Branch next{&link, path_.size(), so_far.cost + query_.costs[link.column],
                  so_far.length + trip_.network.lengths[link.column],
                  link.to == trip_.target ? 0 : so_far.gains - estimates_.gains[node]};
      next.bound = next.cost + estimates_.remaining[link.to] + next.gains;
      if (visited_[link.to] == 0 && trip_.is_in_reach(link.to, next.length)) open_.push_back(next);
    }
    std::ranges::sort(open_.begin() + first, open_.end(), std::greater{}, &Branch::bound);
  }

  void record_path() {
    best_.clear();
    for (const Link* link : path_) best_.push_back({link->column, 1});
    best_cost_ = cost_of(best_, query_.costs);
  }

  const Trip& trip_;
  const Query& query_;
  Estimates estimates_;
  std::vector<char> visited_;
  std::vector<const Link*> path_;
  std::vector<Branch> open_;
  Decision best_;
  double best_cost_ = infinity;
};

}  // namespace

Optimum search_paths(const Trip& trip, const Query& query, std::size_t budget) {
  return PathSearch(trip, query).run(budget);
}

}  // namespace suffice::internal
