#pragma once

#include <cstdint>
#include <vector>

#include "core/run_control.hpp"
#include "suffice/feasible_set.hpp"

namespace suffice::internal {

/// The results of `work(part, parts)`, with one part for each thread if scoring the set's decisions
/// against so many rows is worth sharing.
template <class Work>
auto in_shares(const FeasibleSet& set, std::size_t rows, const RunControl& run, const Work& work) {
  const double steps = *set.traits().decisions * static_cast<double>(rows);
  std::vector<decltype(work(0, 0))> results(steps < 1e6 ? 1 : run.threads());
  run.for_each(results.size(), steps,
               [&](std::size_t part, std::size_t) { results[part] = work(part, results.size()); });
  return results;
}

/// Calls `visit(decision, place)` for one part's share of a set that can be listed. Every part
/// walks through all the decisions, which is cheap beside scoring them. It stops at the deadline,
/// though never within the first stretch.
template <class Visit>
void visit_share(const FeasibleSet& set, std::size_t part, std::size_t parts, const RunControl& run,
                 std::string_view stage, const Visit& visit) {
  constexpr std::uint64_t stretch = 256;
  const auto total = static_cast<std::size_t>(std::min(*set.traits().decisions, 1e18));
  std::uint64_t place = 0;
  bool is_own = false;
  set.enumerate([&](std::span<const Term> decision) {
    if (place % stretch == 0) {
      if (place > 0 && run.passed()) return false;
      if (part == 0) run.note_progress(stage, place, total);
      is_own = place / stretch % parts == part;
    }
    if (is_own) visit(decision, place);
    ++place;
    return true;
  });
}

}  // namespace suffice::internal
