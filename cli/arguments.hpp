#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "suffice/read_options.hpp"
#include "suffice/run.hpp"

namespace suffice::cli {

/// The flags that choose a feasible set. A path is empty if its flag was not given.
struct SetArguments {
  std::optional<std::size_t> select;
  std::optional<std::size_t> at_least;
  std::string paths;
  std::optional<std::string> from;
  std::optional<std::string> to;
  std::string pairs;
  bool all_pairs = false;
  bool undirected = false;
  std::optional<double> detour;
  std::string detour_costs;
  std::string spanning_tree;
  bool assignment = false;
  std::string decisions;
  std::vector<std::string> models;
};

struct Arguments {
  std::string command;
  std::string table;
  SetArguments set;
  /// Empty for the verb's default.
  std::string criterion;
  std::string small;
  std::string method = "optimize";
  std::size_t smallest_k = 0;
  std::size_t k = 0;
  double effort = 1;
  double gap = 1e-6;
  std::string write_model;
  double tolerance = 0;
  bool absolute = false;
  std::string certificate;
  std::string output;
  bool maximize = false;
  bool json = false;
  bool quiet = false;
  RunOptions run;
  ReadOptions reading;
};

/// Nothing if help or the version was asked for and has been printed. Throws InputError.
std::optional<Arguments> parse_arguments(int count, char** words);

}  // namespace suffice::cli
