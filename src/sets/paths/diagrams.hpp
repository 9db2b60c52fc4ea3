#pragma once

#include <optional>

#include "sets/diagram.hpp"
#include "sets/paths/trip.hpp"

// Ways to store all of a trip's paths. Those with a `budget` give up after so many steps or states,
// or at the deadline.

namespace suffice {

/// The trip's own graph. It must have no cycle and no length limit.
Diagram acyclic_diagram(const Trip& trip);

/// Walks along every path, and merges their equal endings.
std::optional<Diagram> walked_diagram(const Trip& trip, std::size_t budget,
                                      const Deadline& deadline);

/// Sweeps across the graph, and merges the partial paths that cross the sweep line alike (Knuth's
/// frontier method). Its size depends on the graph's width, not on the number of paths.
/// It ignores a length limit.
std::optional<Diagram> swept_diagram(const Trip& trip, std::size_t budget,
                                     const Deadline& deadline);

}  // namespace suffice
