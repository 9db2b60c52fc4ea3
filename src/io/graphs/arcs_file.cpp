#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "io/cells.hpp"
#include "io/delimited.hpp"
#include "io/graphs/arc_header.hpp"
#include "io/graphs/standard_graphs.hpp"
#include "io/input_file.hpp"
#include "io/numbers.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

bool is_remark(const DelimitedText& text, std::size_t record) {
  return is_comment(text.record(record));
}

std::size_t count_filled(const Cells& cells) {
  return cells.size() - static_cast<std::size_t>(std::ranges::count_if(cells, is_blank));
}

/// Tells an arc between nodes named "u" and "v", or "start" and "end", from a header.
bool nodes_recur(const DelimitedText& text, std::size_t own) {
  const Cells nodes = text.cells(own);
  for (std::size_t record = 0; record < text.size(); ++record) {
    const Cells cells = text.cells(record);
    if (cells.size() < 2 || text.record(record) == text.record(own)) continue;
    for (const std::string& node : {text_of(cells[0]), text_of(cells[1])}) {
      if (node == text_of(nodes[0]) || node == text_of(nodes[1])) return true;
    }
  }
  return false;
}

/// The record's cells, without the "#" before the header of a network collection's edge list.
Cells header_cells(const DelimitedText& text, std::size_t record) {
  std::string_view line = trim(text.record(record));
  if (!line.starts_with('#')) return text.cells(record);
  Cells cells;
  split_record(line.substr(1), text.separator(), cells);
  return cells;
}

bool is_header(const DelimitedText& text, std::size_t record, bool is_first) {
  const Cells cells = header_cells(text, record);
  const ArcColumns columns = arc_columns(cells);
  if (!columns.has_header) return false;
  const std::string word = keyword_of(cells[columns.from]);
  const bool could_be_an_arc = std::max(columns.from, columns.to) < 2 && word != "from" &&
                               !(is_first && word == "source") && !is_remark(text, record);
  if (!could_be_an_arc) return true;
  // Directly below an arc, it is one more.
  const bool is_set_apart = is_first || text.follows_empty_line(record) ||
                            is_remark(text, record - 1) ||
                            count_filled(text.cells(record - 1)) != count_filled(cells);
  return is_set_apart && !nodes_recur(text, record);
}

/// Where the links are in a file.
struct LinkLayout {
  ArcColumns columns;
  /// The header, or else the first link.
  std::size_t top = 0;
  std::size_t width = 0;
};

/// Skips comments, and titles: lines of one cell, or lone lines of another width above a gap.
std::size_t first_link(const DelimitedText& text) {
  for (std::size_t record = 0; record + 1 < text.size(); ++record) {
    const Cells cells = text.cells(record);
    const bool is_title =
        (cells.size() == 1 && text.record(record).find(' ') != std::string::npos) ||
        (text.follows_empty_line(record + 1) &&
         count_filled(cells) != count_filled(text.cells(text.size() - 1)));
    if (!is_title && !is_remark(text, record)) return record;
  }
  return text.size() - 1;
}

LinkLayout find_links(const DelimitedText& text) {
  const std::size_t first = first_link(text);
  for (std::size_t record = 0; record < std::min(text.size(), sampled_records); ++record) {
    if (!is_header(text, record, record <= first)) continue;
    Cells names = header_cells(text, record);
    const Cells below = text.cells(std::min(record + 1, text.size() - 1));
    // A sentence can hold "from" and "to" as well.
    if (record + 1 < text.size() &&
        (filled_width(names) > below.size() || is_remark(text, record + 1)) &&
        text.separator() == ' ')
      continue;
    // R leaves out the header of its row names.
    if (names.size() + 1 == below.size() && filled_width(names) + 1 == filled_width(below) &&
        trim(names[0]).starts_with('"'))
      names.insert(names.begin(), "");
    return {arc_columns(names), record,
            std::min(names.size(), std::max(filled_width(names), filled_width(below)))};
  }
  const Cells cells = text.cells(first);
  if (filled_width(cells) < 2) text.fail(first, "two columns are needed, from and to");
  const bool is_from_r = first + 1 < text.size() && trim(cells[0]).starts_with('"') &&
                         text.cells(first + 1).size() == cells.size() + 1;
  if (is_from_r) return {{1, 2, std::nullopt, true}, first, cells.size() + 1};
  // pandas writes its index under a blank header.
  if (is_blank(cells[0]) && filled_width(cells) > 2)
    return {{1, 2, std::nullopt, true}, first, filled_width(cells)};
  return {{}, first, filled_width(cells)};
}

/// Another table, or notes, begin at this record.
bool ends_links(const DelimitedText& text, std::size_t record, const LinkLayout& layout) {
  if (layout.columns.has_header && text.record(record) == text.record(layout.top)) return true;
  if (!text.follows_empty_line(record)) return false;
  const Cells cells = text.cells(record);
  const bool fits = cells.size() >= layout.width && filled_width(cells) <= layout.width &&
                    count_filled(cells) > 1;
  const bool has_only_words = std::ranges::all_of(
      cells, [](std::string_view cell) { return kind_of(cell) != CellKind::number; });
  return (!fits && has_only_words) || is_header(text, record, false);
}

/// pandas writes 2 as "2.0" in a column that once had a gap. Where both occur, they are one node.
void join_spellings(std::vector<Arc>& arcs) {
  std::set<std::string, std::less<>> nodes;
  for (const Arc& arc : arcs) nodes.insert({arc.from, arc.to});
  for (Arc& arc : arcs) {
    for (std::string* node : {&arc.from, &arc.to}) {
      if (!node->ends_with(".0") || !parse_number(*node)) continue;
      if (nodes.contains(node->substr(0, node->size() - 2))) node->resize(node->size() - 2);
    }
  }
}

/// Those that may hold a table's names.
std::vector<std::size_t> other_columns_of(const LinkLayout& layout) {
  constexpr std::size_t most_searched = 100;
  const auto& [from, to, name, has_header] = layout.columns;
  std::vector<std::size_t> others;
  for (std::size_t column = 0; column < std::min(layout.width, most_searched); ++column) {
    if (column != from && column != to && column != name) others.push_back(column);
  }
  return others;
}

GraphFile read_delimited_links(const DelimitedText& text, const ReadOptions& options,
                               bool with_names) {
  const LinkLayout layout = find_links(text);
  const ArcColumns& columns = layout.columns;
  const std::size_t first_size = text.cells(layout.top).size();
  const std::vector<std::size_t> others =
      with_names ? other_columns_of(layout) : std::vector<std::size_t>();
  GraphFile graph;
  graph.other_columns.resize(others.size());
  std::vector<Arc>& arcs = graph.arcs;
  Cells cells;
  for (std::size_t record = layout.top + (columns.has_header ? 1 : 0); record < text.size();
       ++record) {
    if (is_remark(text, record)) continue;
    if (!arcs.empty() && ends_links(text, record, layout)) {
      if (options.warn) {
        options.warn(text.name() + ": the table ends at line " +
                     std::to_string(text.line(record - 1)) + "; what follows was not read");
      }
      break;
    }
    text.split(record, cells);
    // Where the first link lacks its last values, it is no measure of the others.
    const bool is_as_first = !columns.has_header && cells.size() == first_size;
    if (!is_as_first) text.split_evenly(record, cells, layout.width, layout.top);
    const auto required = [&](std::size_t column) {
      std::string value = text_of(cells[column]);
      if (value.empty()) text.fail(record, column, "the cell is empty");
      return value;
    };
    arcs.push_back({required(columns.from), required(columns.to)});
    if (with_names && columns.name)
      arcs.back().name = others.empty() ? required(*columns.name) : text_of(cells[*columns.name]);
    for (std::size_t at = 0; at < others.size(); ++at)
      graph.other_columns[at].push_back(text_of(cells[others[at]]));
  }
  if (arcs.empty()) text.fail("there is a header, but nothing below it");
  join_spellings(arcs);
  if (!columns.has_header && is_word(arcs[0].from) && is_word(arcs[0].to) &&
      !nodes_recur(text, layout.top)) {
    graph.doubt = "no from and to columns were found, so line " +
                  std::to_string(text.line(layout.top)) + " was read as an arc";
  }
  return graph;
}

GraphFile read_links(const std::string& path, const ReadOptions& options, bool with_names) {
  InputFile file(path);
  std::string text = file.text(options.encoding);
  if (std::optional<GraphFile> graph = read_standard_graph(file.name(), text, options))
    return std::move(*graph);
  return read_delimited_links({file.name(), std::move(text), options}, options, with_names);
}

}  // namespace

GraphFile read_graph(const std::string& path, const ReadOptions& options) {
  return read_links(path, options, true);
}

std::vector<Arc> read_arcs(const std::string& path) { return read_arcs(path, {}); }

std::vector<Arc> read_arcs(const std::string& path, const ReadOptions& options) {
  GraphFile graph = read_graph(path, options);
  if (!graph.zones.empty())
    throw InputError(display_name(path) + ": it has zones, which only read_graph passes on");
  return std::move(graph.arcs);
}

std::vector<NodePair> read_pairs(const std::string& path) { return read_pairs(path, {}); }

std::vector<NodePair> read_pairs(const std::string& path, const ReadOptions& options) {
  std::vector<NodePair> pairs;
  for (const Arc& arc : read_links(path, options, false).arcs) pairs.push_back({arc.from, arc.to});
  return pairs;
}

}  // namespace suffice
