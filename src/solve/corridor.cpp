#include "solve/corridor.hpp"

#include <map>

namespace suffice::internal {

Corridor::Corridor(const Network& network, std::size_t from, std::size_t to)
    : nodes(network.nodes), source(from), target(to) {
  for (const Link& link : network.links) add(link.from, link.to, {link.column});
}

void Corridor::add(std::size_t from, std::size_t to, Rows columns) {
  links.push_back({from, to, links.size()});
  stretches.push_back(std::move(columns));
}

Corridor Corridor::narrowed(std::span<const double> costs, double limit) const {
  const std::vector<double> from_source =
      distances(adjacency(nodes, links, &Link::from), source, &Link::to, costs);
  const std::vector<double> to_target =
      distances(adjacency(nodes, links, &Link::to), target, &Link::from, costs);
  std::vector<Link> near = links;
  std::erase_if(near, [&](const Link& link) {
    const double cheapest = from_source[link.from] + costs[link.column] + to_target[link.to];
    return link.from == link.to || link.to == source || link.from == target ||
           !(cheapest <= limit * (1 + 1e-11));
  });
  const Adjacency leaving = adjacency(nodes, near, &Link::from);
  const Adjacency entering = adjacency(nodes, near, &Link::to);
  const auto is_junction = [&](std::size_t node) {
    return leaving[node].size() != 1 || entering[node].size() != 1;
  };

  Corridor narrow;
  std::map<std::size_t, std::size_t> numbers{{source, 0}, {target, 1}};
  const auto number_of = [&](std::size_t node) {
    return numbers.try_emplace(node, numbers.size()).first->second;
  };
  for (const Link& first : near) {
    if (!is_junction(first.from)) continue;
    Rows columns = stretches[first.column];
    std::size_t end = first.to;
    for (; !is_junction(end); end = leaving[end][0].to) {
      const Rows& more = stretches[leaving[end][0].column];
      columns.insert(columns.end(), more.begin(), more.end());
    }
    if (end == first.from) continue;
    const std::size_t start = number_of(first.from);
    narrow.add(start, number_of(end), std::move(columns));
  }
  narrow.nodes = numbers.size();
  narrow.target = 1;
  return narrow;
}

Corridor Corridor::without(std::size_t link) const {
  Corridor rest = *this;
  // No walk needs a loop.
  rest.links[link].to = links[link].from;
  return rest;
}

Corridor Corridor::through(std::size_t link) const {
  Corridor both = without(link);
  for (std::size_t at = 0; at < links.size(); ++at)
    both.add(nodes + both.links[at].from, nodes + both.links[at].to, stretches[at]);
  both.links[link].to = nodes + links[link].to;
  both.nodes += nodes;
  both.target += nodes;
  return both;
}

Table Corridor::table_from(const Costs& costs) const {
  std::vector<double> sums(costs.rows() * links.size());
  for (std::size_t row = 0; row < costs.rows(); ++row) {
    for (std::size_t link = 0; link < links.size(); ++link) {
      for (const std::size_t column : stretches[link])
        sums[row * links.size() + link] += costs.at(row, column);
    }
  }
  return {links.size(), std::move(sums)};
}

Decision Corridor::columns_on(std::span<const Term> taken) const {
  Decision columns;
  for (const Term& term : taken) {
    for (const std::size_t column : stretches[term.index]) columns.push_back({column, 1});
  }
  return columns;
}

LinearModel Corridor::flow_model() const {
  LinearModel model{std::vector<Variable>(links.size(), {0, 1, true}),
                    std::vector<Constraint>(nodes, {{}, 0, 0})};
  for (const auto& [from, to, column] : links) {
    model.constraints[from].terms.push_back({column, 1});
    model.constraints[to].terms.push_back({column, -1});
  }
  model.constraints[source].lower = model.constraints[source].upper = 1;
  model.constraints[target].lower = model.constraints[target].upper = -1;
  return model;
}

}  // namespace suffice::internal
