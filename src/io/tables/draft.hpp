#pragma once

#include <functional>
#include <string>
#include <vector>

#include "suffice/read_options.hpp"
#include "suffice/table.hpp"

namespace suffice::internal {

/// A table as it was read, in which NaN stands for a missing value.
struct Draft {
  /// Where each column is in the file, from 0.
  std::vector<std::size_t> sources;
  std::vector<double> values;
  std::vector<std::string> names = {};
  std::vector<std::string> labels = {};
  /// False saves a search.
  bool may_have_gaps = true;
};

/// Row-major values with this many columns, by columns.
std::vector<double> transposed(const std::vector<double>& values, std::size_t columns);

/// The file and place of a draft's row and column, to begin a message with.
using PlaceOf = std::function<std::string(std::size_t row, std::size_t column)>;

/// Applies --missing and --drop-incomplete. Throws InputError if values are still missing.
Table complete_table(Draft draft, const std::string& file, const PlaceOf& place_of,
                     const ReadOptions& options);

}  // namespace suffice::internal
