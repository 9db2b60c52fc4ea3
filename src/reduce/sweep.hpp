#pragma once

#include <optional>

#include "reduce/stages.hpp"

namespace suffice::internal {

/// An order in which one row can be at least as bad as another everywhere.
class Dominance {
 public:
  virtual ~Dominance() = default;

  /// The sweep's kept rows have grown.
  virtual void note_kept(const Panel& /*kept*/) {}

  /// A row of `rivals`, at a position in [begin, end), that dominates `row`. Thread-safe.
  virtual std::optional<std::size_t> find(std::size_t row, const Panel& rivals, std::size_t begin,
                                          std::size_t end) const = 0;
  /// The rough cost of `find` among so many rivals.
  virtual double steps(std::size_t rivals) const = 0;
};

/// Keeps the maximal rows, the first of each class of equals. Rows are taken from worst to best at
/// `point`, where a dominating row must not be better, so each meets only the rows kept before it.
/// Past `most_rivals` kept rows, the others stay without being compared among themselves.
/// True if the remaining rows are proven not to dominate one another.
bool sweep(const Job& job, std::string_view stage, Dominance& dominance, const Decision& point,
           std::size_t most_rivals = -1);

/// The same among some of the remaining rows, which must be ascending.
bool sweep_among(const Job& job, const Rows& rows, std::string_view stage, Dominance& dominance,
                 const Decision& point, std::size_t most_rivals = -1);

}  // namespace suffice::internal
