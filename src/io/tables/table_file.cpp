#include "io/tables/table_file.hpp"

#include <filesystem>
#include <numeric>

#include "core/text.hpp"
#include "io/input_file.hpp"
#include "io/tables/long_table.hpp"
#include "io/tables/npy_file.hpp"
#include "io/tables/table_writer.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

std::string describe(const TextTable& text) {
  const Layout& layout = text.layout();
  std::string words = layout.header ? ", with a header" : ", with no header";
  const std::size_t first_line = text.sheet().line(layout.top());
  if (first_line > 1) words = " from line " + std::to_string(first_line) + words;
  if (text.decimal() == ',') words += ", decimal commas";
  if (layout.label_columns == 0) return words + " and no labels";
  std::vector<std::size_t> columns(layout.label_columns);
  std::iota(columns.begin(), columns.end(), 0);
  return words + " and " + count_of(columns.size(), "label column") + " (" +
         listing(columns, 5,
                 [&](std::size_t column) {
                   const std::string name = layout.name_of(column);
                   return name.empty() ? "column " + std::to_string(column + 1) : in_quotes(name);
                 }) +
         ")";
}

bool matches(const Table& table, const TableHint& hint) {
  return table.columns() == hint.cost_columns &&
         (table.names().empty() || hint.names.empty() ||
          std::ranges::is_permutation(table.names(), hint.names));
}

bool has_layout_options(const ReadOptions& options) {
  return !options.columns.empty() || options.transpose || options.separator || options.header ||
         options.label_columns || options.first_line > 0 || options.last_line > 0 ||
         options.period > 0 || !options.long_form.empty();
}

}  // namespace

TableFile::TableFile(const std::string& path, const ReadOptions& options, const TableHint& hint)
    : table_(read(path, options, hint)) {
  if (options.period == 0) return;
  description_ += ", in periods of " + count_of(options.period, "row");
  forget_text();
}

Table TableFile::read(const std::string& path, const ReadOptions& options, const TableHint& hint) {
  if (options.decimal && options.decimal != '.' && options.decimal != ',')
    throw InputError("the decimal mark must be a point or a comma");
  InputFile file(path);
  if (file.starts_with(npy_signature)) {
    label_columns_ = options.label_columns.value_or(0);
    description_ = ", from a NumPy array with " + count_of(label_columns_, "label column");
    return read_npy(file, options);
  }
  if (!options.long_form.empty()) {
    label_columns_ = 1;
    description_ = ", from one value a line";
    return read_long(Sheet(file.name(), file.text(options.encoding), options));
  }
  text_ = std::make_unique<TextTable>(file.name(), file.text(options.encoding), options, hint);
  label_columns_ = text_->layout().label_columns;
  description_ = describe(*text_);
  earlier_flags_ = text_->layout().earlier_flags;
  return text_->parse();
}

Table front_end::read_companion(const std::string& path, const ReadOptions& options,
                                const Table& main, std::size_t label_columns) {
  const TableHint hint{false, main.names(), main.columns(), label_columns};
  ReadOptions plain{.drop_incomplete = options.drop_incomplete,
                    .missing = options.missing,
                    .encoding = options.encoding,
                    .decimal = options.decimal,
                    .threads = options.threads,
                    .warn = options.warn};
  std::error_code ignored;
  if (!has_layout_options(options) || !std::filesystem::is_regular_file(path, ignored))
    return TableFile(path, plain, hint).table();

  // Only the warnings of the reading that is used are passed on.
  const auto if_it_matches = [&](ReadOptions tried) -> std::optional<Table> {
    std::vector<std::string> warnings;
    tried.warn = [&](const std::string& message) { warnings.push_back(message); };
    std::optional<Table> table;
    try {
      table = TableFile(path, tried, hint).table();
    } catch (const InputError&) {
      return std::nullopt;
    }
    if (!matches(*table, hint)) return std::nullopt;
    if (options.warn) std::ranges::for_each(warnings, options.warn);
    return table;
  };
  if (std::optional<Table> table = if_it_matches(plain)) return std::move(*table);
  if (std::optional<Table> table = if_it_matches(options)) return std::move(*table);
  return TableFile(path, plain, hint).table();
}

TableSource::TableSource(const std::string& path, const ReadOptions& options, bool needs_header)
    : file_(std::make_shared<TableFile>(path, options, TableHint{needs_header})) {}
const Table& TableSource::table() const& { return file_->table(); }
Table TableSource::table() && { return std::move(*file_).table(); }
const std::string& TableSource::description() const { return file_->description(); }
std::size_t TableSource::label_columns() const { return file_->label_columns(); }
std::string TableSource::earlier_reading() const {
  const std::string& flags = file_->earlier_flags();
  if (flags.empty()) return "";
  return "version 0.1 read this table differently; for its certificates, pass" + flags;
}
void TableSource::forget_text() { file_->forget_text(); }
std::string TableSource::rows_content(const std::string& path,
                                      std::span<const std::size_t> rows) const {
  return internal::rows_content(path, *file_, rows);
}

Table read_table(const std::string& path) { return read_table(path, {}); }

Table read_table(const std::string& path, const ReadOptions& options) {
  return TableFile(path, options).table();
}

}  // namespace suffice
