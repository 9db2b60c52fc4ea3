#pragma once

#include <cstdint>
#include <optional>

#include "sets/paths/trip.hpp"

namespace suffice::internal {

/// A node holds a slot from its first link in the sweep to its last.
using Slot = std::uint8_t;
inline constexpr std::size_t most_slots = 15;
inline constexpr Slot source_slot = 0;
inline constexpr Slot target_slot = 1;

/// All the links between two nodes, of which a simple path uses at most one.
struct SweepStage {
  struct Option {
    Slot from;
    Slot to;
    std::uint32_t column;
  };

  std::vector<Option> options;
  /// The slots of the nodes that have no link after these.
  std::vector<Slot> released;
};

/// An order of the links that needs few slots at a time, or nothing if the graph is too wide.
std::optional<std::vector<SweepStage>> plan_sweep(const Trip& trip);

}  // namespace suffice::internal
