#include "sets/paths/wide_paths.hpp"

#include <algorithm>

namespace suffice::internal {
namespace {

class Flows final : public FeasibleSet {
 public:
  Flows(std::shared_ptr<const StreetMap> map, std::size_t source, std::size_t target)
      : map_(std::move(map)), source_(source), target_(target) {}

  std::size_t columns() const override { return map_->network->columns; }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }
  Traits traits() const override {
    return {.fixable = map_->is_directed(),
            .oracle_steps = 100 * static_cast<double>(map_->network->links.size())};
  }
  Optimum minimize(const Query& query) const override {
    return cheapest_flow(*map_, source_, target_, query);
  }

 private:
  std::shared_ptr<const StreetMap> map_;
  std::size_t source_;
  std::size_t target_;
};

}  // namespace

WidePaths::WidePaths(Set::Member paths, std::shared_ptr<const StreetMap> map, std::size_t source,
                     std::size_t target)
    : paths_(std::move(paths)),
      map_(std::move(map)),
      source_(source),
      target_(target),
      flows_(std::make_shared<Flows>(map_, source, target)) {}

Optimum WidePaths::minimize(const Query& query) const {
  Optimum optimum = flows_->minimize(query);
  if (!optimum.decision) return optimum;
  Decision path = path_in(*optimum.decision);
  const auto is_forced = [&](const Term& term) { return query.fixings[term.index] == Fixing::one; };
  if (!query.fixings.empty() &&
      std::ranges::count_if(path, is_forced) < std::ranges::count(query.fixings, Fixing::one))
    return {std::nullopt, optimum.bound};
  return {std::move(path), optimum.bound};
}

}  // namespace suffice::internal
