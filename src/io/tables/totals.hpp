#pragma once

#include "io/tables/draft.hpp"
#include "io/tables/sheet.hpp"

namespace suffice::internal {

/// A row of sums would be the worst case of every decision. This leaves out a last one that is
/// named so, and warns of whatever else looks like totals. `records` are the draft's rows.
void check_totals(Draft& draft, const Sheet& sheet, std::span<const std::size_t> records);

}  // namespace suffice::internal
