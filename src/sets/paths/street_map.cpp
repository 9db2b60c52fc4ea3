#include "sets/paths/street_map.hpp"

#include <algorithm>

#include "core/indices.hpp"

namespace suffice::internal {
namespace {

/// Successive shortest paths (Ahuja, Magnanti and Orlin, "Network flows"). The links that pay start
/// full, and what that leaves over at a node goes to the nearest node that lacks some.
class UnitFlow {
 public:
  UnitFlow(const StreetMap& map, std::size_t source, std::size_t target, const Query& query)
      : map_(map),
        source_(source),
        target_(target),
        query_(query),
        states_(map.network->links.size(), State::empty),
        nodes_(map.network->nodes) {}

  Optimum solve() {
    close(map_.entering[source_]);
    close(map_.leaving[target_]);
    if (!query_.fixings.empty() && !apply_fixings()) return Optimum::empty();
    for (std::size_t link = 0; link < states_.size(); ++link) {
      if (states_[link] == State::empty && cost(link) < 0)
        states_[link] = map_.link(link).from == map_.link(link).to ? State::closed : State::full;
      if (!carries(link)) continue;
      --nodes_[map_.link(link).from].surplus;
      ++nodes_[map_.link(link).to].surplus;
      nodes_[map_.link(link).to].has_had_flow = true;
    }
    ++nodes_[source_].surplus;
    --nodes_[target_].surplus;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      while (nodes_[node].surplus > 0) {
        if (++searches_ % 256 == 0 && query_.deadline.passed()) return {};
        if (!send_from(node)) return Optimum::empty();
      }
    }
    return result();
  }

 private:
  enum class State : char { empty, full, closed, forced };

  struct Node {
    double potential = 0;
    double distance = infinity;
    std::uint32_t arrival = 0;
    int surplus = 0;
    bool has_had_flow = false;
  };

  double cost(std::size_t link) const { return query_.costs[map_.link(link).column]; }
  bool carries(std::size_t link) const {
    return states_[link] == State::full || states_[link] == State::forced;
  }

  void close(std::span<const StreetMap::Step> steps) {
    for (const StreetMap::Step& step : steps) states_[step.link] = State::closed;
  }

  /// A simple path that takes a link takes no other out of its tail or into its head. False if no
  /// path can take all that are forced.
  bool apply_fixings() {
    Rows forced;
    for (std::size_t link = 0; link < states_.size(); ++link) {
      const Fixing fixing = query_.fixings[map_.link(link).column];
      if (fixing == Fixing::zero) states_[link] = State::closed;
      if (fixing == Fixing::one) forced.push_back(link);
    }
    Rows next(nodes_.size(), nodes_.size());
    for (const std::size_t link : forced) {
      const auto [from, to, column] = map_.link(link);
      std::size_t end = to;
      while (next[end] < nodes_.size()) end = next[end];
      if (states_[link] == State::closed || end == from) return false;
      next[from] = to;
      close(map_.leaving[from]);
      close(map_.entering[to]);
      for (const StreetMap::Step& back : map_.leaving[to]) {
        if (back.far_end == from) states_[back.link] = State::closed;
      }
      states_[link] = State::forced;
    }
    return true;
  }

  /// Dijkstra's algorithm on the residual links, whose costs the potentials keep from being
  /// negative.
  bool send_from(std::size_t start) {
    open_.clear();
    reached_.clear();
    reach(start, 0, 0);
    while (!open_.empty()) {
      std::ranges::pop_heap(open_, std::greater{}, &Term::value);
      const auto [node, distance] = open_.back();
      open_.pop_back();
      if (distance > nodes_[node].distance) continue;
      if (nodes_[node].surplus < 0) {
        augment(start, node);
        return true;
      }
      const Node& here = nodes_[node];
      const auto follow = [&](std::uint32_t link, std::size_t far, double length) {
        reach(far, here.distance + std::max(0.0, length + here.potential - nodes_[far].potential),
              link);
      };
      for (const auto& [link, head, column] : map_.leaving[node]) {
        if (states_[link] == State::empty) follow(link, head, query_.costs[column]);
      }
      if (!here.has_had_flow) continue;
      for (const auto& [link, tail, column] : map_.entering[node]) {
        if (states_[link] == State::full) follow(link, tail, -query_.costs[column]);
      }
    }
    return false;
  }

  void reach(std::size_t node, double distance, std::uint32_t link) {
    if (!(distance < nodes_[node].distance)) return;
    if (nodes_[node].distance == infinity) reached_.push_back(node);
    nodes_[node].distance = distance;
    nodes_[node].arrival = link;
    open_.push_back({node, distance});
    std::ranges::push_heap(open_, std::greater{}, &Term::value);
  }

  void augment(std::size_t start, std::size_t end) {
    for (std::size_t node = end; node != start;) {
      const std::uint32_t link = nodes_[node].arrival;
      nodes_[node].has_had_flow = true;
      const bool is_forward = states_[link] == State::empty;
      states_[link] = is_forward ? State::full : State::empty;
      node = is_forward ? map_.link(link).from : map_.link(link).to;
    }
    --nodes_[start].surplus;
    ++nodes_[end].surplus;
    const double length = nodes_[end].distance;
    for (const std::size_t node : reached_) {
      nodes_[node].potential += std::min(0.0, nodes_[node].distance - length);
      nodes_[node].distance = infinity;
      deepest_ = std::min(deepest_, nodes_[node].potential);
    }
  }

  Optimum result() const {
    Decision flow;
    double size = 0;
    for (std::size_t link = 0; link < states_.size(); ++link) {
      if (!carries(link)) continue;
      flow.push_back({map_.link(link).column, 1});
      size += std::abs(cost(link));
    }
    Optimum optimum = Optimum::proven(merged(std::move(flow), 1), query_.costs);
    // A huge cost that was taken and given back has blurred the potentials.
    if (-deepest_ > 100 * (size + query_.typical_cost)) optimum.bound += 1e-13 * deepest_;
    return optimum;
  }

  const StreetMap& map_;
  std::size_t source_;
  std::size_t target_;
  const Query& query_;
  std::vector<State> states_;
  std::vector<Node> nodes_;
  std::vector<Term> open_;
  Rows reached_;
  std::size_t searches_ = 0;
  double deepest_ = 0;
};

}  // namespace

StreetMap::StreetMap(std::shared_ptr<const Network> whole)
    : network(std::move(whole)), leaving(network->nodes), entering(network->nodes) {
  for (std::uint32_t number = 0; number < network->links.size(); ++number) {
    const auto [from, to, column] = link(number);
    const auto step_to = [&](std::size_t end) {
      return Step{number, static_cast<std::uint32_t>(end),
                  static_cast<std::uint32_t>(link(number).column)};
    };
    leaving[from].push_back(step_to(to));
    entering[to].push_back(step_to(from));
  }
}

bool StreetMap::has_cycle() const {
  Rows waiting;
  Rows order;
  for (const auto& links : entering) {
    if (links.empty()) order.push_back(waiting.size());
    waiting.push_back(links.size());
  }
  for (std::size_t at = 0; at < order.size(); ++at) {
    for (const Step& step : leaving[order[at]]) {
      if (--waiting[step.far_end] == 0) order.push_back(step.far_end);
    }
  }
  return order.size() < network->nodes;
}

Optimum cheapest_flow(const StreetMap& map, std::size_t source, std::size_t target,
                      const Query& query) {
  return UnitFlow(map, source, target, query).solve();
}

Decision path_within(const StreetMap& map, std::size_t source, std::size_t target,
                     const Decision& flow) {
  std::vector<bool> is_used(map.network->columns);
  for (const Term& term : flow) is_used[term.index] = true;
  std::vector<const Link*> arrivals(map.network->nodes);
  Rows queue{source};
  for (std::size_t at = 0; at < queue.size(); ++at) {
    for (const StreetMap::Step& step : map.leaving[queue[at]]) {
      const Link& link = map.link(step.link);
      if (!is_used[link.column] || arrivals[link.to] != nullptr || link.to == source) continue;
      arrivals[link.to] = &link;
      queue.push_back(link.to);
    }
  }
  Decision path;
  for (const Link* link = arrivals[target]; link != nullptr; link = arrivals[link->from])
    path.push_back({link->column, 1});
  std::ranges::sort(path);
  return path;
}

}  // namespace suffice::internal
