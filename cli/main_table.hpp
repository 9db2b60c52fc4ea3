#pragma once

#include <string>

#include "arguments.hpp"
#include "io/tables/table_file.hpp"

namespace suffice::cli {

/// TABLE, and the reading of the files that go with it.
class MainTable {
 public:
  explicit MainTable(const Arguments& arguments);

  const TableFile& file() const { return file_; }
  const Table& table() const { return file_.table(); }

  /// Other tables, with their columns in the order of this one's.
  Table read_costs(const std::string& path) const;
  Table read_decisions(const std::string& path) const;

  /// For arcs, pairs and models.
  ReadOptions for_other_files() const {
    return {.encoding = options_.encoding, .warn = options_.warn};
  }

 private:
  Table read_matching(const std::string& path, const ReadOptions& options) const;

  ReadOptions options_;
  TableFile file_;
};

}  // namespace suffice::cli
