#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace suffice {

/// How to read a file. Each option is the command's flag of the same name, and what is left open is
/// guessed from the whole file.
struct ReadOptions {
  /// The cost columns to use, in this order: names, patterns with *, numbers from 1, or ranges such
  /// as "4-7". One that begins with ! is left out.
  std::vector<std::string> columns = {};
  /// The file has one scenario a column.
  bool transpose = false;
  /// Leaves out scenarios that lack a value. Table::number_of still counts them.
  bool drop_incomplete = false;
  /// Numbers or words that stand for a missing value, beside the usual ones.
  std::vector<std::string> missing = {};

  /// As iconv names it, for text that is not Unicode. Empty is Windows-1252.
  std::string encoding = {};
  std::optional<char> separator = {};
  /// '.' or ','.
  std::optional<char> decimal = {};
  std::optional<bool> header = {};
  std::optional<std::size_t> label_columns = {};
  /// The lines of the table, with its header, counted from 1. 0 leaves it open.
  std::size_t first_line = 0;
  std::size_t last_line = 0;

  /// For large tables. 0 uses every core.
  std::size_t threads = 0;
  /// Gets one line for each doubtful guess, and for anything that was left out.
  std::function<void(const std::string&)> warn = {};

  /// Joins so many consecutive rows into one scenario. 0 leaves them as they are.
  std::size_t period = 0;
  /// --long: the columns that name each line's scenario and column, and the one with its value.
  std::vector<std::string> long_form = {};
};

}  // namespace suffice
