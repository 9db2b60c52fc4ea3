#include "sets/paths/simple_paths.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <utility>

#include "sets/paths/path_search.hpp"
#include "sets/paths/path_zdds.hpp"
#include "sets/paths/wide_paths.hpp"

namespace suffice::internal {
namespace {

constexpr std::size_t search_budget = 20'000;

/// A diagram that fails must leave time for the answers that need none.
class HalfTime final : public Deadline {
 public:
  explicit HalfTime(const Deadline& whole)
      : whole_(whole), reserve_(whole.seconds_left() < infinity ? whole.seconds_left() / 2 : 0) {}

  bool passed() const override { return whole_.passed() || seconds_left() == 0; }
  double seconds_left() const override { return std::max(0.0, whole_.seconds_left() - reserve_); }

 private:
  const Deadline& whole_;
  double reserve_;
};

std::optional<Zdd> zdd_of(const Trip& trip, PathBudget budget, const Deadline& deadline) {
  if (trip.longest < infinity) return walked_zdd(trip, budget.walk, deadline);
  if (!trip.backward_order.empty()) return acyclic_zdd(trip);
  // A short walk is quicker than planning a sweep, and a long one can still beat a wide graph.
  std::optional<Zdd> diagram =
      walked_zdd(trip, std::min<std::size_t>(budget.walk, 50'000), deadline);
  if (!diagram) diagram = frontier_zdd(trip, budget.sweep, deadline);
  return diagram ? diagram : walked_zdd(trip, budget.walk / 4, deadline);
}

class SimplePaths final : public FeasibleSet {
 public:
  SimplePaths(std::shared_ptr<const Network> network, std::size_t source, std::size_t target,
              PathBudget budget)
      : network_(std::move(network)), source_(source), target_(target), budget_(budget) {}

  std::size_t columns() const override { return network_->columns; }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }

  void prepare(const Deadline& deadline) const override {
    const std::scoped_lock lock(preparing_);
    if (prepared_ || deadline.passed()) return;
    const HalfTime half(deadline);
    zdd_ = zdd_of(trip(), budget_, half);
    if (zdd_) paths_ = zdd_->count_paths();
    prepared_ = zdd_ || !half.passed();
  }

  Traits traits() const override {
    if (!zdd_) return {.oracle_steps = 50 * search_budget};
    return {.decisions = paths_,
            .fixable = true,
            .oracle_steps = 200 + 5 * static_cast<double>(zdd_->step_count()),
            .rounds_by_decision = true};
  }

  Optimum minimize(const Query& query) const override {
    if (zdd_) return zdd_->minimize(query);
    return query.deadline.passed() ? Optimum{} : search_paths(trip(), query, search_budget);
  }

  void enumerate(const Visitor& visit) const override { zdd_->enumerate(visit); }
  std::optional<LinearModel> describe() const override { return flow_model(trip()); }

  std::optional<bool> contains(const Decision& decision,
                               const Deadline& /*deadline*/) const override {
    return walk(decision).back() == target_ &&
           cost_of(decision, network_->lengths) <= trip().longest;
  }

  std::vector<std::string> nodes_of(const Decision& decision) const override {
    std::vector<std::string> names;
    for (const std::size_t node : walk(decision)) {
      if (node < network_->node_names.size()) names.push_back(network_->node_names[node]);
    }
    return names;
  }

  const std::shared_ptr<const Network>& network() const { return network_; }
  std::size_t source() const { return source_; }
  std::size_t target() const { return target_; }

 private:
  /// The nodes of the simple path from the source that takes just these columns, or only the
  /// source.
  std::vector<std::size_t> walk(const Decision& decision) const {
    std::vector<char> unused(columns());
    for (const auto& [column, amount] : decision) unused[column] = static_cast<char>(amount == 1);
    std::vector<std::size_t> nodes{source_};
    while (nodes.size() <= decision.size()) {
      const auto link = std::ranges::find_if(network_->links, [&](const Link& next) {
        return next.from == nodes.back() && unused[next.column] != 0;
      });
      if (link == network_->links.end() || std::ranges::count(nodes, link->to) > 0)
        return {source_};
      unused[link->column] = 0;
      nodes.push_back(link->to);
    }
    return nodes;
  }

  /// Not stored, because a family has many.
  Trip trip() const { return {*network_, source_, target_}; }

  std::shared_ptr<const Network> network_;
  std::size_t source_;
  std::size_t target_;
  PathBudget budget_;

  mutable std::mutex preparing_;
  mutable bool prepared_ = false;
  mutable std::optional<Zdd> zdd_;
  mutable double paths_ = 0;
};

}  // namespace

Set::Member simple_paths(std::shared_ptr<const Network> network, std::size_t source,
                         std::size_t target, PathBudget budget) {
  return std::make_shared<SimplePaths>(std::move(network), source, target, budget);
}

void avoid_diagrams(std::vector<Set::Member>& members, std::size_t fewest_links) {
  std::map<const Network*, std::shared_ptr<const StreetMap>> maps;
  for (Set::Member& member : members) {
    const auto* paths = dynamic_cast<const SimplePaths*>(member.get());
    if (paths == nullptr) continue;
    const Network& network = *paths->network();
    if (network.links.size() < fewest_links || network.detour < infinity) continue;
    const auto [known, is_new] = maps.try_emplace(&network);
    auto& map = known->second;
    if (is_new) map = std::make_shared<StreetMap>(paths->network());
    if (is_new && !map->has_cycle()) map = nullptr;
    if (map) member = std::make_shared<WidePaths>(member, map, paths->source(), paths->target());
  }
}

}  // namespace suffice::internal
