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
  std::vector<std::size_t> sources = {};
  std::vector<double> values = {};
  std::vector<std::string> names = {};
  std::vector<std::string> labels = {};
  /// False saves a search.
  bool may_have_gaps = true;
  /// As in Table::number_of.
  std::vector<std::size_t> numbers = {};
};

/// Row-major values with this many columns, by columns.
std::vector<double> transposed(const std::vector<double>& values, std::size_t columns);

using PlaceOfRow = std::function<std::string(std::size_t row)>;

/// The file and the place in it, to begin a message with.
struct Places {
  std::function<std::string(std::size_t row, std::size_t column)> of_cell;
  PlaceOfRow of_row;
};

/// Applies --missing, --period and --drop-incomplete. Throws InputError if values are still
/// missing.
Table complete_table(Draft draft, const std::string& file, const Places& places,
                     const ReadOptions& options);

}  // namespace suffice::internal
