#pragma once

#include <vector>

#include "suffice/sets.hpp"

namespace suffice::internal {

/// Each arc's column, if most of the table's names are made of an arc's ends, as "12-40" or
/// "x(12,40)" is. Empty if they are not, or agree with the positions as far as they go. Throws
/// InputError if they contradict the positions but do not match every arc.
std::vector<std::size_t> columns_by_ends(const Table& table, const std::vector<Arc>& arcs,
                                         bool undirected);

}  // namespace suffice::internal
