#include "io/models/lp_tokens.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "core/text.hpp"
#include "io/numbers.hpp"

namespace suffice::internal {
namespace {

using Kind = LpToken::Kind;

bool is_one_of(char letter, std::string_view letters) {
  return letters.find(letter) != std::string_view::npos;
}

/// Inside brackets, as in `flow[a-b,2]`, a name may hold any character but a blank.
std::size_t name_length(std::string_view text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \t"));
  std::size_t length = 0;
  while (length < word.size() && !is_one_of(word[length], "+-*^<>=:")) {
    std::size_t closing = std::string_view::npos;
    if (word[length] == '[') closing = word.find(']', length);
    if (word[length] == '(') closing = word.find(')', length);
    length = (closing == std::string_view::npos ? length : closing) + 1;
  }
  return length;
}

LpToken number_token(std::string_view text, std::size_t line) {
  double ignored = 0;
  const char* const begin = text.data();
  const auto length =
      static_cast<std::size_t>(std::from_chars(begin, begin + text.size(), ignored).ptr - begin);
  // A variable may follow at once, as in `2x`, but `4,5` and `1.2.3` are mistakes.
  if (length == 0 || (length < text.size() && is_one_of(text[length], ",.;/'_"))) {
    throw SyntaxError{line,
                      in_quotes(text.substr(0, text.find_first_of(" \t"))) + " is not a number"};
  }
  return {Kind::number, text.substr(0, length), *parse_number(text.substr(0, length))};
}

LpToken comparison_token(std::string_view text) {
  const bool is_pair = text.starts_with("<=") || text.starts_with(">=") || text.starts_with("=<") ||
                       text.starts_with("=>") || text.starts_with("==");
  text = text.substr(0, is_pair ? 2 : 1);
  const int direction =
      static_cast<int>(is_one_of('>', text)) - static_cast<int>(is_one_of('<', text));
  return {Kind::comparison, text, static_cast<double>(direction)};
}

LpToken first_token(std::string_view text, std::size_t line) {
  const char first = text[0];
  if (text.starts_with("->") || text.starts_with("<->")) {
    throw SyntaxError{line, unsupported("indicator constraints")};
  }
  if (text.starts_with("::")) throw SyntaxError{line, unsupported("SOS constraints")};
  if (is_one_of(first, "[^")) throw SyntaxError{line, unsupported("quadratic terms")};
  if (first == '*') throw SyntaxError{line, unsupported("products and quadratic terms")};
  if (is_one_of(first, ",;/]()"))
    throw SyntaxError{line, "unexpected " + in_quotes(text.substr(0, 1))};
  if (first == ':') return {Kind::colon, text.substr(0, 1)};
  if (is_one_of(first, "+-")) return {Kind::sign, text.substr(0, 1), first == '+' ? 1.0 : -1.0};
  if (is_one_of(first, "<>=")) return comparison_token(text);
  if (is_one_of(first, "0123456789.")) return number_token(text, line);

  if (lower_case(text.substr(0, 15)) == "semi-continuous") return {Kind::name, text.substr(0, 15)};
  const std::string_view name = text.substr(0, name_length(text));
  const std::string word = lower_case(name);
  if (word == "inf" || word == "infinity") return {Kind::number, name, infinity};
  if (word == "nan") throw SyntaxError{line, in_quotes(name) + " is not a number"};
  const std::size_t slash = name.rfind('/');
  if (slash != std::string_view::npos && parse_number(name.substr(slash + 1))) {
    throw SyntaxError{line, in_quotes(name) + " divides a variable; write a coefficient before it"};
  }
  for (const std::string_view symbol : {"−", "–", "≤", "≥", "×", "·", "\u00a0"}) {
    if (name.find(symbol) == std::string_view::npos) continue;
    throw SyntaxError{
        line, in_quotes(name) + " holds " + in_quotes(symbol) + "; use ASCII signs and spaces"};
  }
  return {Kind::name, name};
}

/// Gurobi writes names such as `spot-buy` as they are, with blanks around every sign that is one.
/// So in a file with such blanks, a hyphen is refused unless the names beside it also stand alone.
void refuse_hyphenated_names(const std::vector<LpToken>& tokens) {
  const auto touches_next = [&](std::size_t at) {
    return tokens[at].text.data() + tokens[at].text.size() == tokens[at + 1].text.data();
  };
  std::vector<std::size_t> hyphens;
  std::vector<bool> is_joined(tokens.size());
  bool has_blanks = false;
  for (std::size_t at = 1; at + 2 < tokens.size(); ++at) {
    if (tokens[at].kind != Kind::sign || tokens[at - 1].kind != Kind::name) continue;
    has_blanks = has_blanks || (!touches_next(at - 1) && !touches_next(at));
    if (tokens[at].value > 0 || !touches_next(at - 1) || !touches_next(at)) continue;
    hyphens.push_back(at);
    is_joined[at - 1] = is_joined[at + 1] = true;
  }
  if (!has_blanks || hyphens.empty()) return;
  std::set<std::string_view> alone;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (tokens[at].kind == Kind::name && !is_joined[at]) alone.insert(tokens[at].text);
  }
  for (const std::size_t at : hyphens) {
    const LpToken& left = tokens[at - 1];
    const LpToken& right = tokens[at + 1];
    if (alone.contains(left.text) && (right.kind != Kind::name || alone.contains(right.text)))
      continue;
    throw SyntaxError{left.line,
                      in_quotes(std::string(left.text) + "-" + std::string(right.text)) +
                          " could be one name or a difference; for a name, write the "
                          "model as MPS, and for a difference, put blanks around the sign"};
  }
}

}  // namespace

std::vector<LpToken> lp_tokens(const Lines& lines) {
  std::vector<LpToken> tokens;
  for (std::size_t line = 1; line <= lines.size(); ++line) {
    const std::string_view code = lines[line - 1].substr(0, lines[line - 1].find('\\'));
    const std::size_t before = tokens.size();
    for (std::string_view rest = trim(code); !rest.empty();) {
      LpToken token = first_token(rest, line);
      token.line = line;
      token.starts_line = tokens.size() == before;
      token.indented = rest.data() != code.data();
      rest = trim(rest.substr(token.text.size()));
      tokens.push_back(token);
    }
  }
  tokens.push_back({.kind = Kind::end_of_file, .line = lines.size(), .starts_line = true});
  refuse_hyphenated_names(tokens);
  return tokens;
}

}  // namespace suffice::internal
