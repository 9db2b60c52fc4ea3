#include "sets/trip.hpp"

#include <algorithm>

namespace suffice {
namespace {

/// The nodes that can be reached from `start`, following each link from its `near` to its `far`
/// end.
std::vector<bool> reachable(const Trip& trip, std::size_t start, std::size_t Link::* near,
                            std::size_t Link::* far) {
  std::vector<std::vector<std::size_t>> neighbours(trip.nodes);
  for (const Link& link : trip.links) neighbours[link.*near].push_back(link.*far);
  std::vector<bool> reached(trip.nodes);
  reached[start] = true;
  std::vector<std::size_t> open{start};
  while (!open.empty()) {
    const std::size_t node = open.back();
    open.pop_back();
    for (const std::size_t next : neighbours[node]) {
      if (!reached[next]) open.push_back(next);
      reached[next] = true;
    }
  }
  return reached;
}

}  // namespace

Trip::Trip(std::size_t node_count, const std::vector<Link>& all_links, std::size_t from,
           std::size_t to)
    : nodes(node_count), source(from), target(to), links(all_links) {
  std::erase_if(links, [&](const Link& link) {
    return link.from == link.to || link.to == source || link.from == target;
  });
  const std::vector<bool> after_source = reachable(*this, source, &Link::from, &Link::to);
  const std::vector<bool> before_target = reachable(*this, target, &Link::to, &Link::from);
  std::erase_if(
      links, [&](const Link& link) { return !after_source[link.from] || !before_target[link.to]; });
}

std::vector<std::vector<Link>> Trip::outgoing() const {
  std::vector<std::vector<Link>> leaving(nodes);
  for (const Link& link : links) leaving[link.from].push_back(link);
  return leaving;
}

std::optional<Diagram> acyclic_diagram(const Trip& trip) {
  std::vector<std::vector<Link>> entering(trip.nodes);
  std::vector<std::size_t> waiting(trip.nodes);
  for (const Link& link : trip.links) {
    entering[link.to].push_back(link);
    ++waiting[link.from];
  }
  // A node is added once all the nodes after it have been.
  Diagram diagram;
  std::vector<std::vector<Diagram::Step>> steps(trip.nodes);
  std::vector<std::size_t> ready{trip.target};
  while (!ready.empty()) {
    const std::size_t node = ready.back();
    ready.pop_back();
    const Diagram::Node added = node == trip.target ? Diagram::end : diagram.add_node(steps[node]);
    for (const Link& link : entering[node]) {
      steps[link.from].push_back({added, static_cast<std::uint32_t>(link.column)});
      if (--waiting[link.from] == 0) ready.push_back(link.from);
    }
  }
  if (diagram.step_count() < trip.links.size()) return std::nullopt;
  return diagram;
}

LinearModel flow_model(const Trip& trip, std::size_t columns) {
  LinearModel model{std::vector<Variable>(columns, {0, 0, true}),
                    std::vector<Constraint>(trip.nodes, {.lower = 0, .upper = 0})};
  for (const Link& link : trip.links) {
    model.variables[link.column].upper = 1;
    model.constraints[link.from].terms.push_back({link.column, 1});
    model.constraints[link.to].terms.push_back({link.column, -1});
  }
  model.constraints[trip.source].lower = model.constraints[trip.source].upper = 1;
  model.constraints[trip.target].lower = model.constraints[trip.target].upper = -1;
  return model;
}

}  // namespace suffice
