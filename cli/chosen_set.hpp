#pragma once

#include <string>
#include <vector>

#include "arguments.hpp"
#include "main_table.hpp"
#include "suffice/sets.hpp"

namespace suffice::cli {

struct ChosenSet {
  Set set;
  /// Follows "every" in a sentence: "path from 'A' to 'B'".
  std::string decision;
};

/// Reads the files that the flags name. Errors say which flag or file they are about.
ChosenSet choose_set(const SetArguments& arguments, const MainTable& main);

/// The files that `choose_set` reads.
std::vector<std::string> files_of(const SetArguments& arguments);

}  // namespace suffice::cli
