#include "io/delimited.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "io/separator.hpp"
#include "suffice/errors.hpp"

namespace suffice::internal {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// Whether the quote at `at` begins a cell, unlike that in `5" pipe`.
bool opens_cell(std::string_view text, std::size_t at) {
  const std::size_t before = text.substr(0, at).find_last_not_of(' ');
  return before == nowhere || std::string_view("\t;,|\r\n").find(text[before]) != nowhere;
}

/// Finds line ends of every kind, in order.
class LineEnds {
 public:
  explicit LineEnds(std::string_view text) : text_(text), feed_(text.find('\n')) {}

  std::size_t first_from(std::size_t at) {
    if (feed_ < at) feed_ = text_.find('\n', at);
    const std::string_view line = text_.substr(0, feed_);
    return std::min(line.find('\r', at), line.size());
  }

  /// Where the next line begins. Python's csv module on Windows can write "\r\r\n".
  std::size_t after(std::size_t end) const {
    const std::string_view rest = text_.substr(end);
    return end + (rest.starts_with("\r\r\n") ? 3 : (rest.starts_with("\r\n") ? 2 : 1));
  }

 private:
  std::string_view text_;
  std::size_t feed_;
};

bool is_empty_row(std::string_view record) {
  for (record = unpadded(record); !record.empty(); record = unpadded(record)) {
    const bool is_quoted = record.starts_with("\"\"") && !record.starts_with("\"\"\"");
    if (!is_quoted && record[0] != ',' && record[0] != ';' && record[0] != '|') return false;
    record.remove_prefix(is_quoted ? 2 : 1);
  }
  return true;
}

bool is_decoration(std::string_view record) {
  if (record.back() >= '0' && record.back() <= '9' && record[0] != '`') return false;
  return record.starts_with("```") ||
         (record.find_first_not_of("-=+:| \t") == nowhere && record.find('\t') == nowhere &&
          (record.find("---") != nowhere || record.find("===") != nowhere));
}

/// The separator that Excel's "sep=;" line declares.
std::optional<char> declared_separator(std::string_view record) {
  if (record.size() < 5 || lower_case(record.substr(0, 4)) != "sep=") return std::nullopt;
  if (!is_empty_row(record.substr(5)) || !can_separate(record[4])) return std::nullopt;
  return record[4];
}

}  // namespace

void split_record(std::string_view record, char separator, Cells& cells, std::size_t most) {
  cells.clear();
  const char alias = separator == ' ' ? '\t' : separator;
  while (cells.size() < most) {
    if (separator == ' ') record = trim(record);
    std::size_t length = 0;
    while (length < record.size() && record[length] == ' ') ++length;
    if (length < record.size() && record[length] == '"')
      length = std::min(closing_quote(record, length), record.size());
    while (length < record.size() && record[length] != separator && record[length] != alias)
      ++length;
    cells.emplace_back(record.data(), length);
    if (length == record.size()) return;
    record.remove_prefix(length + 1);
  }
}

bool is_comment(std::string_view record) {
  record = trim(record);
  return record.starts_with("# ") || record.starts_with("// ") || record.starts_with("% ") ||
         record.starts_with("## ") || record == "#";
}

DelimitedText::DelimitedText(std::string name, std::string text, const ReadOptions& options)
    : name_(std::move(name)), text_(std::move(text)) {
  if (options.separator && !can_separate(*options.separator))
    fail("cells cannot be separated by " + in_quotes({&*options.separator, 1}));
  find_records(options.first_line, options.last_line);
  const std::optional<char> declared = size() > 0 ? declared_separator(record(0)) : std::nullopt;
  if (declared) records_.erase(records_.begin());
  if (records_.empty()) {
    fail(options.first_line + options.last_line == 0
             ? "the file is empty"
             : "there is nothing between --first-line and --last-line");
  }
  const std::optional<char> known = options.separator ? options.separator : declared;
  separator_ = known ? *known : guess_separator(*this, options.decimal);
}

void DelimitedText::find_records(std::size_t first_line, std::size_t last_line) {
  const std::string_view text = text_;
  LineEnds ends(text);

  bool follows_empty_line = false;
  std::uint32_t line = 1;
  for (std::size_t begin = 0; begin < text.size() && (last_line == 0 || line <= last_line);
       ++line) {
    std::size_t end = ends.first_from(begin);
    const std::uint32_t own_line = line;
    const auto next_quote = [&](std::size_t from) { return text.substr(0, end).find('"', from); };
    std::size_t quote = next_quote(begin);
    if (quote < end && (line < first_line || is_comment(text.substr(begin, end - begin))))
      quote = end;
    for (; quote < end; quote = next_quote(quote + 1)) {
      if (!opens_cell(text, quote)) continue;
      quote = closing_quote(text, quote);
      if (quote == nowhere)
        throw InputError(name_ + ", line " + std::to_string(line) + ": a quote is never closed");
      for (; end < quote; ++line) end = ends.first_from(ends.after(end));
    }
    const std::string_view record = text.substr(begin, end - begin);
    const bool is_empty = is_empty_row(record);
    if (!is_empty && own_line >= first_line && !is_decoration(record))
      records_.push_back({begin, end, own_line, follows_empty_line});
    follows_empty_line = is_empty;
    begin = ends.after(end);
  }
}

std::string_view DelimitedText::record(std::size_t index) const {
  const Record& found = records_[index];
  return std::string_view(text_).substr(found.begin, found.end - found.begin);
}

std::string_view DelimitedText::above(std::size_t record) const {
  return std::string_view(text_).substr(0, records_[record].begin);
}

void DelimitedText::split(std::size_t record, Cells& cells, std::size_t most) const {
  const std::string_view text = this->record(record);
  split_record(text, separator_, cells, most);
  if (cells.size() > limits::columns)
    fail(record, "more than the limit of " + count_of(limits::columns, "column"));
  for (std::size_t at = 0; text.size() > limits::cell_bytes && at < cells.size(); ++at) {
    if (cells[at].size() > limits::cell_bytes)
      fail(record, at, "longer than the limit of " + count_of(limits::cell_bytes, "byte"));
  }
}

Cells DelimitedText::cells(std::size_t record) const {
  Cells result;
  split(record, result);
  return result;
}

void DelimitedText::split_evenly(std::size_t record, Cells& cells, std::size_t width,
                                 std::size_t model) const {
  split(record, cells);
  if (cells.size() == width) return;
  if (cells.size() < width || filled_width(cells) > width) fail_as_ragged(record, model);
  cells.resize(width);
}

void DelimitedText::fail_as_ragged(std::size_t record, std::size_t model,
                                   const std::string& advice) const {
  const Cells own = cells(record);
  const Cells other = cells(model);
  const bool blanks_matter = own.size() != other.size();
  fail(record, count_of(blanks_matter ? own.size() : filled_width(own), "cell") + ", but line " +
                   std::to_string(line(model)) + " has " +
                   grouped(blanks_matter ? other.size() : filled_width(other)) + advice);
}

std::string DelimitedText::place(std::size_t record) const {
  return name_ + ", line " + std::to_string(line(record));
}

std::string DelimitedText::place(std::size_t record, std::size_t cell) const {
  return place(record) + ", column " + std::to_string(cell + 1);
}

void DelimitedText::fail(const std::string& cause) const { throw InputError(name_ + ": " + cause); }

void DelimitedText::fail(std::size_t record, const std::string& cause) const {
  throw InputError(place(record) + ": " + cause);
}

void DelimitedText::fail(std::size_t record, std::size_t cell, const std::string& cause) const {
  throw InputError(place(record, cell) + ": " + cause);
}

}  // namespace suffice::internal
