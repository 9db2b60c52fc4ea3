#pragma once

#include "sets/paths/street_map.hpp"

namespace suffice::internal {

/// The simple paths of a trip with no detour limit, on a network that is too wide for a diagram.
/// Its oracle is exact unless the costs have a negative cycle. That suits the robust optimum, and
/// questions under a level, whose costs are mostly positive.
class WidePaths final : public FeasibleSet {
 public:
  /// `paths` is the same set, which need not be prepared. If it is null, only the oracle works.
  WidePaths(Set::Member paths, std::shared_ptr<const StreetMap> map, std::size_t source,
            std::size_t target);

  std::size_t columns() const override { return flows_->columns(); }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }
  Traits traits() const override { return flows_->traits(); }
  Optimum minimize(const Query& query) const override;
  std::optional<LinearModel> describe() const override { return paths_->describe(); }
  std::optional<bool> contains(const Decision& decision, const Deadline& deadline) const override {
    return paths_->contains(decision, deadline);
  }
  std::vector<std::string> nodes_of(const Decision& decision) const override {
    return paths_->nodes_of(decision);
  }

  /// A wider set with an exact oracle: each path together with any cycles.
  const Set::Member& flows() const { return flows_; }
  Decision path_in(const Decision& flow) const {
    return path_within(*map_, source_, target_, flow);
  }

  const Network& network() const { return *map_->network; }
  std::size_t source() const { return source_; }
  std::size_t target() const { return target_; }

 private:
  Set::Member paths_;
  std::shared_ptr<const StreetMap> map_;
  std::size_t source_;
  std::size_t target_;
  Set::Member flows_;
};

inline const WidePaths* as_wide_paths(const FeasibleSet& set) {
  return dynamic_cast<const WidePaths*>(&set);
}

}  // namespace suffice::internal
