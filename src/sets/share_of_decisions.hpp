#pragma once

#include <cstdint>

#include "core/run_control.hpp"
#include "suffice/feasible_set.hpp"

namespace suffice {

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

}  // namespace suffice
