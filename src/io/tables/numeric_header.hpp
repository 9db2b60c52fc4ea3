#pragma once

#include <span>

#include "io/tables/sheet.hpp"

namespace suffice::internal {

/// Whether the first of these rows names the columns, though it holds numbers. `labels` columns are
/// words in the rows below. Warns if the other reading is likely too.
bool is_numeric_header(const Sheet& sheet, std::span<const std::size_t> rows, std::size_t labels);

}  // namespace suffice::internal
