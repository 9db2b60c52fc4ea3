#pragma once

#include <span>
#include <vector>

#include "suffice/feasible_set.hpp"

namespace suffice::internal {

/// Row numbers of a table.
using Rows = std::vector<std::size_t>;

/// From `first` up to, but not including, `end`.
Rows row_numbers(std::size_t first, std::size_t end);

/// At most `size` of so many rows, evenly spread.
Rows even_sample(std::size_t rows, std::size_t size);

/// The nonzero entries of a dense vector.
Decision nonzeros(std::span<const double> amounts);

/// One of each column.
Decision every_column(std::size_t columns);

/// Ascending, with the values of each index added up and divided by `divisor`.
std::vector<Term> merged(std::vector<Term> terms, double divisor);

}  // namespace suffice::internal
