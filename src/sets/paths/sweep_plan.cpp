#include "sets/paths/sweep_plan.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <random>
#include <set>

namespace suffice::internal {
namespace {

using Nodes = std::vector<std::size_t>;
using Neighbours = std::vector<Nodes>;

Neighbours neighbours_in(const Trip& trip) {
  Neighbours neighbours(trip.network.nodes);
  for (const Link& link : trip.links) {
    if (std::ranges::find(neighbours[link.from], link.to) != neighbours[link.from].end()) continue;
    neighbours[link.from].push_back(link.to);
    neighbours[link.to].push_back(link.from);
  }
  return neighbours;
}

struct Ordering {
  Nodes nodes;
  /// An estimate of the sweep's states, which grow exponentially with its width.
  double states = 0;
};

/// Grows from `start` by the node that widens the sweep least. Gives up beyond `to_beat` states.
Ordering greedy_order(const Neighbours& neighbours, std::size_t start, double to_beat,
                      std::mt19937& random) {
  Ordering ordering;
  std::vector<bool> placed(neighbours.size());
  Nodes unplaced_neighbours;
  for (const Nodes& nodes : neighbours) unplaced_neighbours.push_back(nodes.size());
  const auto widening = [&](std::size_t node) {
    const auto closes = [&](std::size_t other) {
      return placed[other] && unplaced_neighbours[other] == 1;
    };
    return static_cast<int>(unplaced_neighbours[node] > 0) -
           std::ranges::count_if(neighbours[node], closes);
  };

  double width = 0;
  for (std::set<std::size_t> fringe{start}; !fringe.empty() && ordering.states < to_beat;) {
    std::pair<double, std::size_t> best{infinity, 0};
    for (const std::size_t node : fringe) {
      const auto attached =
          static_cast<double>(neighbours[node].size() - unplaced_neighbours[node]);
      const double noise = static_cast<double>(random() % 1000) / 1000;
      best = std::min(best,
                      {static_cast<double>(widening(node)) - 0.3 * attached + 0.5 * noise, node});
    }
    const std::size_t node = best.second;
    width += static_cast<double>(widening(node));
    ordering.states += width > most_slots ? infinity : std::pow(4.0, width);
    ordering.nodes.push_back(node);
    placed[node] = true;
    fringe.erase(node);
    for (const std::size_t other : neighbours[node]) {
      --unplaced_neighbours[other];
      if (!placed[other]) fringe.insert(other);
    }
  }
  return ordering;
}

/// Empty if no order is narrow enough.
Nodes narrow_order(const Trip& trip) {
  constexpr int attempts = 300;
  const Neighbours neighbours = neighbours_in(trip);
  std::mt19937 random(0);
  Ordering best{{}, infinity};
  for (int attempt = 0; attempt < attempts && best.states > 100.0 * attempt; ++attempt) {
    const std::size_t start = trip.links[random() % trip.links.size()].from;
    Ordering ordering = greedy_order(neighbours, start, best.states, random);
    if (ordering.states < best.states) best = std::move(ordering);
  }
  return best.nodes;
}

}  // namespace

std::optional<std::vector<SweepStage>> plan_sweep(const Trip& trip) {
  const Nodes order = narrow_order(trip);
  if (order.empty()) return std::nullopt;
  Nodes places(trip.network.nodes);
  for (std::size_t place = 0; place < order.size(); ++place) places[order[place]] = place;
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Link>> between;
  Nodes links_left(trip.network.nodes);
  for (const Link& link : trip.links) {
    const auto [earlier, later] = std::minmax(places[link.from], places[link.to]);
    between[{later, earlier}].push_back(link);
    ++links_left[link.from];
    ++links_left[link.to];
  }

  constexpr std::size_t vacant = -1;
  Nodes holders(most_slots, vacant);
  holders[source_slot] = trip.source;
  holders[target_slot] = trip.target;
  const auto slot_of = [&](std::size_t node) {
    return static_cast<Slot>(std::ranges::find(holders, node) - holders.begin());
  };
  std::vector<SweepStage> stages;
  for (const auto& [ends, links] : between) {
    const std::array<std::size_t, 2> nodes{links[0].from, links[0].to};
    for (const std::size_t node : nodes) {
      if (slot_of(node) < most_slots) continue;
      if (slot_of(vacant) == most_slots) return std::nullopt;
      holders[slot_of(vacant)] = node;
    }
    SweepStage& stage = stages.emplace_back();
    for (const auto& [from, to, column] : links) {
      stage.options.push_back({slot_of(from), slot_of(to), static_cast<std::uint32_t>(column)});
    }
    for (const std::size_t node : nodes) {
      links_left[node] -= links.size();
      if (links_left[node] > 0) continue;
      stage.released.push_back(slot_of(node));
      holders[slot_of(node)] = vacant;
    }
  }
  return stages;
}

}  // namespace suffice::internal
