#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <span>

#include "core/text.hpp"
#include "io/models/model_file.hpp"
#include "io/numbers.hpp"

namespace suffice::internal {
namespace {

using Fields = std::vector<std::string_view>;

const std::map<std::string, const char*> refused_sections{
    {"quadobj", "quadratic terms"},     {"qmatrix", "quadratic terms"},
    {"qsection", "quadratic terms"},    {"qcmatrix", "quadratic terms"},
    {"csection", "conic constraints"},  {"indicators", "indicator constraints"},
    {"gencons", "general constraints"}, {"pwlobj", "piecewise linear objectives"}};
const std::set<std::string> bare_sections{"rows",   "lazycons", "columns", "rhs",   "ranges",
                                          "bounds", "sos",      "sets",    "endata"};

Fields free_fields(std::string_view line) {
  Fields fields;
  for (line = trim(line); !line.empty(); line = trim(line.substr(fields.back().size()))) {
    fields.push_back(line.substr(0, line.find_first_of(" \t")));
  }
  return fields;
}

/// By their character positions, so that names may hold spaces. Nothing if text lies between them.
std::optional<Fields> fixed_fields(std::string_view line) {
  constexpr std::array<std::pair<std::size_t, std::size_t>, 6> spans{
      {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}};
  const auto part = [&](std::size_t begin, std::size_t end) {
    return trim(line.substr(std::min(begin, line.size()), end - begin));
  };
  Fields fields;
  std::size_t covered = 0;
  for (const auto& [begin, end] : spans) {
    if (!part(covered, begin).empty()) return std::nullopt;
    if (!part(begin, end).empty()) fields.push_back(part(begin, end));
    covered = end;
  }
  if (!part(covered, std::string_view::npos).empty()) return std::nullopt;
  return fields;
}

class MpsReader {
 public:
  explicit MpsReader(bool fixed) : fixed_(fixed) {}

  Program read(const Lines& lines) {
    for (const std::string_view line : lines) {
      ++line_;
      read_line(line);
    }
    if (section_ != "endata") fail("the file ends without ENDATA");
    finish();
    return std::move(builder_.program);
  }

 private:
  struct Row {
    char kind;
    std::string name;
    std::map<std::size_t, double> entries = {};
    std::optional<double> side = {};
    std::optional<double> range = {};
  };

  [[noreturn]] void fail(const std::string& cause) const { throw SyntaxError{line_, cause}; }

  void read_line(std::string_view line) {
    // PuLP states the sense only in this comment.
    if (lower_case(trim(line)) == "*sense:maximize") builder_.program.maximize = true;
    if (line.starts_with('*') || trim(line).empty()) return;
    if (section_ == "endata") return read_after_end(free_fields(line));
    line = without_comment(line);
    Fields fields = free_fields(line);
    if (line[0] != ' ' && line[0] != '\t' && start_section(fields)) return;
    if (section_ == "objsense") return read_sense(fields);
    if (fixed_) {
      const std::optional<Fields> aligned = fixed_fields(line);
      if (!aligned) fail("the fields are not aligned as fixed MPS needs");
      fields = *aligned;
    }
    read_entry(fields);
  }

  /// Solvers stop at ENDATA, and files keep priorities or notes below it. But a few go on with more
  /// of the model, such as its quadratic part.
  void read_after_end(const Fields& fields) {
    const std::string word = lower_case(fields[0]);
    if (fields.size() <= 2) refuse_if_unsupported(word);
    if (word == "objsense" ||
        (fields.size() == 1 && word != "endata" && bare_sections.contains(word)))
      fail("the model goes on after ENDATA");
  }

  void refuse_if_unsupported(const std::string& section) const {
    if (refused_sections.contains(section)) fail(unsupported(refused_sections.at(section)));
  }

  /// A field that begins with "$" starts a comment, unless it is a name or could be a new one.
  std::string_view without_comment(std::string_view line) const {
    const Fields fields = free_fields(line);
    for (std::size_t at = 2; at < fields.size(); ++at) {
      const std::string_view field = fields[at];
      if (field.starts_with('$') && !row_indices_.contains(field) && !builder_.find(field))
        return line.substr(0, static_cast<std::size_t>(field.data() - line.data()));
    }
    return line;
  }

  /// False for an entry that is not indented.
  bool start_section(const Fields& fields) {
    const std::string word = lower_case(fields[0]);
    refuse_if_unsupported(word);
    const bool takes_a_value = (word == "name" && section_.empty()) ||
                               ((word == "objsense" || word == "objname") && fields.size() <= 2);
    const bool has_level = word == "lazycons" && fields.size() == 2 && parse_number(fields[1]);
    if (!takes_a_value && !has_level && !(bare_sections.contains(word) && fields.size() == 1)) {
      if (fields.size() > 1 || section_ == "objsense") return false;
      fail("unknown section " + in_quotes(fields[0]));
    }
    section_ = word;
    set_name_.reset();
    if (word == "objsense" && fields.size() == 2) read_sense({fields[1]});
    if (word == "objname" && fields.size() == 2) objective_name_ = fields[1];
    return true;
  }

  void read_entry(const Fields& fields) {
    if (section_ == "rows" || section_ == "lazycons") return read_row(fields);
    if (section_ == "columns") return read_column(fields);
    if (section_ == "rhs") return read_row_values(fields, &Row::side);
    if (section_ == "ranges") return read_row_values(fields, &Row::range);
    if (section_ == "bounds") return read_bound(fields);
    if (section_ == "sos" || section_ == "sets") fail(unsupported("SOS constraints"));
    if (section_ != "objname" || fields.size() != 1) fail("unexpected " + in_quotes(fields[0]));
    objective_name_ = fields[0];
  }

  void read_sense(const Fields& fields) {
    static const std::set<std::string> senses{"max", "maximize", "maximise",
                                              "min", "minimize", "minimise"};
    const std::string word = lower_case(fields[0]);
    if (fields.size() != 1 || !senses.contains(word)) fail("the sense must be MAX or MIN");
    builder_.program.maximize = word.starts_with("max");
  }

  void read_row(const Fields& fields) {
    const std::string kind = lower_case(fields[0]);
    if (fields.size() != 2 || kind.size() != 1 || kind.find_first_of("nelg") != 0) {
      fail("a row needs a type N, E, L or G, and a name");
    }
    if (!row_indices_.try_emplace(fields[1], rows_.size()).second) {
      fail("two rows are named " + in_quotes(fields[1]));
    }
    rows_.push_back({kind[0], std::string(fields[1])});
  }

  void read_column(const Fields& fields) {
    if (std::ranges::find(fields, "'MARKER'") != fields.end()) return read_marker(fields.back());
    if (fields.size() != 3 && fields.size() != 5) {
      fail("expected a column, then one or two pairs of a row and a value");
    }
    const std::size_t variable = builder_.variable(fields[0]);
    if (in_integers_) builder_.program.region.variables[variable].integer = true;
    for (std::size_t at = 1; at < fields.size(); at += 2) {
      const double value = number(fields[at + 1]);
      if (std::isinf(value)) fail("a coefficient must be finite");
      if (!row(fields[at]).entries.try_emplace(variable, value).second) {
        fail(in_quotes(fields[0]) + " has two values in row " + in_quotes(fields[at]));
      }
    }
  }

  void read_marker(std::string_view kind) {
    if (kind == "'SOSORG'") fail(unsupported("SOS constraints"));
    if (kind != "'INTORG'" && kind != "'INTEND'") fail("unknown marker " + printable(kind));
    in_integers_ = kind == "'INTORG'";
  }

  void read_row_values(std::span<const std::string_view> fields,
                       std::optional<double> Row::* slot) {
    if (fields.size() < 2 || fields.size() > 5)
      fail("expected one or two pairs of a row and a value");
    if (fields.size() % 2 == 1) fields = without_set_name(fields);
    for (std::size_t at = 0; at < fields.size(); at += 2) {
      std::optional<double>& value = row(fields[at]).*slot;
      if (value) fail("row " + in_quotes(fields[at]) + " has two values");
      value = as_bound(number(fields[at + 1]));
    }
  }

  /// Solvers disagree on what a second set of sides, ranges or bounds means.
  std::span<const std::string_view> without_set_name(std::span<const std::string_view> fields) {
    if (set_name_ && set_name_ != fields[0]) {
      fail("the section has a second set, " + in_quotes(fields[0]) + "; keep only one");
    }
    set_name_ = fields[0];
    return fields.subspan(1);
  }

  void read_bound(const Fields& fields) {
    static const std::set<std::string> with_value{"up", "lo", "fx", "li", "ui"};
    static const std::set<std::string> without_value{"fr", "mi", "pl", "bv"};
    const std::string kind = lower_case(fields[0]);
    if (kind == "sc" || kind == "si") fail(unsupported("semi-continuous variables"));
    const bool has_value = with_value.contains(kind);
    if (!has_value && !without_value.contains(kind))
      fail("unknown bound type " + in_quotes(fields[0]));

    auto rest = std::span(fields).subspan(1);
    if (rest.size() < (has_value ? 2U : 1U) || rest.size() > 3) {
      fail("expected a bound type, a set, a column and a value");
    }
    const bool has_set = rest.size() == 3 || (rest.size() == 2 && !has_value);
    if (has_set) rest = without_set_name(rest);
    // A column with no entry may first appear here, so only a likely slip is refused.
    if (!builder_.find(rest[0]) && (!has_set || builder_.find(*set_name_) ||
                                    parse_number(rest[0]) || builder_.has_in_other_case(rest[0])))
      fail("there is no column " + in_quotes(rest[0]));
    apply_bound(kind, builder_.variable(rest[0]), rest.size() > 1 ? as_bound(number(rest[1])) : 0);
  }

  void apply_bound(const std::string& kind, std::size_t index, double value) {
    Variable& variable = builder_.program.region.variables[index];
    bounded_.insert(index);
    if (kind == "up" || kind == "ui") {
      variable.upper = value;
      if (value < 0 && !bounded_below_.contains(index)) variable.lower = -infinity;
    } else if (kind == "pl") {
      variable.upper = infinity;
    } else {
      bounded_below_.insert(index);
      variable.lower = kind == "mi" || kind == "fr" ? -infinity : value;
    }
    if (kind == "fx") variable.upper = value;
    if (kind == "fr") variable.upper = infinity;
    if (kind == "bv") variable = {0, 1, true};
    if (kind == "li" || kind == "ui") variable.integer = true;
  }

  Row& row(std::string_view name) {
    const auto found = row_indices_.find(name);
    if (found == row_indices_.end()) fail("there is no row " + in_quotes(name));
    return rows_[found->second];
  }

  double number(std::string_view text) const {
    // Fortran writes its exponents with a D.
    std::string plain(text);
    std::ranges::replace_if(plain, [](char letter) { return letter == 'D' || letter == 'd'; }, 'e');
    const std::optional<double> value = parse_number(plain);
    if (!value || std::isnan(*value)) fail(in_quotes(text) + " is not a number");
    return *value;
  }

  static Constraint constraint_of(const Row& row) {
    Constraint constraint;
    for (const auto& [variable, value] : row.entries) constraint.terms.push_back({variable, value});
    const double side = row.side.value_or(0);
    const double range = row.range.value_or(row.kind == 'e' ? 0 : infinity);
    const bool downwards = row.kind == 'l' || (row.kind == 'e' && range < 0);
    const double offset = downwards ? -std::abs(range) : std::abs(range);
    const double other_side = std::isinf(offset) ? offset : side + offset;
    constraint.lower = downwards ? other_side : side;
    constraint.upper = downwards ? side : other_side;
    return constraint;
  }

  void finish() {
    Program& program = builder_.program;
    const Row* objective = objective_name_ ? &row(*objective_name_) : nullptr;
    for (const Row& row : rows_) {
      if (row.kind == 'n' && objective == nullptr) objective = &row;
      if (row.kind == 'n') continue;
      program.region.constraints.push_back(constraint_of(row));
      program.constraint_names.push_back(row.name);
    }
    if (objective != nullptr) {
      for (const auto& [variable, value] : objective->entries) program.costs[variable] = value;
      program.constant = 0 - objective->side.value_or(0);
    }
    // By the format's convention, an integer column that has no bound at all is binary.
    for (std::size_t index = 0; index < program.names.size(); ++index) {
      Variable& variable = program.region.variables[index];
      if (variable.integer && !bounded_.contains(index)) variable.upper = 1;
    }
  }

  bool fixed_;
  std::size_t line_ = 0;
  std::string section_;
  std::optional<std::string_view> set_name_;
  std::optional<std::string_view> objective_name_;
  bool in_integers_ = false;
  ProgramBuilder builder_;
  std::vector<Row> rows_;
  std::unordered_map<std::string_view, std::size_t> row_indices_;
  std::set<std::size_t> bounded_;
  std::set<std::size_t> bounded_below_;
};

}  // namespace

Program parse_mps(const Lines& lines) {
  // The free form reads every fixed file too, unless its names hold spaces.
  try {
    return MpsReader(false).read(lines);
  } catch (const SyntaxError& as_free) {
    try {
      return MpsReader(true).read(lines);
    } catch (const SyntaxError& as_fixed) {
      throw SyntaxError(as_fixed.line > as_free.line ? as_fixed : as_free);
    }
  }
}

}  // namespace suffice::internal
