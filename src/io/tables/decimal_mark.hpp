#pragma once

#include <span>

#include "io/tables/sheet.hpp"

namespace suffice::internal {

/// '.' or ',', by the first of these cells that can be read only one way. If none can, `fallback`
/// settles it. Throws InputError if it stays open and matters.
char find_decimal_mark(const Sheet& sheet, std::span<const std::size_t> records,
                       std::span<const std::size_t> columns, std::optional<char> fallback);

}  // namespace suffice::internal
