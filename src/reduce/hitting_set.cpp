#include "reduce/hitting_set.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>

#include "solver/minimize.hpp"

namespace suffice::internal {
namespace {

/// Groups that share rows only with each other, with the rows renumbered from 0.
struct Component {
  Rows rows;
  std::vector<Rows> groups;
};

/// Without the groups that contain another, which are hit whenever that one is. Smallest first.
std::vector<Rows> minimal_groups(std::vector<Rows> groups, const Deadline& deadline) {
  std::ranges::sort(groups, [](const Rows& first, const Rows& second) {
    return first.size() != second.size() ? first.size() < second.size() : first < second;
  });
  std::vector<Rows> minimal;
  std::map<std::size_t, Rows> starting_with;
  for (Rows& group : groups) {
    const auto starts_a_subgroup = [&](std::size_t row) {
      return std::ranges::any_of(starting_with[row], [&](std::size_t other) {
        return std::ranges::includes(group, minimal[other]);
      });
    };
    if (!deadline.passed() && std::ranges::any_of(group, starts_a_subgroup)) continue;
    starting_with[group.front()].push_back(minimal.size());
    minimal.push_back(std::move(group));
  }
  return minimal;
}

std::map<std::size_t, Component> connected_components(std::vector<Rows> groups) {
  std::map<std::size_t, std::size_t> parents;
  const auto root = [&](std::size_t row) {
    parents.try_emplace(row, row);
    while (parents[row] != row) row = parents[row] = parents[parents[row]];
    return row;
  };
  for (const Rows& group : groups) {
    for (const std::size_t row : group) parents[root(row)] = root(group.front());
  }
  std::map<std::size_t, Component> components;
  for (const auto& [row, parent] : parents) components[root(row)].rows.push_back(row);
  for (Rows& group : groups) {
    Component& component = components[root(group.front())];
    for (std::size_t& row : group) {
      row = static_cast<std::size_t>(std::ranges::lower_bound(component.rows, row) -
                                     component.rows.begin());
    }
    component.groups.push_back(std::move(group));
  }
  return components;
}

/// Tries the rows of a small component in order, with ever more of them allowed.
class OrderedSearch {
 public:
  using Bits = std::uint64_t;

  /// Nothing if the component is too large or too hard.
  std::optional<Rows> solve(const Component& component) {
    if (component.rows.size() > 64) return std::nullopt;
    std::vector<Bits> groups;
    for (const Rows& group : component.groups) {
      Bits& bits = groups.emplace_back();
      for (const std::size_t row : group) bits |= Bits{1} << row;
    }
    for (std::size_t allowed = 1; work_left_ > 0; ++allowed) {
      if (extend(groups, allowed)) return chosen_;
    }
    return std::nullopt;
  }

 private:
  bool extend(std::vector<Bits> unhit, std::size_t allowed) {
    if (unhit.empty()) return true;
    while ((work_left_ -= std::ssize(unhit) + 10) > 0) {
      Bits candidates = 0;
      Bits packed = 0;
      std::size_t disjoint = 0;
      for (const Bits group : unhit) {
        if (group == 0) return false;
        candidates |= group;
        if ((group & packed) != 0) continue;
        packed |= group;
        ++disjoint;
      }
      if (disjoint > allowed) return false;

      const auto row = static_cast<std::size_t>(std::countr_zero(candidates));
      const Bits bit = Bits{1} << row;
      std::vector<Bits> rest = unhit;
      std::erase_if(rest, [&](Bits group) { return (group & bit) != 0; });
      chosen_.push_back(row);
      if (extend(std::move(rest), allowed - 1)) return true;
      chosen_.pop_back();
      for (Bits& group : unhit) group &= ~bit;
    }
    return false;
  }

  Rows chosen_;
  std::ptrdiff_t work_left_ = 5'000'000;
};

/// Adds to `chosen` until it hits every group, preferring rows that are in many of the others.
void complete_greedily(const Component& component, std::vector<bool>& chosen) {
  Rows popularity(component.rows.size());
  for (const Rows& group : component.groups) {
    for (const std::size_t row : group) ++popularity[row];
  }
  for (const Rows& group : component.groups) {
    if (std::ranges::any_of(group, [&](std::size_t row) -> bool { return chosen[row]; })) continue;
    chosen[std::ranges::max(group, {}, [&](std::size_t row) { return popularity[row]; })] = true;
  }
}

HittingSet solve_by_mip(const Component& component, const Deadline& deadline,
                        HittingEffort effort) {
  LinearModel model{std::vector<Variable>(component.rows.size(), {0, 1, true})};
  for (const Rows& group : component.groups) {
    Constraint& hit = model.constraints.emplace_back(Constraint{.lower = 1});
    for (const std::size_t row : group) hit.terms.push_back({row, 1});
  }
  const Minimax size{.common = piece_of(std::vector<double>(component.rows.size(), 1), 0),
                     .typical_cost = 1};
  Goal goal{.absolute_gap = 0.99, .is_quick_only = effort == HittingEffort::slight};
  if (effort == HittingEffort::slight) goal.most_work = 3e8;
  if (effort == HittingEffort::modest) goal.solver_nodes = 200;
  const Minimum minimum = minimize(Region(std::move(model)), size, goal, deadline);

  std::vector<bool> chosen(component.rows.size());
  for (std::size_t row = 0; minimum.point && row < chosen.size(); ++row)
    chosen[row] = (*minimum.point)[row] == 1;
  complete_greedily(component, chosen);
  HittingSet result{.steps = 3 * minimum.work};
  for (std::size_t row = 0; row < chosen.size(); ++row) {
    if (chosen[row]) result.rows.push_back(row);
  }
  result.smallest = minimum.bound > static_cast<double>(result.rows.size()) - 0.995;
  return result;
}

}  // namespace

HittingSet hit_all(std::vector<Rows> groups, const Deadline& deadline, HittingEffort effort) {
  HittingSet result;
  for (const Rows& group : groups) {
    result.steps += 100 * static_cast<double>(group.size());
    if (group.size() == 1) result.rows.push_back(group.front());
  }
  std::ranges::sort(result.rows);
  result.rows.erase(std::ranges::unique(result.rows).begin(), result.rows.end());
  std::erase_if(groups, [&](const Rows& group) {
    return std::ranges::any_of(
        group, [&](std::size_t row) { return std::ranges::binary_search(result.rows, row); });
  });

  for (const auto& [root, component] :
       connected_components(minimal_groups(std::move(groups), deadline))) {
    const std::optional<Rows> found = OrderedSearch().solve(component);
    const HittingSet part = found ? HittingSet{*found} : solve_by_mip(component, deadline, effort);
    result.steps += part.steps;
    for (const std::size_t row : part.rows) result.rows.push_back(component.rows[row]);
    result.smallest = result.smallest && part.smallest;
  }
  std::ranges::sort(result.rows);
  return result;
}

}  // namespace suffice::internal
