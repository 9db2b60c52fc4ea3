#pragma once

#include "inputs.hpp"
#include "suffice/solve.hpp"

namespace suffice::cli {

/// One decision a row, which `--decisions` reads back. Paths and families get a label column.
std::string decisions_content(const std::string& path, const Table& table, const Solutions& result);

struct WrittenModels {
  /// Pairs of a path and its content.
  std::vector<std::pair<std::string, std::string>> files;
  std::size_t scenarios = 0;
  std::size_t renamed = 0;
};

/// The paths for `--write-model`, if it was given.
std::vector<std::string> model_paths(const Inputs& inputs);

/// The robust counterpart of each member, for these rows.
WrittenModels models_for(const Inputs& inputs, const Table& rows);

}  // namespace suffice::cli
