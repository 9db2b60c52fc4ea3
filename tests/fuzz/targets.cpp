#include "targets.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/text.hpp"
#include "io/tables/npy_file.hpp"
#include "io/tables/table_writer.hpp"
#include "memory_file.hpp"
#include "sets/graph.hpp"
#include "sets/placement.hpp"
#include "suffice/errors.hpp"
#include "suffice/front_end.hpp"
#include "suffice/io.hpp"
#include "suffice/verify.hpp"

namespace suffice::fuzz {
using namespace internal;
namespace {

void require(bool holds, const std::string& property) {
  if (!holds) throw std::logic_error(property);
}

void require_printable(const std::string& message) {
  require(printable(message) == message, "a message has a control character: " + message);
}

/// Nothing if the input is refused.
template <class Read>
auto attempt(std::string_view bytes, const Read& read) -> std::optional<decltype(read(""))> {
  try {
    return read(MemoryFile(bytes).path());
  } catch (const InputError& error) {
    require_printable(error.what());
    return std::nullopt;
  }
}

/// The input's length chooses the options, so that the corpus holds ordinary files.
ReadOptions options_for(std::string_view bytes) {
  ReadOptions options{.warn = require_printable};
  const std::size_t choice = bytes.size() % 16;
  options.drop_incomplete = choice % 2 == 1;
  options.transpose = choice == 2 || choice == 3 || choice == 4;
  if (choice == 4 || choice == 5) options.columns = {"!2", "a*,1-"};
  if (choice == 6) options.label_columns = 1;
  if (choice == 7) options.missing = {"-99", "x"};
  if (choice == 8 || choice == 9) options.header = choice == 8;
  if (choice == 10) options.decimal = ',';
  if (choice == 11) options.first_line = 2;
  if (choice == 12) options.encoding = "SHIFT_JIS";
  return options;
}

void require_same(const std::string& written, const Table& meant) {
  const auto read = attempt(written, [](const std::string& path) { return read_table(path); });
  require(read && is_same_table(*read, meant), "this does not read back:\n" + written);
}

bool table_with(std::string_view bytes, const ReadOptions& options) {
  const auto file =
      attempt(bytes, [&](const std::string& path) { return TableFile(path, options); });
  if (!file) return false;
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < file->table().rows(); row += 1 + bytes.size() % 3)
    rows.push_back(row);
  require_same(rows_content("", *file, rows), file->table().subset(rows));
  return true;
}

bool table(std::string_view bytes) { return table_with(bytes, options_for(bytes)); }

bool series(std::string_view bytes) {
  ReadOptions options{.drop_incomplete = bytes.size() % 2 == 1, .warn = require_printable};
  options.period = bytes.size() % 5;
  if (bytes.size() % 3 == 0)
    options.long_form = {bytes.size() % 7 < 4 ? "time,road,cost" : "1+2,3,4"};
  return table_with(bytes, options);
}

bool npy(std::string_view bytes) {
  return table(std::string(npy_signature) +=
               bytes.substr(std::min(bytes.size(), npy_signature.size())));
}

/// They are also matched with a table that is named by their ends or their first other column.
bool arcs(std::string_view bytes) {
  const auto read = attempt(
      bytes, [](const std::string& path) { return read_graph(path, {.warn = require_printable}); });
  if (!read) return false;
  std::vector<std::string> names;
  for (const Arc& arc : read->arcs) {
    require(!arc.from.empty() && !arc.to.empty(), "a node has no name");
    names.push_back(arc.from + "-" + arc.to);
  }
  if (bytes.size() % 2 == 0 && !read->other_columns.empty()) names = read->other_columns[0];
  std::ranges::reverse(names);
  const Table table(names.size(), std::vector<double>(names.size()), names);
  attempt("", [&](const std::string&) { return Graph(table, read->arcs_for(table), false); });
  return true;
}

bool model(std::string_view bytes) {
  const auto program = attempt(bytes, [](const std::string& path) { return read_model(path); });
  if (!program) return false;
  const std::size_t count = program->region.variables.size();
  require(program->names.size() == count && program->costs.size() == count, "sizes disagree");
  for (const Constraint& constraint : program->region.constraints) {
    for (const Term& term : constraint.terms) require(term.index < count, "no such variable");
  }
  return true;
}

// A first line keeps each in its own parser.
bool lp(std::string_view bytes) { return model(std::string("\\\n") += bytes); }
bool mps(std::string_view bytes) { return model(std::string("*\n") += bytes); }

/// It is also put on a small model, since its patterns are read only then.
bool map(std::string_view bytes) {
  const auto read = attempt(bytes, [](const std::string& path) { return read_map(path); });
  if (!read) return false;
  const Program program{{std::vector<Variable>(4, {0, 1})}, {"c(0)", "c(1)", "d(0)", "d(1)"}};
  try {
    const Placement placement = place_by_map({"h00", "h01", "fee"}, program, *read);
    std::ranges::for_each(placement.warnings, require_printable);
    require(placement.factors.size() == 4, "the columns are not the table's");
  } catch (const InputError& error) {
    require_printable(error.what());
  }
  return true;
}

/// The corpus has certificates for these rows, and for a model with an integer, a big-M and a free
/// variable. Row 0 alone is the worst beside the optimum, so no true claim without a tolerance
/// drops it.
void verify_on_a_model(const Certificate& claim) {
  static const Table table(3, {9, 9, 1, 1, 12, 2, 12, 1, 0, 6, 6, 1, 5, 10, 1.5}, {"a", "b", "c"});
  static const Program program{{{{}, {}, {-infinity, infinity}, {0, 1, true}},
                                {{{{0, 1}, {1, 1}}, 4, 4},
                                 {{{0, 1}, {3, -1000}}, -infinity, 0},
                                 {{{0, 1}, {3, -1}}, 0, infinity},
                                 {{{1, 1}, {2, -1}}, 2, 2}}},
                               {"a", "b", "c", "open"}};
  try {
    const Verdict verdict = verify(table, claim, Model(table, program), {.run = {.threads = 1}});
    require_printable(verdict.reason);
    if (!verdict.valid || claim.maximize || claim.tolerance > 0) return;
    require(std::ranges::count(claim.kept, 0) == 1, "a row that is needed has gone");
    require(!verdict.minimum || claim.kept.size() < table.rows(), "all rows are said to be needed");
  } catch (const InputError& error) {
    require_printable(error.what());
  }
}

bool certificate(std::string_view bytes) {
  const auto read = attempt(bytes, read_certificate);
  if (!read) return false;
  const std::string text = certificate_text(*read);
  require(certificate_text(parse_certificate(text)) == text, "this does not read back:\n" + text);
  verify_on_a_model(*read);
  return true;
}

}  // namespace

const std::map<std::string, Target>& targets() {
  static const std::map<std::string, Target> all{
      {"table", table}, {"series", series}, {"npy", npy}, {"arcs", arcs},
      {"lp", lp},       {"mps", mps},       {"map", map}, {"certificate", certificate}};
  return all;
}

}  // namespace suffice::fuzz
