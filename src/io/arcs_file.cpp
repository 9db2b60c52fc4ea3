#include "io/arcs_file.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "io/cells.hpp"
#include "io/delimited.hpp"
#include "suffice/io.hpp"

namespace suffice {
namespace {

using Cells = std::vector<std::string_view>;
using Spellings = std::initializer_list<std::string_view>;

/// "Source Node" and "source_id" both give "source".
std::string keyword_of(std::string_view cell) {
  std::string word = lower_case(text_of(cell));
  std::erase_if(word, [](char letter) { return letter == ' ' || letter == '_' || letter == '-'; });
  for (const std::string_view extra : {"id", "node", "vertex"}) {
    if (word.size() <= extra.size() + 1) continue;
    if (word.ends_with(extra)) word.resize(word.size() - extra.size());
    if (word.starts_with(extra)) word.erase(0, extra.size());
  }
  return word;
}

/// The column under the earliest of the spellings that occurs.
std::optional<std::size_t> find_column(const Cells& header, Spellings spellings) {
  for (const std::string_view spelling : spellings) {
    const auto found = std::ranges::find(header, spelling, keyword_of);
    if (found != header.end()) return found - header.begin();
  }
  return std::nullopt;
}

/// Tells an arc between nodes named "u" and "v", or "start" and "end", from a header.
bool first_nodes_recur(const DelimitedText& text) {
  const Cells first = text.cells(0);
  for (std::size_t record = 1; record < text.size(); ++record) {
    const Cells cells = text.cells(record);
    for (const std::string& node : {text_of(cells[0]), text_of(cells[1])}) {
      if (node == text_of(first[0]) || node == text_of(first[1])) return true;
    }
  }
  return false;
}

ArcColumns find_columns(const DelimitedText& text) {
  const Cells first = text.cells(0);
  if (first.size() < 2) text.fail(0, "two columns are needed, from and to");
  const ArcColumns columns = arc_columns(first);
  const std::string word = keyword_of(first[columns.from]);
  const bool could_be_an_arc =
      std::max(columns.from, columns.to) < 2 && word != "from" && word != "source";
  return columns.has_header && could_be_an_arc && first_nodes_recur(text) ? ArcColumns() : columns;
}

std::vector<Arc> read_links(const std::string& path, bool with_names) {
  const DelimitedText text(path);
  const ArcColumns columns = find_columns(text);
  std::vector<Arc> arcs;
  for (std::size_t record = columns.has_header ? 1 : 0; record < text.size(); ++record) {
    const Cells cells = text.cells(record);
    const auto required = [&](std::size_t column) {
      std::string value = text_of(cells[column]);
      if (value.empty()) text.fail(record, column, "the cell is empty");
      return value;
    };
    arcs.push_back({required(columns.from), required(columns.to),
                    with_names && columns.name ? required(*columns.name) : ""});
  }
  if (arcs.empty()) text.fail("there is a header, but nothing below it");
  return arcs;
}

}  // namespace

ArcColumns arc_columns(const Cells& first_row) {
  const auto from = find_column(
      first_row, {"from", "source", "tail", "origin", "src", "start", "init", "node1", "u"});
  const auto to = find_column(first_row, {"to", "target", "head", "destination", "dest", "dst",
                                          "sink", "end", "term", "node2", "v"});
  if (!from || !to) return {};
  return {*from, *to, find_column(first_row, {"name"}), true};
}

std::vector<Arc> read_arcs(const std::string& path) { return read_links(path, true); }

std::vector<NodePair> read_pairs(const std::string& path) {
  std::vector<NodePair> pairs;
  for (const Arc& arc : read_links(path, false)) pairs.push_back({arc.from, arc.to});
  return pairs;
}

}  // namespace suffice
