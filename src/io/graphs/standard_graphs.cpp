#include "io/graphs/standard_graphs.hpp"

#include <charconv>
#include <map>
#include <set>

#include "core/text.hpp"
#include "io/delimited.hpp"

namespace suffice::internal {
namespace {

/// The lines that are neither blank nor comments, as words.
class WordLines {
 public:
  WordLines(const std::string& name, std::string_view all, char comment)
      : name_(name), rest_(all), comment_(comment) {}

  bool next() {
    while (!rest_.empty()) {
      const std::size_t end = std::min(rest_.find_first_of("\r\n"), rest_.size());
      text = unpadded(rest_.substr(0, end));
      rest_.remove_prefix(std::min(end + (rest_.substr(end, 2) == "\r\n" ? 2 : 1), rest_.size()));
      ++line_;
      if (text.ends_with(';')) text = trim(text.substr(0, text.size() - 1));
      if (text.empty() || text[0] == comment_) continue;
      constexpr std::size_t most_words = 5;
      split_record(text, ' ', words, most_words);
      return true;
    }
    return false;
  }

  std::size_t whole_number(std::string_view word, const std::string& what) const {
    std::size_t number = 0;
    const char* const end = word.data() + word.size();
    const auto [stop, error] = std::from_chars(end - word.size(), end, number);
    if (stop != end || error != std::errc())
      fail(what + " must be a whole number, not " + in_quotes(word));
    return number;
  }

  std::size_t node(std::size_t at) const {
    if (at >= words.size()) fail("an arc needs two nodes");
    return whole_number(words[at], "a node");
  }

  void require_count(std::size_t declared, const GraphFile& graph) const {
    if (graph.arcs.empty()) throw InputError(name_ + ": there is no arc");
    if (declared == graph.arcs.size()) return;
    throw InputError(name_ + ": it declares " + count_of(declared, "arc") + ", but has " +
                     grouped(graph.arcs.size()));
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(name_ + ", line " + std::to_string(line_) + ": " + cause);
  }

  std::string_view text;
  Cells words;

 private:
  const std::string& name_;
  std::string_view rest_;
  char comment_;
  std::size_t line_ = 0;
};

std::optional<GraphFile> read_tntp(const std::string& name, std::string_view text) {
  WordLines lines(name, text, '~');
  bool has_line = lines.next();
  std::map<std::string, std::size_t> counts;
  bool has_tags = false;
  for (; has_line && lines.text.starts_with('<'); has_line = lines.next()) {
    const std::size_t end = lines.text.find('>');
    const std::string tag = lower_case(lines.text.substr(1, end - 1));
    has_tags = has_tags || tag.starts_with("number of ") || tag == "end of metadata";
    if (tag == "number of links" || tag == "first thru node")
      counts[tag] = lines.whole_number(trim(lines.text.substr(end + 1)), "the " + tag);
  }
  if (!has_tags) return std::nullopt;
  GraphFile graph;
  std::set<std::size_t> zones;
  const std::size_t first_thru_node = counts["first thru node"];
  for (; has_line; has_line = lines.next()) {
    if (lines.words[0] == "Origin") lines.fail("this is a TNTP file of trips, not of a network");
    graph.arcs.push_back({std::to_string(lines.node(0)), std::to_string(lines.node(1))});
    for (const std::size_t node : {lines.node(0), lines.node(1)}) {
      if (node > 0 && node < first_thru_node) zones.insert(node);
    }
  }
  lines.require_count(counts.try_emplace("number of links", graph.arcs.size()).first->second,
                      graph);
  for (const std::size_t zone : zones) graph.zones.push_back(std::to_string(zone));
  return graph;
}

std::optional<GraphFile> read_dimacs(const std::string& name, std::string_view text,
                                     const ReadOptions& options) {
  WordLines lines(name, text, 'c');
  const Cells& words = lines.words;
  if (!lines.next() || words.size() != 4 || words[0] != "p" || !is_word(words[1]) ||
      is_word(words[2]) || is_word(words[3]))
    return std::nullopt;
  const std::size_t declared = lines.whole_number(words[3], "the number of arcs");
  GraphFile graph;
  bool has_edges = false;
  while (lines.next()) {
    if (words[0] == "n") continue;
    if (words[0] != "a" && words[0] != "e")
      lines.fail("a line of a DIMACS graph begins with a, e, n or c, not " + in_quotes(words[0]));
    has_edges = has_edges || words[0] == "e";
    graph.arcs.push_back({std::to_string(lines.node(1)), std::to_string(lines.node(2))});
  }
  lines.require_count(declared, graph);
  if (has_edges && options.warn)
    options.warn(name + ": its edges have no direction; paths use both only with --undirected");
  return graph;
}

}  // namespace

std::optional<GraphFile> read_standard_graph(const std::string& name, std::string_view text,
                                             const ReadOptions& options) {
  std::optional<GraphFile> graph = read_tntp(name, text);
  return graph ? graph : read_dimacs(name, text, options);
}

}  // namespace suffice::internal
