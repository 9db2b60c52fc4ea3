#pragma once

#include "arguments.hpp"

namespace suffice::cli {

/// TABLE, and the reading of the files that go with it.
class MainTable : public TableSource {
 public:
  explicit MainTable(const Arguments& arguments);

  /// Another table, with its columns in the order of this one's.
  Table read_matching(const std::string& path, bool holds_costs = true) const;

  void warn_of_earlier_reading() const;

  /// For arcs, pairs and models.
  ReadOptions for_other_files() const {
    return {.encoding = options_.encoding, .warn = options_.warn};
  }

 private:
  ReadOptions options_;
};

struct ChosenSet {
  Set set;
  /// Follows "every" in a sentence: "path from 'A' to 'B'".
  std::string decision;
  /// Whole lines that say how the set met the table.
  std::string matched = {};
};

/// Reads the files that the flags name. Errors say which flag or file they are about.
ChosenSet choose_set(const SetArguments& arguments, const MainTable& main);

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

}  // namespace suffice::cli
