#include "sets/paths/path_zdds.hpp"

namespace suffice::internal {

Zdd acyclic_zdd(const Trip& trip) {
  Zdd diagram;
  std::vector<Zdd::Node> added(trip.network.nodes, Zdd::end);
  std::vector<Zdd::Step> steps;
  for (const std::size_t node : std::span(trip.backward_order).subspan(1)) {
    steps.clear();
    for (const Link& link : trip.leaving[node]) {
      steps.push_back({added[link.to], static_cast<std::uint32_t>(link.column)});
    }
    added[node] = diagram.add_node(steps);
  }
  return diagram;
}

std::optional<Zdd> walked_zdd(const Trip& trip, std::size_t budget, const Deadline& deadline) {
  struct Visit {
    std::size_t node;
    double length;
    /// Where its steps begin, among those of all the nodes on the path.
    std::size_t first_step;
    std::size_t tried = 0;
  };
  ZddBuilder builder;
  std::vector<Zdd::Step> steps;
  std::vector<char> on_path(trip.network.nodes);
  std::vector<Visit> path{{trip.source, 0, 0}};
  const auto step_to = [&](Zdd::Node next) {
    const Link& link = trip.leaving[path.back().node][path.back().tried - 1];
    steps.push_back({next, static_cast<std::uint32_t>(link.column)});
  };

  for (std::size_t work = 1; work < budget; ++work) {
    if (work % 4096 == 0 && deadline.passed()) break;
    Visit& last = path.back();
    if (last.tried == trip.leaving[last.node].size()) {
      const std::optional<Zdd::Node> ending =
          builder.node_with(std::span(steps).subspan(last.first_step));
      steps.resize(last.first_step);
      on_path[last.node] = 0;
      path.pop_back();
      if (path.empty()) return builder.finish();
      if (ending) step_to(*ending);
      continue;
    }
    const Link& link = trip.leaving[last.node][last.tried++];
    const double length = last.length + trip.network.lengths[link.column];
    if (on_path[link.to] != 0 || !trip.is_in_reach(link.to, length)) continue;
    if (link.to == trip.target) {
      step_to(Zdd::end);
    } else {
      on_path[link.to] = 1;
      path.push_back({link.to, length, steps.size()});
    }
  }
  return std::nullopt;
}

}  // namespace suffice::internal
