// Written apart from reduce/hitting_set.cpp, and as plainly as will do.

#include <algorithm>

#include "verify/checker.hpp"

namespace suffice::internal {
namespace {

using Groups = std::vector<Rows>;

class HittingBound {
 public:
  explicit HittingBound(const Deadline& deadline) : deadline_(deadline) {}

  /// A bound that is exact if it is below `enough`, unless the work runs out.
  std::size_t least(Groups groups, std::size_t enough) {
    if (std::ranges::any_of(groups, &Rows::empty)) return enough;
    std::size_t bound = take_singles(groups);
    if (bound + disjoint(groups) < enough && !is_spent()) {
      while (drop_weaker_rows(groups)) bound += take_singles(groups);
    }
    const std::vector<Groups> parts = connected_parts(std::move(groups));
    for (const Groups& part : parts) bound += disjoint(part);
    for (const Groups& part : parts) {
      const std::size_t quick = disjoint(part);
      if (bound < enough)
        bound += std::max(quick, by_branching(part, quick + enough - bound)) - quick;
    }
    return bound;
  }

 private:
  bool is_spent() const { return work_ > 1e8 || deadline_.passed(); }

  static Groups not_hit(Groups groups, const Rows& rows) {
    std::erase_if(groups, [&](const Rows& group) {
      return std::ranges::any_of(
          group, [&](std::size_t row) { return std::ranges::binary_search(rows, row); });
    });
    return groups;
  }

  /// Leaves the other groups in order of size.
  static std::size_t take_singles(Groups& groups) {
    std::set<std::size_t> singles;
    for (const Rows& group : groups) {
      if (group.size() == 1) singles.insert(group[0]);
    }
    groups = not_hit(std::move(groups), {singles.begin(), singles.end()});
    std::ranges::stable_sort(groups, {}, &Rows::size);
    return singles.size();
  }

  std::size_t disjoint(const Groups& groups) {
    std::set<std::size_t> taken;
    std::size_t count = 0;
    for (const Rows& group : groups) {
      work_ += 10 * static_cast<double>(group.size());
      if (std::ranges::any_of(group, [&](std::size_t row) { return taken.contains(row); }))
        continue;
      taken.insert(group.begin(), group.end());
      ++count;
    }
    return count;
  }

  /// A row can go if another one that stays is in all its groups.
  bool drop_weaker_rows(Groups& groups) {
    std::map<std::size_t, Rows> places;
    for (std::size_t at = 0; at < groups.size(); ++at) {
      for (const std::size_t row : groups[at]) places[row].push_back(at);
    }
    bool has_dropped = false;
    for (const auto& entry : places) {
      const std::size_t row = entry.first;
      const Rows& own = entry.second;
      const auto can_stand_in = [&](std::size_t other) {
        work_ += 10;
        return other != row && std::ranges::includes(places.at(other), own);
      };
      if (work_ > 1e8 || std::ranges::none_of(groups[own[0]], can_stand_in)) continue;
      for (const std::size_t at : own) std::erase(groups[at], row);
      has_dropped = true;
    }
    return has_dropped;
  }

  static std::vector<Groups> connected_parts(Groups groups) {
    std::map<std::size_t, std::size_t> leaders;
    const auto leader = [&](std::size_t row) {
      while (leaders.try_emplace(row, row).first->second != row)
        row = leaders[row] = leaders[leaders[row]];
      return row;
    };
    for (const Rows& group : groups) {
      for (const std::size_t row : group) {
        const std::size_t first = leader(group[0]);
        leaders[leader(row)] = first;
      }
    }
    std::map<std::size_t, Groups> by_leader;
    for (Rows& group : groups) by_leader[leader(group[0])].push_back(std::move(group));
    std::vector<Groups> parts;
    parts.reserve(by_leader.size());
    for (auto& [row, part] : by_leader) parts.push_back(std::move(part));
    return parts;
  }

  /// On the row that is in most groups: it is taken, or it is not.
  std::size_t by_branching(const Groups& groups, std::size_t enough) {
    if (groups.size() == 1 || is_spent()) return 1;
    std::map<std::size_t, std::size_t> counts;
    for (const Rows& group : groups) {
      for (const std::size_t row : group) ++counts[row];
    }
    const std::size_t row =
        std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
    const std::size_t with = 1 + least(not_hit(groups, {row}), enough - 1);
    Groups rest = groups;
    for (Rows& group : rest) std::erase(group, row);
    return std::min({with, enough, least(std::move(rest), std::min(with, enough))});
  }

  const Deadline& deadline_;
  double work_ = 0;
};

}  // namespace

std::size_t least_hitting_size(std::vector<Rows> groups, std::size_t enough,
                               const Deadline& deadline) {
  return HittingBound(deadline).least(std::move(groups), enough);
}

}  // namespace suffice::internal
