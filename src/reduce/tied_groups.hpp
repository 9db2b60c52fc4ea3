#pragma once

#include <cassert>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "reduce/hitting_set.hpp"
#include "reduce/ledger.hpp"

namespace suffice::internal {

/// Points of the range, each filed under the group of rows that serve it. A sufficient set
/// holds a row of every group, so hitting them all bounds its size from below.
class TiedGroups {
 public:
  /// `group` is ascending. The first point for a group is the one that is kept.
  void record(const Rows& group, Blend&& point) {
    if (!points_.try_emplace(group, std::move(point)).second) return;
    for (const std::size_t row : group) ++appearances_[row];
  }

  std::size_t groups_with(std::size_t row) const {
    const auto found = appearances_.find(row);
    return found == appearances_.end() ? 0 : found->second;
  }

  std::size_t size() const { return points_.size(); }

  /// So many share no row, which is a quick bound on the fewest rows.
  std::size_t disjoint_groups() const { return disjoint_points().size(); }

  /// Enough to show that so many rows are needed, if all the points together do.
  std::vector<Blend> decisive_points(std::size_t needed) const {
    std::vector<const Blend*> chosen = disjoint_points();
    if (chosen.size() < needed) {
      chosen.clear();
      const auto is_sole = [&](std::size_t row) { return points_.contains({row}); };
      for (const auto& [group, point] : points_) {
        if (group.size() == 1 || std::ranges::none_of(group, is_sole)) chosen.push_back(&point);
      }
    }
    std::vector<Blend> points;
    points.reserve(chosen.size());
    for (const Blend* point : chosen) points.push_back(*point);
    return points;
  }

  /// Those of these rows that are the only one of them in some group. Both are ascending.
  Rows sole_servers(const Rows& rows) const {
    Rows sole;
    Rows common;
    for (const auto& [group, point] : points_) {
      common.clear();
      std::ranges::set_intersection(group, rows, std::back_inserter(common));
      if (common.size() == 1) sole.push_back(common[0]);
    }
    std::ranges::sort(sole);
    return sole;
  }

  HittingSet fewest_rows(const Deadline& deadline, HittingEffort effort) const {
    std::vector<Rows> groups;
    groups.reserve(points_.size());
    for (const auto& [group, point] : points_) groups.push_back(group);
    HittingSet fewest = hit_all(std::move(groups), deadline, effort);
    assert(std::ranges::all_of(points_, [&](const auto& entry) {
      return std::ranges::find_first_of(entry.first, fewest.rows) != entry.first.end();
    }));
    return fewest;
  }

  /// Gives each remaining row a point at which it is worst, tied with as few others as possible.
  void write_witnesses(Ledger& ledger) const {
    const Rows remaining = ledger.remaining();
    std::map<std::size_t, std::pair<std::size_t, const Blend*>> best;
    Rows tied;
    for (const auto& [group, point] : points_) {
      tied = group;
      std::erase_if(tied,
                    [&](std::size_t row) { return !std::ranges::binary_search(remaining, row); });
      for (const std::size_t row : tied) {
        auto& [company, witness] = best[row];
        if (witness != nullptr && company <= tied.size()) continue;
        company = tied.size();
        witness = &point;
      }
    }
    ledger.clear_witnesses();
    for (const auto& [row, choice] : best) ledger.set_witness(row, *choice.second);
  }

 private:
  std::vector<const Blend*> disjoint_points() const {
    std::unordered_set<std::size_t> taken;
    std::vector<const Blend*> points;
    for (const bool takes_singles : {true, false}) {
      for (const auto& [group, point] : points_) {
        if ((group.size() == 1) != takes_singles ||
            std::ranges::any_of(group, [&](std::size_t row) { return taken.contains(row); }))
          continue;
        taken.insert(group.begin(), group.end());
        points.push_back(&point);
      }
    }
    return points;
  }

  std::map<Rows, Blend> points_;
  std::unordered_map<std::size_t, std::size_t> appearances_;
};

}  // namespace suffice::internal
