#pragma once

#include "suffice/front_end.hpp"

namespace suffice::cli {

using namespace front_end;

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
  std::string map;
  std::vector<std::string> recourse;
};

struct Arguments {
  std::string command;
  std::string table;
  SetArguments set;
  /// The verb's own options. `maximize` and `run` are added when it is called.
  ReduceOptions reduce;
  ApproximateOptions approximate;
  EvaluateOptions evaluate;
  SolveOptions solve;

  std::string small;
  std::string write_model;
  std::string support;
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
