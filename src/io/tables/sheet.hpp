#pragma once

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
  Sheet(std::string name, std::string text, const ReadOptions& options)
      : DelimitedText(std::move(name), std::move(text), options), options_(options) {}

  const ReadOptions& options() const { return options_; }

  /// Also knows the words of --missing.
  CellKind kind(std::string_view cell) const;
  Shape shape(std::size_t record) const;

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

 private:
  ReadOptions options_;
  mutable Cells scratch_;
  mutable bool has_warned_of_comment_ = false;
};

}  // namespace suffice::internal
