#pragma once

#include <string>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "chosen_set.hpp"

namespace suffice::cli {

/// The inputs that every verb has.
struct Inputs {
  /// Reads the table and the set.
  explicit Inputs(const Arguments& given);

  const Table& table() const { return main.table(); }

  const Arguments& arguments;
  const MainTable main;
  const ChosenSet chosen;
};

/// Call it before any work, so that none is lost. `models` are the paths of models to be written.
void require_safe_outputs(const Arguments& arguments, const std::vector<std::string>& models = {});

/// Pairs of a path and its content. No file is replaced until all are written.
void write_files(const std::vector<std::pair<std::string, std::string>>& files);

}  // namespace suffice::cli
