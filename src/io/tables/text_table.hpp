#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/tables/draft.hpp"
#include "io/tables/layout.hpp"
#include "io/tables/unit_watch.hpp"

namespace suffice::internal {

/// The table in a text: its layout, and the cells that the options choose.
class TextTable {
 public:
  TextTable(std::string name, std::string text, const ReadOptions& options, const TableHint& hint);
  // The layout holds views of the sheet.
  TextTable(const TextTable&) = delete;
  TextTable& operator=(const TextTable&) = delete;

  Table parse() const;

  const Sheet& sheet() const { return sheet_; }
  const Layout& layout() const { return layout_; }
  char decimal() const { return decimal_; }

  /// The header, if any, and then these scenarios, as they were written but one scenario a row.
  struct Grid {
    std::vector<std::vector<std::string>> rows;
    bool has_header = false;
    std::size_t label_columns = 0;
  };
  Grid grid(std::span<const std::size_t> scenarios) const;

 private:
  std::string label_of(const Cells& cells) const;
  void choose_cells();
  /// Returns whether all were plain, and so have no gap.
  bool read_records(std::vector<double>& values, std::vector<std::string>& labels) const;
  /// The quick way: false unless the record has nothing but plain numbers after its labels.
  bool scan_plain_row(std::size_t record, Cells& labels, std::span<double> costs) const;
  void parse_row(std::size_t record, const Cells& cells, std::span<double> costs,
                 UnitWatch& units) const;
  double gap_or_fail(std::size_t record, std::size_t column, std::string_view cell) const;
  void warn_of_declared_marks(const std::vector<double>& values) const;

  Sheet sheet_;
  Layout layout_;
  /// The records and the columns of the costs that are used.
  std::vector<std::size_t> records_;
  std::vector<std::size_t> columns_;
  /// Where the table's columns are in the file; under --transpose, among its rows.
  std::vector<std::size_t> sources_;
  bool takes_every_column_ = false;
  char decimal_ = '.';
};

}  // namespace suffice::internal
