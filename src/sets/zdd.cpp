#include "sets/zdd.hpp"

#include <algorithm>
#include <utility>

namespace suffice::internal {

Zdd::Node Zdd::add_node(std::span<const Step> steps) {
  steps_.insert(steps_.end(), steps.begin(), steps.end());
  first_step_.push_back(static_cast<std::uint32_t>(steps_.size()));
  return start();
}

double Zdd::count_paths() const {
  std::vector<double> paths(start() + 1);
  paths[end] = 1;
  for (Node node = 1; node <= start(); ++node) {
    for (const Step& step : steps_from(node)) paths[node] += paths[step.next];
  }
  return paths.back();
}

/// `extend(value, column)` is a path's value with one more column, or `none` if that is barred.
/// There is no path if its value is not below `wanted`.
template <class Value, class Extend>
std::pair<Value, std::optional<Decision>> Zdd::cheapest_path(Value none, Value wanted,
                                                             const Extend& extend) const {
  thread_local std::vector<Value> storage;
  storage.resize(std::max<std::size_t>(storage.size(), start() + 1));
  Value* const values = storage.data();
  const auto through = [&](const Step& step) {
    return step.column == no_column ? values[step.next] : extend(values[step.next], step.column);
  };
  values[end] = Value{};
  for (Node node = 1, last = start(); node <= last; ++node) {
    Value best = none;
    for (const Step& step : steps_from(node)) best = std::min(best, through(step));
    values[node] = best;
  }
  if (!(values[start()] < wanted)) return {values[start()], std::nullopt};

  Decision decision;
  decision.reserve(16);
  for (Node node = start(); node != end;) {
    const Step step = std::ranges::min(steps_from(node), {}, through);
    if (step.column != no_column) decision.push_back({step.column, 1});
    node = step.next;
  }
  return {values[start()], std::move(decision)};
}

Optimum Zdd::minimize(const Query& query) const {
  const std::span<const double> costs = query.costs;
  const std::span<const Fixing> fixings = query.fixings;
  if (fixings.empty()) {
    auto [cost, path] =
        cheapest_path(infinity, query.cutoff,
                      [&](double rest, std::uint32_t column) { return rest + costs[column]; });
    return {std::move(path), cost};
  }
  // Paths are ranked by the required columns that they hold, and only then by cost.
  using Value = std::pair<double, double>;
  const Value none{infinity, 0};
  const Value all_required{-static_cast<double>(std::ranges::count(fixings, Fixing::one)),
                           infinity};
  auto [value, path] =
      cheapest_path(none, all_required, [&](const Value& rest, std::uint32_t column) {
        if (fixings[column] == Fixing::zero || rest.first == infinity) return none;
        return Value{rest.first - static_cast<double>(fixings[column] == Fixing::one),
                     rest.second + costs[column]};
      });
  return path ? Optimum{std::move(path), value.second} : Optimum::empty();
}

void Zdd::enumerate(const FeasibleSet::Visitor& visit) const {
  struct Branch {
    std::span<const Step> untried;
    std::size_t length;
  };
  Decision decision;
  std::vector<Branch> branches{{steps_from(start()), 0}};
  while (!branches.empty()) {
    Branch& branch = branches.back();
    const Step step = branch.untried.front();
    decision.resize(branch.length);
    branch.untried = branch.untried.subspan(1);
    if (branch.untried.empty()) branches.pop_back();
    if (step.column != no_column) decision.push_back({step.column, 1});
    if (step.next != end) {
      branches.push_back({steps_from(step.next), decision.size()});
    } else if (!visit(decision)) {
      return;
    }
  }
}

std::optional<Zdd::Node> ZddBuilder::node_with(std::span<const Zdd::Step> steps) {
  if (steps.empty()) return std::nullopt;
  if (steps.size() == 1 && steps[0].column == Zdd::no_column) return steps[0].next;
  if (zdd_.start() > slots_.size() / 2) {
    slots_.assign(2 * slots_.size(), Zdd::end);
    for (Zdd::Node node = 1; node <= zdd_.start(); ++node) slot_for(zdd_.steps_from(node)) = node;
  }
  Zdd::Node& node = slot_for(steps);
  if (node == Zdd::end) node = zdd_.add_node(steps);
  return node;
}

Zdd::Node& ZddBuilder::slot_for(std::span<const Zdd::Step> steps) {
  std::uint64_t hash = 0;
  for (const auto [next, column] : steps) {
    hash = (hash ^ (hash >> 29U) ^ (std::uint64_t{column} << 24U) ^ next) * 0x9e3779b97f4a7c15U;
  }
  for (hash >>= 32U;; ++hash) {
    Zdd::Node& node = slots_[hash & (slots_.size() - 1)];
    if (node == Zdd::end || std::ranges::equal(zdd_.steps_from(node), steps)) return node;
  }
}

}  // namespace suffice::internal
