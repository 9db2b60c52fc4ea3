#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "suffice/run.hpp"

namespace suffice::cli {

/// The flags that choose a feasible set. A path is empty if its flag was not given.
struct SetArguments {
  std::optional<std::size_t> select;
  std::string paths;
  std::optional<std::string> from;
  std::optional<std::string> to;
};

struct Arguments {
  std::string command;
  std::string table;
  SetArguments set;
  std::string criterion = "exact";
  std::string certificate;
  std::string output;
  bool maximize = false;
  bool json = false;
  bool quiet = false;
  RunOptions run;
};

/// Nothing if help or the version was asked for and has been printed. Throws InputError.
std::optional<Arguments> parse_arguments(int count, char** words);

}  // namespace suffice::cli
