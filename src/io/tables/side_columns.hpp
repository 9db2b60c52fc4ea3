#pragma once

#include "io/tables/layout.hpp"

namespace suffice::internal {

/// Removes the columns that hold no costs, each with a warning: probabilities, one text throughout,
/// and a calendar's parts. Returns whether any held numbers. At least one column stays.
bool leave_out_side_columns(const Sheet& sheet, const Layout& layout,
                            std::vector<std::size_t>& columns);

}  // namespace suffice::internal
