#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "suffice/suffice.hpp"
#include "suffice/text.hpp"

// What the command and the Python package need beyond the verbs, and so would any other front end.
// Results index a table, while users see its file's row numbers: Table::number_of.

namespace suffice::internal {
class TableFile;
}

namespace suffice::front_end {

// Reading.

/// A table with the text that it was read from, so that rows can be written back as they were.
class TableSource {
 public:
  /// With `needs_header`, the first line is one even if it holds numbers.
  TableSource(const std::string& path, const ReadOptions& options, bool needs_header = false);
  TableSource(const TableSource&) = delete;

  const Table& table() const&;
  Table table() &&;
  /// How it was read, to follow its size in a sentence: ", with a header and ...".
  const std::string& description() const;
  std::size_t label_columns() const;
  /// For a certificate that does not fit: a sentence with the flags that read the file as version
  /// 0.1 did. Empty if it is read the same.
  std::string earlier_reading() const;

  /// As `table_content`, with the file's header, labels and digits wherever that is safe.
  std::string rows_content(const std::string& path, std::span<const std::size_t> rows) const;
  /// Frees the memory that this takes.
  void forget_text();

 private:
  std::shared_ptr<internal::TableFile> file_;
};

/// A table that must match the main one, which was read with these options and label columns. The
/// options about the layout apply only if the file does not match without them.
Table read_companion(const std::string& path, const ReadOptions& options, const Table& main,
                     std::size_t label_columns);

/// `other`, with its columns in the order of `table`'s: by name if both have names, and else by
/// position. Throws InputError unless they match one to one.
Table in_columns_of(const Table& table, const Table& other);

/// For values in memory, what the reading options do to a file's. A number in `columns` is only
/// ever a name here. The values are row-major, and NaN is a missing one.
std::vector<std::size_t> chosen_columns(const std::vector<std::string>& names,
                                        const ReadOptions& options);
std::vector<std::size_t> complete_rows(std::span<const double> values, std::size_t columns,
                                       const ReadOptions& options);

struct LongColumns {
  std::vector<std::size_t> row;
  std::vector<std::size_t> column;
  std::size_t value = 0;
};

/// Where the columns of `options.long_form` are. Throws InputError.
LongColumns long_columns(const std::vector<std::string>& names, const ReadOptions& options);

struct Periods {
  /// Each one's first row, and its number among those that the times spoil too.
  std::vector<std::size_t> starts;
  std::vector<std::size_t> numbers;
};

/// What `options.period` makes of so many rows, with a label each or none. Throws InputError.
Periods whole_periods(const std::vector<std::string>& labels, std::size_t rows,
                      const ReadOptions& options);

struct ArcColumns {
  std::size_t from = 0;
  std::size_t to = 1;
  std::optional<std::size_t> name;
  bool has_header = false;
};

/// By the usual spellings of a header, or else the first two columns.
ArcColumns arc_columns(const std::vector<std::string_view>& first_row);

/// A separator or decimal mark, as itself or by a name such as "tab". Throws InputError.
char parse_letter(std::string_view text);

/// Reduction::risk, for a table that was reduced in parts. Throws InputError for a confidence that
/// is not between 0 and 1.
double risk_of(std::size_t kept, std::size_t rows, double confidence);

// Certificates.

std::string certificate_text(const Certificate& certificate);
Certificate parse_certificate(std::string_view text);

Certificate with_file_rows(Certificate certificate, const Table& table);
/// The reverse. A number that the table lacks becomes an index beyond it.
Certificate with_table_rows(Certificate certificate, const Table& table);
/// The number of a row of the table, or of one that `with_table_rows` put beyond it.
std::size_t file_row(std::size_t row, const Table& table);

// Writing.

struct File {
  std::string path;
  std::string content;
};

/// No file is replaced until all are written. A path that ends in .gz is compressed.
void write_files(std::span<const File> files);
/// Throws now what writing to `path` would most likely throw later.
void require_writable(const std::string& path);

/// It reads back, with no option, as exactly this table. A path that ends in .npy gets that format.
std::string table_content(const std::string& path, const Table& table);

/// The path itself, or for several members one each, numbered from 1. Throws InputError unless it
/// ends in .lp or .mps.
std::vector<std::string> model_paths(const std::string& path, std::size_t members);

struct RobustModels {
  std::vector<File> files;
  std::size_t scenarios = 0;
  /// The most names that had to change in one of them.
  std::size_t renamed = 0;
  /// As in Reduction.
  std::vector<double> levels = {};
  /// Some model has only the rows of its support, and so preserves only the optimal value.
  bool is_on_support = false;
};

/// The rows of all the supports, ascending.
std::vector<std::size_t> joint_support(const Solutions& solved);

/// Each member's robust counterpart, on the reduced or the small table. Reducing gets the time that
/// `solved` has left, or a second. A two-stage model needs `solved` to have its support.
RobustModels robust_models(const std::string& path, const Table& table, const Set& set,
                           const SolveOptions& options, const Solutions& solved);

/// One line of ASCII. Infinite figures are null.
std::string to_json(const Reduction& result, const Table& table, const ReduceOptions& options);
std::string to_json(const Verdict& result, const Table& table, const Certificate& certificate);
std::string to_json(const Approximation& result, const Table& table,
                    const ApproximateOptions& options);
std::string to_json(const Evaluation& result, const Table& table, const EvaluateOptions& options);
std::string to_json(const Solutions& result, const Table& table, const RobustModels& models);

}  // namespace suffice::front_end
