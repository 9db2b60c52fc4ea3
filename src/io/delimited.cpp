#include "io/delimited.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "io/cells.hpp"
#include "io/files.hpp"
#include "suffice/errors.hpp"

namespace suffice {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
constexpr std::string_view separators = "\t;,|";

/// Whether the quote at `at` begins a cell, unlike that in `5" pipe`.
bool opens_cell(std::string_view text, std::size_t at) {
  const std::size_t before = text.substr(0, at).find_last_not_of(' ');
  if (before == nowhere || text[before] == '\n' || text[before] == '\r') return true;
  return separators.find(text[before]) != nowhere;
}

}  // namespace

DelimitedText::DelimitedText(const std::string& path)
    : name_(display_name(path)), text_(read_text(path)) {
  find_records();
  if (records_.empty()) fail("the file is empty");
  separator_ = find_separator();
  std::vector<std::string_view> first;
  split_at(separator_, 0, first);
  width_ = first.size();
}

void DelimitedText::find_records() {
  const std::string_view text = text_;
  const char line_end = text.find('\n') == nowhere ? '\r' : '\n';
  std::size_t quote = text.find('"');
  for (std::size_t begin = 0, line = 1; begin < text.size(); ++line) {
    std::size_t end = std::min(text.find(line_end, begin), text.size());
    const std::size_t first_line = line;
    for (; quote < end; quote = text.find('"', quote + 1)) {
      if (!opens_cell(text, quote)) continue;
      quote = closing_quote(text, quote);
      if (quote == nowhere) {
        throw InputError(name_ + ", line " + std::to_string(line) + ": a quote is never closed");
      }
      for (; end < quote; ++line) end = std::min(text.find(line_end, end + 1), text.size());
    }
    std::string_view record = text.substr(begin, end - begin);
    while (record.ends_with('\r')) record.remove_suffix(1);
    if (!trim(record).empty()) records_.push_back({begin, begin + record.size(), first_line});
    begin = end + 1;
  }
}

char DelimitedText::find_separator() const {
  // The first that splits all of the opening records; failing that, the most of them.
  const std::size_t sample = std::min<std::size_t>(size(), 20);
  std::vector<std::string_view> cells;
  char best = ' ';
  std::size_t most = 0;
  for (const char separator : separators) {
    std::size_t split_records = 0;
    for (std::size_t record = 0; record < sample; ++record) {
      split_at(separator, record, cells);
      if (cells.size() > 1) ++split_records;
    }
    if (split_records > most) best = separator;
    most = std::max(most, split_records);
  }
  if (most > 0) return best;
  // A single column may have spaces in its header.
  split_at(' ', size() - 1, cells);
  if (cells.size() > 1) return ' ';
  split_at(' ', std::min<std::size_t>(1, size() - 1), cells);
  return cells.size() > 1 ? ' ' : ',';
}

void DelimitedText::split_at(char separator, std::size_t record,
                             std::vector<std::string_view>& cells) const {
  const auto [begin, end, line] = records_[record];
  std::string_view rest = std::string_view(text_).substr(begin, end - begin);
  cells.clear();
  while (true) {
    if (separator == ' ') rest = trim(rest);
    std::size_t length = 0;
    while (length < rest.size() && rest[length] == ' ') ++length;
    if (length < rest.size() && rest[length] == '"') {
      length = std::min(closing_quote(rest, length), rest.size());
    }
    while (length < rest.size() && rest[length] != separator) ++length;
    cells.push_back(rest.substr(0, length));
    if (length == rest.size()) return;
    rest.remove_prefix(length + 1);
  }
}

void DelimitedText::split(std::size_t record, std::vector<std::string_view>& cells) const {
  split_at(separator_, record, cells);
  if (cells.size() == width_) return;
  fail(record, count_of(cells.size(), "cell") + ", but line " + std::to_string(records_[0].line) +
                   " has " + grouped(width_));
}

std::vector<std::string_view> DelimitedText::cells(std::size_t record) const {
  std::vector<std::string_view> result;
  split(record, result);
  return result;
}

void DelimitedText::fail(const std::string& cause) const { throw InputError(name_ + ": " + cause); }

void DelimitedText::fail(std::size_t record, const std::string& cause) const {
  throw InputError(name_ + ", line " + std::to_string(records_[record].line) + ": " + cause);
}

void DelimitedText::fail(std::size_t record, std::size_t cell, const std::string& cause) const {
  throw InputError(name_ + ", line " + std::to_string(records_[record].line) + ", column " +
                   std::to_string(cell + 1) + ": " + cause);
}

}  // namespace suffice
