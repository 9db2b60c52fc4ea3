#pragma once

#include "io/tables/layout.hpp"

// Dates and times that are spread over several columns of whole numbers.

namespace suffice::internal {

/// Whether this column's name is a part of a date or time, such as "Month", and its cells fit.
bool is_calendar_column(const Sheet& sheet, const Layout& layout, std::size_t column);

/// Whether such columns are a calendar, and not tariffs by the day and the week.
bool tell_time(const Sheet& sheet, const Layout& layout, std::span<const std::size_t> columns);

/// How many columns from `first` on are a calendar's, by their names or, without a header, by
/// running through dates. The last column is never one.
std::size_t count_calendar_columns(const Sheet& sheet, const Layout& layout, std::size_t first);

}  // namespace suffice::internal
