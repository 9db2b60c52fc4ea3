#pragma once

#include "reduce/column_ranks.hpp"

namespace suffice::internal {

inline constexpr std::size_t most_front_columns = 4;

/// The front is the places that no other dominates, with the first of equals. One place dominates
/// another if its rank is no higher in any column.
///
/// Returns, for each place, one of the front that dominates it, which on the front is itself.
/// It takes two to four columns, and n log n steps for three or n log^2 n for four (Kung, Luccio
/// and Preparata). Past the deadline, it may leave dominated places on the front.
std::vector<std::uint32_t> front_dominators(std::span<const ColumnRanks> columns,
                                            const Deadline& deadline);

}  // namespace suffice::internal
