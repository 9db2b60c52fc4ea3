#include <algorithm>
#include <map>

#include "core/magnitudes.hpp"
#include "core/text.hpp"
#include "sets/names.hpp"
#include "sets/paths/simple_paths.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

using Ends = std::pair<std::size_t, std::size_t>;

std::vector<double> mean_costs(const Table& reference) {
  std::vector<double> means = column_means(reference);
  for (std::size_t column = 0; column < means.size(); ++column) {
    if (means[column] >= 0) continue;
    throw InputError("a detour limit needs mean costs >= 0, but " + column_name(reference, column) +
                     " has mean " + shortest(means[column]));
  }
  return means;
}

/// Empty without a detour limit.
std::vector<double> detour_costs_for(const Table& table, const PathOptions& options) {
  if (!options.detour) {
    if (options.detour_costs != nullptr) throw InputError("detour costs need a detour limit");
    return {};
  }
  if (!(*options.detour >= 1)) throw InputError("a detour limit must be at least 1");
  if (options.detour_costs == nullptr) return mean_costs(table);
  return mean_costs(in_columns_of(table, *options.detour_costs));
}

/// A graph, ready to give the paths of any pairs of its nodes.
class Trips {
 public:
  Trips(const Table& table, const std::vector<Arc>& arcs, const PathOptions& options,
        std::vector<double> lengths)
      : graph_(table, arcs, options.undirected), undirected_(options.undirected) {
    lengths.resize(table.columns());
    network_ = std::make_shared<Network>(
        Network{graph_.node_count(), table.columns(),
                undirected_ ? in_both_directions(graph_.links()) : graph_.links(),
                std::move(lengths), options.detour.value_or(infinity), graph_.node_names()});
    if (!options.zones.empty()) close_zones(options.zones);
    leaving_ = adjacency(network_->nodes, network_->links, &Link::from);
  }

  std::vector<Set::Member> between(const std::vector<NodePair>& pairs) const {
    if (pairs.empty()) throw InputError("there is no pair of nodes");
    std::vector<Ends> ends;
    for (const auto& [from, to] : pairs) {
      ends.push_back({graph_.node(from), graph_.node(to)});
      if (from == to) throw InputError("the path starts and ends at " + in_quotes(from));
      if (distances_from(ends.back().first)[ends.back().second] == infinity) {
        throw EmptySetError("there is no path from " + in_quotes(from) + " to " + in_quotes(to));
      }
    }
    return members(ends);
  }

  std::vector<Set::Member> between_all() const {
    constexpr std::size_t most_pairs = 250'000;
    std::vector<Ends> ends;
    for (std::size_t from = 0; from < network_->nodes; ++from) {
      const std::vector<double> reach = distances_from(from);
      for (std::size_t to = undirected_ ? from : 0; to < reach.size(); ++to) {
        if (to != from && reach[to] < infinity) ends.emplace_back(from, to);
      }
      if (ends.size() > most_pairs) {
        throw InputError("there are more than " + grouped(most_pairs) +
                         " pairs; list those that you need");
      }
    }
    if (ends.empty()) throw EmptySetError("there is no path between any two nodes");
    return members(ends);
  }

 private:
  /// Only a trip that starts at a zone may leave it.
  void close_zones(const std::vector<std::string>& zones) {
    for (const std::string& zone : zones) exits_.try_emplace(graph_.node(zone));
    std::erase_if(network_->links, [&](const Link& link) {
      const auto zone = exits_.find(link.from);
      if (zone != exits_.end()) zone->second.push_back(link);
      return zone != exits_.end();
    });
  }

  std::shared_ptr<const Network> network_from(std::size_t source) const {
    const auto zone = exits_.find(source);
    if (zone == exits_.end()) return network_;
    auto own = std::make_shared<Network>(*network_);
    own->links.insert(own->links.end(), zone->second.begin(), zone->second.end());
    return own;
  }

  std::vector<double> distances_from(std::size_t node) const {
    const auto zone = exits_.find(node);
    if (zone == exits_.end()) return distances(leaving_, node, &Link::to, network_->lengths);
    Adjacency leaving = leaving_;
    leaving[node] = zone->second;
    return distances(leaving, node, &Link::to, network_->lengths);
  }

  /// A large family shares one budget, which bounds its memory.
  std::vector<Set::Member> members(const std::vector<Ends>& ends) const {
    const std::size_t shares = std::max<std::size_t>(ends.size(), 20);
    const PathBudget budget{2'000'000'000 / shares, 100'000'000 / shares};
    std::vector<Set::Member> sets;
    sets.reserve(ends.size());
    std::map<std::size_t, std::shared_ptr<const Network>> networks;
    for (const auto& [from, to] : ends) {
      if (!networks.contains(from)) networks[from] = network_from(from);
      sets.push_back(simple_paths(networks[from], from, to, budget));
    }
    return sets;
  }

  Graph graph_;
  bool undirected_;
  /// Without the links that leave a zone, which are listed under it.
  std::shared_ptr<Network> network_;
  std::map<std::size_t, std::vector<Link>> exits_;
  Adjacency leaving_;
};

}  // namespace

Paths::Paths(const Table& table, const std::vector<Arc>& arcs, const std::string& from,
             const std::string& to, const PathOptions& options)
    : Paths(table, arcs, std::vector<NodePair>{{from, to}}, options) {}

Paths::Paths(const Table& table, const std::vector<Arc>& arcs, const std::vector<NodePair>& pairs,
             const PathOptions& options) {
  detour_costs_ = detour_costs_for(table, options);
  members_ = Trips(table, arcs, options, detour_costs_).between(pairs);
}

Paths::Paths(const Table& table, const std::vector<Arc>& arcs, AllPairs /*all*/,
             const PathOptions& options) {
  detour_costs_ = detour_costs_for(table, options);
  members_ = Trips(table, arcs, options, detour_costs_).between_all();
}

}  // namespace suffice
