#include "io/models/model_writer.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/text.hpp"
#include "io/output_file.hpp"
#include "suffice/errors.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

using Names = std::vector<std::string>;

/// What some solver's reader would take for a number, an exponent or a keyword.
bool is_reserved(const std::string& word, ModelFormat format) {
  const auto is_in = [&](std::string_view words) {
    return words.find(" " + word + " ") != words.npos;
  };
  if (format == ModelFormat::mps) {
    return is_in(
        " name objsense objname rows lazycons usercuts delayedrows modelcuts columns marker"
        " rhs ranges bounds bnd sos sets quadobj qmatrix qsection qcmatrix csection"
        " indicators gencons pwlobj pwlnam pwlcon scenarios endata max min ");
  }
  const bool is_exponent =
      word[0] == 'e' && (word.size() == 1 || word.find_first_of("0123456789e", 1) == 1);
  return is_exponent || word.starts_with("inf") || word.starts_with("nan") ||
         word.find_first_of("0123456789.(),") == 0 ||
         is_in(
             " min max minimize maximize minimise maximise minimum maximum st st. s.t s.t. subj"
             " subject subjectto such suchthat lazy user bound bounds free gen gens general"
             " generals genconstrs int ints integer integers bin bins binary binaries semi semis"
             " semicontinuous s.c. s.i. partial partials p.i. sos sos1 sos2 pwl pwlobj scenario"
             " problem prob end ");
}

std::string legal_name(const std::string& name, ModelFormat format) {
  constexpr std::size_t longest = 90;
  std::string legal = name.substr(0, longest);
  for (char& letter : legal) {
    const bool is_visible = letter > ' ' && letter <= '~';
    if (format == ModelFormat::lp && (letter == '[' || letter == ']'))
      letter = letter == '[' ? '(' : ')';
    const std::string_view barred = format == ModelFormat::lp ? "+-*/^<>=:;\\\"'`|" : "*$\"'";
    if (!is_visible || barred.find(letter) != std::string_view::npos) letter = '_';
  }
  return legal.empty() || is_reserved(lower_case(legal), format) ? "_" + legal : legal;
}

/// Names that are legal already come first, so that they stay as they are.
Names unique_names(const Names& given, ModelFormat format) {
  Names names(given.size());
  std::set<std::string> taken;
  for (std::size_t at = 0; at < given.size(); ++at) {
    if (legal_name(given[at], format) == given[at] && taken.insert(given[at]).second)
      names[at] = given[at];
  }
  for (std::size_t at = 0; at < given.size(); ++at) {
    if (!names[at].empty()) continue;
    names[at] = legal_name(given[at], format);
    while (!taken.insert(names[at]).second) names[at] += "_" + std::to_string(at);
  }
  return names;
}

/// One side of a constraint.
struct Row {
  std::string name;
  const std::vector<Term>* terms;
  char kind;
  double side;
};

/// A range becomes two rows.
std::vector<Row> rows_of(const Program& program) {
  std::vector<Row> rows;
  for (const Constraint& constraint : program.region.constraints) {
    const auto& [terms, lower, upper] = constraint;
    const auto add = [&](char kind, double side) {
      rows.push_back({"row" + std::to_string(rows.size()), &constraint.terms, kind, side});
    };
    if (lower > -infinity) add(lower == upper ? 'E' : 'G', lower);
    if (upper < infinity && lower != upper) add('L', upper);
  }
  return rows;
}

double cost_in(const Program& program, std::size_t variable) {
  return program.costs.empty() ? 0 : program.costs[variable];
}

/// Readers want whole bounds on integer variables.
Variable tidy(const Variable& variable) {
  return variable.integer ? Variable{std::ceil(variable.lower), std::floor(variable.upper), true}
                          : variable;
}

std::string lp_sum(const std::vector<Term>& terms, const Names& names) {
  if (terms.empty()) return " 0 " + names[0];
  std::string text;
  for (std::size_t at = 0; at < terms.size(); ++at) {
    const auto [variable, value] = terms[at];
    if (at > 0 && at % 4 == 0) text += "\n  ";
    text += (value < 0 ? " - " : " + ") + shortest(std::abs(value)) + " " + names[variable];
  }
  return text;
}

std::string lp_text(const Program& program, const Names& names) {
  // Every variable is in the objective, which keeps their order.
  std::vector<Term> objective;
  while (objective.size() < names.size())
    objective.push_back({objective.size(), cost_in(program, objective.size())});
  std::string text = (program.maximize ? "Maximize\n objective:" : "Minimize\n objective:") +
                     lp_sum(objective, names);
  if (program.constant != 0)
    text += (program.constant < 0 ? " - " : " + ") + shortest(std::abs(program.constant));
  text += "\nSubject To\n";
  for (const auto& [name, terms, kind, side] : rows_of(program)) {
    const char* const comparison = kind == 'E' ? " = " : (kind == 'G' ? " >= " : " <= ");
    text += " " + name + ":" + lp_sum(*terms, names) + comparison + shortest(side) + "\n";
  }
  text += "Bounds\n";
  std::string integers;
  for (std::size_t at = 0; at < names.size(); ++at) {
    const auto [lower, upper, integer] = tidy(program.region.variables[at]);
    text += " " + shortest(lower) + " <= " + names[at] +
            " <= " + (upper == infinity ? "+inf" : shortest(upper)) + "\n";
    if (integer) integers += " " + names[at] + "\n";
  }
  return text + (integers.empty() ? "" : "General\n" + integers) + "End\n";
}

std::string mps_bounds(const Variable& variable, const std::string& name) {
  const auto [lower, upper, integer] = tidy(variable);
  if (lower == -infinity && upper == infinity) return " FR BND " + name + "\n";
  return (lower == -infinity ? " MI BND " + name : " LO BND " + name + " " + shortest(lower)) +
         "\n" +
         (upper == infinity ? " PL BND " + name : " UP BND " + name + " " + shortest(upper)) + "\n";
}

std::string mps_text(const Program& program, const Names& names) {
  std::string text = std::string("NAME robust\n") +
                     (program.maximize ? "OBJSENSE\n    MAX\n" : "") + "ROWS\n N objective\n";
  std::string sides = "RHS\n";
  if (program.constant != 0) sides += " RHS objective " + shortest(-program.constant) + "\n";
  Names entries(names.size());
  for (const auto& [name, terms, kind, side] : rows_of(program)) {
    text += std::string{' ', kind, ' '} + name + "\n";
    if (side != 0) sides += " RHS " + name + " " + shortest(side) + "\n";
    for (const auto& [variable, value] : *terms)
      entries[variable] += " " + names[variable] + " " + name + " " + shortest(value) + "\n";
  }
  text += "COLUMNS\n";
  std::string bounds = "BOUNDS\n";
  for (std::size_t at = 0; at < names.size(); ++at) {
    const Variable& variable = program.region.variables[at];
    if (variable.integer) text += " MARKER 'MARKER' 'INTORG'\n";
    text += " " + names[at] + " objective " + shortest(cost_in(program, at)) + "\n" + entries[at];
    if (variable.integer) text += " MARKER 'MARKER' 'INTEND'\n";
    bounds += mps_bounds(variable, names[at]);
  }
  return text + sides + bounds + "ENDATA\n";
}

}  // namespace

ModelFormat internal::model_format(const std::string& path) {
  if (lower_case(path).ends_with(".lp")) return ModelFormat::lp;
  if (lower_case(path).ends_with(".mps")) return ModelFormat::mps;
  throw InputError(printable(path) + ": the name of a model to write must end in .lp or .mps");
}

std::vector<std::string> front_end::model_paths(const std::string& path, std::size_t members) {
  model_format(path);
  if (members == 1) return {path};
  std::vector<std::string> paths;
  while (paths.size() < members) {
    std::string number = std::to_string(paths.size() + 1);
    number.insert(0, std::to_string(members).size() - number.size(), '0');
    paths.push_back(std::string(path).insert(path.rfind('.'), "-" + number));
  }
  return paths;
}

std::string internal::model_comment(const std::string& text, ModelFormat format) {
  return (format == ModelFormat::lp ? "\\ " : "* ") + printable(text) + "\n";
}

ModelText internal::model_text(const Program& program, ModelFormat format) {
  const Names names = unique_names(program.names, format);
  ModelText result;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (names[at] == program.names[at]) continue;
    result.text += model_comment(names[at] + " stands for " + program.names[at], format);
    ++result.renamed;
  }
  result.text += format == ModelFormat::lp ? lp_text(program, names) : mps_text(program, names);
  return result;
}

void write_model(const std::string& path, const Program& program) {
  OutputFile(path, model_text(program, model_format(path)).text).commit();
}

}  // namespace suffice
