#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/delimited.hpp"

namespace suffice::internal {

/// What a record holds.
struct Shape {
  std::size_t cells = 0;
  /// Without the blank cells at the end.
  std::size_t width = 0;
  std::size_t numbers = 0;
  std::size_t words = 0;
  /// "NA" and the like.
  std::size_t marks = 0;
  bool starts_with_word = false;
  bool ends_with_word = false;

  std::size_t filled() const { return numbers + words + marks; }
  bool holds_costs() const { return numbers > 0 && (!ends_with_word || 2 * numbers >= filled()); }
};

/// Delimited text in which a table is sought, with the options that say how.
class Sheet : public DelimitedText {
 public:
  Sheet(std::string name, std::string text, const ReadOptions& options);

  const ReadOptions& options() const { return options_; }

  /// Also knows the words of --missing.
  CellKind kind(std::string_view cell) const;
  /// Blank, or a mark for a missing value.
  bool is_gap(std::string_view cell) const;
  /// The cells of a column of text among the costs do not count.
  Shape shape(std::size_t record) const;
  /// The first word in such a column.
  std::optional<std::string_view> usual_text(std::size_t column) const;

  /// Also one without a blank after its "#", unless it holds costs.
  bool is_comment(std::size_t record) const;

  /// For a record within a table: it is no comment, or only its label begins like one. Warns once
  /// of a comment that looks like the row `model`.
  bool is_row(std::size_t record, std::size_t model) const;

  /// Blank if the record is shorter.
  std::string_view cell(std::size_t record, std::size_t column) const;

  /// The first of these records: enough to guess from.
  std::span<const std::size_t> sample(std::span<const std::size_t> records) const;

  void warn(const std::string& place, const std::string& message) const;
  void warn_of_end(std::size_t last_row, std::size_t next_record) const;

 private:
  void find_text_columns();

  ReadOptions options_;
  std::map<std::size_t, std::string_view> text_columns_;
  mutable Cells scratch_;
  mutable bool has_warned_of_comment_ = false;
};

}  // namespace suffice::internal
