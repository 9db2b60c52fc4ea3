#pragma once

#include <algorithm>
#include <optional>

#include "core/indices.hpp"

namespace suffice::internal {

struct Irreducible {
  /// Ascending.
  Rows rows;
  /// No row can go.
  bool is_proven = true;
};

/// The deletion filter. `rows` are enough for something, as any more would be, and are tried in
/// order. `are_enough(fewer)` may be nothing if it cannot tell. One row always stays.
template <class AreEnough>
Irreducible irreducible(const Rows& rows, const AreEnough& are_enough) {
  Irreducible result{rows};
  for (const std::size_t row : rows) {
    Rows fewer = result.rows;
    std::erase(fewer, row);
    if (fewer.empty()) return {result.rows};
    const std::optional<bool> answer = are_enough(fewer);
    if (answer == true) result.rows = std::move(fewer);
    result.is_proven = result.is_proven && answer.has_value();
  }
  std::ranges::sort(result.rows);
  return result;
}

}  // namespace suffice::internal
