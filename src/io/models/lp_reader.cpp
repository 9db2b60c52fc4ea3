#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/text.hpp"
#include "io/models/lp_tokens.hpp"

namespace suffice::internal {
namespace {

using Kind = LpToken::Kind;

enum class Section { constraints, bounds, integers, binaries, semi_continuous, sos, general, end };

const std::map<std::string, Section> headings{{"subject to", Section::constraints},
                                              {"such that", Section::constraints},
                                              {"st", Section::constraints},
                                              {"s.t.", Section::constraints},
                                              {"st.", Section::constraints},
                                              {"lazy constraints", Section::constraints},
                                              {"bounds", Section::bounds},
                                              {"bound", Section::bounds},
                                              {"generals", Section::integers},
                                              {"general", Section::integers},
                                              {"gen", Section::integers},
                                              {"integers", Section::integers},
                                              {"integer", Section::integers},
                                              {"binaries", Section::binaries},
                                              {"binary", Section::binaries},
                                              {"bin", Section::binaries},
                                              {"semi-continuous", Section::semi_continuous},
                                              {"semis", Section::semi_continuous},
                                              {"semi", Section::semi_continuous},
                                              {"sos", Section::sos},
                                              {"general constraints", Section::general},
                                              {"pwlobj", Section::general},
                                              {"user cuts", Section::general},
                                              {"end", Section::end}};

struct Expression {
  /// A variable that appears twice has the sum of its coefficients.
  std::map<std::size_t, double> terms;
  double constant = 0;
};

/// Narrows [lower, upper] to the values that compare to `side` in this direction.
template <class Bounded>
void set_side(Bounded& bounded, double direction, double side) {
  if (direction >= 0) bounded.lower = side;
  if (direction <= 0) bounded.upper = side;
}

class LpReader {
 public:
  explicit LpReader(const Lines& lines) : tokens_(lp_tokens(lines)) {}

  Program read() {
    read_objective();
    while (true) {
      if (peek().kind == Kind::end_of_file) fail("the file ends without End");
      const std::optional<Heading> found = heading();
      if (!found) unexpected("+, - or a section");
      next_ += found->words;
      if (found->section == Section::end) break;
      // Gurobi writes how lazy they are.
      if (lower_case(tokens_[next_ - found->words].text) == "lazy" && peek().kind == Kind::number &&
          !peek().starts_line && peek(1).starts_line)
        ++next_;
      while (!at_section_end()) read_item(found->section);
    }
    if (peek().kind != Kind::end_of_file) fail("there is text after End");
    for (const std::size_t index : binaries_) {
      Variable& variable = builder_.program.region.variables[index];
      variable = {std::max(variable.lower, 0.0), std::min(variable.upper, 1.0), true};
    }
    return std::move(builder_.program);
  }

 private:
  struct Heading {
    Section section;
    std::size_t words;
  };

  const LpToken& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  const LpToken& take(Kind kind, const char* expected) {
    if (peek().kind != kind || heading()) unexpected(expected);
    return tokens_[next_++];
  }
  [[noreturn]] void fail(const std::string& cause) const { throw SyntaxError{peek().line, cause}; }
  [[noreturn]] void unexpected(const std::string& expected) const {
    fail("expected " + expected + ", but found " +
         (peek().kind == Kind::end_of_file ? "the end of the file" : in_quotes(peek().text)));
  }

  /// A keyword starts a section only at the start of a line, and only where it cannot be a name.
  std::optional<Heading> heading() const {
    const LpToken& first = peek();
    const LpToken& second = peek(1);
    if (first.kind != Kind::name || !first.starts_line) return std::nullopt;
    const std::string word = lower_case(first.text);
    if (!second.starts_line) {
      const auto found = headings.find(word + " " + lower_case(second.text));
      if (found != headings.end()) return Heading{found->second, 2};
      if (second.kind == Kind::colon || second.kind == Kind::comparison) return std::nullopt;
    }
    const bool could_be_a_name = first.indented || !second.starts_line;
    if (!headings.contains(word) || (could_be_a_name && builder_.find(first.text)))
      return std::nullopt;
    return Heading{headings.at(word), 1};
  }
  bool at_section_end() const { return peek().kind == Kind::end_of_file || heading(); }
  bool at_label() const {
    return (peek().kind == Kind::name || peek().kind == Kind::number) &&
           peek(1).kind == Kind::colon;
  }
  bool at_variable() const { return peek().kind == Kind::name && !at_label() && !heading(); }

  void read_objective() {
    static const std::set<std::string> senses{"max", "maximize", "maximise", "maximum",
                                              "min", "minimize", "minimise", "minimum"};
    const std::string word = lower_case(peek().text);
    if (!senses.contains(word)) unexpected("Minimize or Maximize, or else an MPS file");
    ++next_;
    if (lower_case(peek().text) == "multi") fail(unsupported("several objectives"));
    if (at_label()) next_ += 2;
    const Expression objective = read_expression();
    for (const auto& [variable, cost] : objective.terms) builder_.program.costs[variable] = cost;
    builder_.program.constant = objective.constant;
    builder_.program.maximize = word.starts_with("max");
  }

  void read_item(Section section) {
    switch (section) {
      case Section::constraints:
        return read_constraint();
      case Section::bounds:
        return read_bound();
      case Section::integers:
        read_variable().integer = true;
        return;
      case Section::binaries:
        binaries_.push_back(read_declared());
        return;
      case Section::semi_continuous:
        fail(unsupported("semi-continuous variables"));
      case Section::sos:
        fail(unsupported("SOS constraints"));
      default:
        fail(unsupported("general constraints, user cuts and piecewise linear objectives"));
    }
  }

  /// Writers do declare variables that they never use, so only a likely slip is refused.
  std::size_t read_declared() {
    const std::string_view name = peek().text;
    if (peek().kind == Kind::name && !builder_.find(name)) {
      const std::string word = lower_case(name.substr(0, name.find_first_of(",;")));
      if (word == "free" || builder_.has_in_other_case(word)) {
        fail(in_quotes(name) + " is in no constraint and not in the objective; check its spelling");
      }
    }
    return builder_.variable(take(Kind::name, "a variable").text);
  }

  Variable& read_variable() {
    const std::size_t index = read_declared();
    return builder_.program.region.variables[index];
  }

  double read_signs() {
    double sign = 1;
    while (peek().kind == Kind::sign) sign *= tokens_[next_++].value;
    return sign;
  }

  double read_side() {
    const double sign = read_signs();
    return as_bound(sign * take(Kind::number, "a number").value);
  }

  double read_comparison() { return take(Kind::comparison, "<=, >= or =").value; }

  /// Whether a lone number and a comparison come next, as in `-5 <= x`.
  bool at_left_side() const {
    std::size_t ahead = 0;
    while (peek(ahead).kind == Kind::sign) ++ahead;
    return peek(ahead).kind == Kind::number && peek(ahead + 1).kind == Kind::comparison;
  }

  Expression read_expression() {
    Expression expression;
    if (peek().kind != Kind::sign && peek().kind != Kind::number && !at_variable())
      return expression;
    do {
      double factor = read_signs();
      const bool has_number = peek().kind == Kind::number;
      if (has_number && std::isinf(peek().value)) fail("a coefficient must be finite");
      if (has_number) factor *= tokens_[next_++].value;
      if (at_variable()) {
        expression.terms[builder_.variable(tokens_[next_++].text)] += factor;
      } else if (has_number) {
        expression.constant += factor;
      } else {
        unexpected("a number or a variable");
      }
    } while (peek().kind == Kind::sign);
    return expression;
  }

  void read_constraint() {
    if (at_label() && peek(2).starts_line && headings.contains(lower_case(peek().text))) {
      fail("a section's name takes no colon");
    }
    builder_.program.constraint_names.emplace_back(at_label() ? peek().text : "");
    if (at_label()) next_ += 2;
    Constraint constraint;
    std::optional<double> left_direction;
    if (at_left_side()) {
      const double side = read_side();
      left_direction = read_comparison();
      set_side(constraint, -*left_direction, side);
    }
    const Expression expression = read_expression();
    if (!left_direction || peek().kind == Kind::comparison) {
      const double direction = read_comparison();
      if (left_direction && *left_direction * direction <= 0) fail("the two comparisons disagree");
      set_side(constraint, direction, read_side());
      if (!peek().starts_line && !at_label()) fail("the right-hand side must be one number");
    }
    if (expression.constant != 0) {
      builder_.program.left_constants.push_back(
          {builder_.program.region.constraints.size(), expression.constant});
    }
    constraint.lower -= expression.constant;
    constraint.upper -= expression.constant;
    for (const auto& [variable, value] : expression.terms)
      constraint.terms.push_back({variable, value});
    builder_.program.region.constraints.push_back(std::move(constraint));
  }

  void read_bound() {
    const bool has_left_side = at_left_side();
    const double left_side = has_left_side ? read_side() : 0;
    const double left_direction = has_left_side ? read_comparison() : 0;
    Variable& variable = read_variable();
    if (has_left_side) {
      set_side(variable, -left_direction, left_side);
      if (peek().kind != Kind::comparison) return;
    } else if (lower_case(peek().text) == "free") {
      // COIN-OR writes an upper bound and then "Free" for a variable with no lower bound.
      if (variable.lower != 0 && variable.lower > -infinity)
        fail(in_quotes(tokens_[next_ - 1].text) + " has a lower bound, and is then called free");
      ++next_;
      variable.lower = -infinity;
      return;
    }
    const double direction = read_comparison();
    if (has_left_side && left_direction * direction <= 0) fail("the two comparisons disagree");
    set_side(variable, direction, read_side());
    if (!peek().starts_line && peek().kind == Kind::sign) fail("a bound must be one number");
  }

  std::vector<LpToken> tokens_;
  std::size_t next_ = 0;
  ProgramBuilder builder_;
  std::vector<std::size_t> binaries_;
};

}  // namespace

Program parse_lp(const Lines& lines) { return LpReader(lines).read(); }

}  // namespace suffice::internal
