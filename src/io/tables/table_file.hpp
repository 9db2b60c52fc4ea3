#pragma once

#include <memory>
#include <span>
#include <string>

#include "io/tables/text_table.hpp"
#include "suffice/table.hpp"

namespace suffice::internal {

/// A table with the text that it was read from, so that rows can be written back as they were.
class TableFile {
 public:
  TableFile(const std::string& path, const ReadOptions& options, const TableHint& hint = {});

  const Table& table() const& { return table_; }
  Table table() && { return std::move(table_); }

  /// Null for an .npy file, if its lines are not the scenarios, and after `forget_text`.
  const TextTable* text() const { return text_.get(); }
  void forget_text() { text_.reset(); }

  /// How it was read, to follow its size in a sentence: ", with a header and ...".
  const std::string& description() const { return description_; }
  std::size_t label_columns() const { return label_columns_; }
  /// As in Layout.
  const std::string& earlier_flags() const { return earlier_flags_; }

 private:
  Table read(const std::string& path, const ReadOptions& options, const TableHint& hint);

  std::unique_ptr<TextTable> text_;
  std::string description_;
  std::string earlier_flags_;
  std::size_t label_columns_ = 0;
  Table table_;
};

}  // namespace suffice::internal
