#pragma once

#include <string>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "chosen_set.hpp"
#include "io/table_file.hpp"

namespace suffice::cli {

/// The inputs that every verb has, and the way out for its results.
struct Inputs {
  /// Checks that the outputs can be written, and then reads the table and the set.
  explicit Inputs(const Arguments& given);

  const Table& table() const { return file.table(); }

  const Arguments& arguments;
  const TableFile file;
  const ChosenSet chosen;
};

/// Pairs of a path and its content. No file is replaced until all are written.
void write_files(const std::vector<std::pair<std::string, std::string>>& files);

}  // namespace suffice::cli
