#pragma once

#include "io/tables/layout.hpp"
#include "suffice/table.hpp"

namespace suffice::internal {

/// The table that --long makes of a text with one value a line. Throws InputError.
Table read_long(const Sheet& sheet);

/// Warns, with the flag spelled out, if two columns of labels name each line's value.
void warn_if_long(const Sheet& sheet, const Layout& layout);

}  // namespace suffice::internal
