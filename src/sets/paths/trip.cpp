#include "sets/paths/trip.hpp"

#include <algorithm>
#include <queue>

#include "sets/arc_model.hpp"

namespace suffice::internal {
namespace {

std::vector<std::size_t> order_backwards(const Trip& trip) {
  const Adjacency entering = adjacency(trip.network.nodes, trip.links, &Link::to);
  std::vector<std::size_t> waiting;
  for (const std::vector<Link>& links : trip.leaving) waiting.push_back(links.size());
  std::vector<std::size_t> order{trip.target};
  std::size_t followed = 0;
  for (std::size_t at = 0; at < order.size(); ++at) {
    for (const Link& link : entering[order[at]]) {
      ++followed;
      if (--waiting[link.from] == 0) order.push_back(link.from);
    }
  }
  if (followed < trip.links.size()) order.clear();
  return order;
}

}  // namespace

Adjacency adjacency(std::size_t nodes, std::span<const Link> links, std::size_t Link::* end) {
  Adjacency listed(nodes);
  for (const Link& link : links) listed[link.*end].push_back(link);
  return listed;
}

std::vector<double> distances(const Adjacency& links, std::size_t start, std::size_t Link::* far,
                              std::span<const double> lengths) {
  using Entry = std::pair<double, std::size_t>;
  std::vector<double> best(links.size(), infinity);
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  open.emplace(best[start] = 0, start);
  while (!open.empty()) {
    const auto [distance, node] = open.top();
    open.pop();
    if (distance > best[node]) continue;
    for (const Link& link : links[node]) {
      const double further = distance + lengths[link.column];
      if (further < best[link.*far]) open.emplace(best[link.*far] = further, link.*far);
    }
  }
  return best;
}

Trip::Trip(const Network& whole, std::size_t from, std::size_t to)
    : network(whole), source(from), target(to), links(whole.links) {
  // Rounding must not exclude a path that is exactly at the limit.
  constexpr double leeway = 1 + 1e-12;
  std::erase_if(links, [&](const Link& link) {
    return link.from == link.to || link.to == source || link.from == target;
  });
  const std::vector<double> from_source =
      distances(adjacency(network.nodes, links, &Link::from), source, &Link::to, network.lengths);
  to_target =
      distances(adjacency(network.nodes, links, &Link::to), target, &Link::from, network.lengths);
  longest = network.detour == infinity ? infinity : network.detour * to_target[source] * leeway;
  std::erase_if(links, [&](const Link& link) {
    const double length = from_source[link.from] + network.lengths[link.column];
    return length + to_target[link.to] == infinity || !is_in_reach(link.to, length);
  });
  leaving = adjacency(network.nodes, links, &Link::from);
  backward_order = order_backwards(*this);
}

LinearModel flow_model(const Trip& trip) {
  const Network& network = trip.network;
  ArcModel arcs(network.columns, trip.links);
  std::vector<Constraint> entering = arcs.degrees(network.nodes, &Link::to);
  std::vector<Constraint> balances = arcs.degrees(network.nodes, &Link::from);
  for (std::size_t node = 0; node < network.nodes; ++node) {
    Constraint& balance = balances[node];
    for (const Term& term : entering[node].terms) balance.terms.push_back({term.index, -1});
    balance.lower = balance.upper =
        static_cast<int>(node == trip.source) - static_cast<int>(node == trip.target);
    if (!balance.terms.empty()) arcs.model.constraints.push_back(std::move(balance));
  }
  if (trip.backward_order.empty()) {
    arcs.forbid_cycles(network.nodes);
    for (Constraint& once : entering) {
      once.upper = 1;
      if (once.terms.size() > 1) arcs.model.constraints.push_back(std::move(once));
    }
  }
  // At a limit of 0, all the links that are left have no length.
  if (trip.longest > 0 && trip.longest < infinity) {
    Constraint short_enough{.upper = 1000};
    for (std::size_t link = 0; link < trip.links.size(); ++link) {
      const double share = network.lengths[trip.links[link].column] / trip.longest;
      short_enough.terms.push_back({arcs.variables[link], short_enough.upper * share});
    }
    arcs.model.constraints.push_back(std::move(short_enough));
  }
  return std::move(arcs.model);
}

}  // namespace suffice::internal
