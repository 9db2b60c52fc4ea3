#include "sets/placement.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "sets/names.hpp"
#include "suffice/errors.hpp"

namespace suffice::internal {
namespace {

/// What each `*` stands for if the name has this pattern.
std::optional<std::string> text_for_stars(std::string_view pattern, std::string_view name) {
  const auto stars = static_cast<std::size_t>(std::ranges::count(pattern, '*'));
  const std::size_t letters = pattern.size() - stars;
  if (name.size() < letters || (name.size() - letters) % stars != 0) return std::nullopt;
  const std::string_view text = name.substr(pattern.find('*'), (name.size() - letters) / stars);
  for (const char& letter : pattern) {
    const std::string_view part = letter == '*' ? text : std::string_view(&letter, 1);
    if (!name.starts_with(part)) return std::nullopt;
    name.remove_prefix(part.size());
  }
  return without_leading_zeros(text);
}

/// The columns or the variables, as one field of a map's lines names them.
class Candidates {
 public:
  /// By what `*` stands for, or under "" if the field has none.
  struct Matches {
    bool has_star = false;
    std::multimap<std::string, std::size_t> places = {};
  };

  /// `nameless` is the place for an empty field.
  Candidates(const std::vector<std::string>& names, const std::string& kind, std::size_t nameless)
      : names_(names), index_(names, kind + "s"), kind_(kind), nameless_(nameless) {}

  Matches named(const std::string& field, bool is_literal) const {
    if (field.empty()) return {false, {{"", nameless_}}};
    if (const std::optional<std::size_t> place = index_.find(field)) return {false, {{"", *place}}};
    Matches matches{!is_literal && field.find('*') != std::string::npos};
    for (std::size_t place = 0; matches.has_star && place < names_.size(); ++place) {
      if (const auto text = text_for_stars(field, names_[place]))
        matches.places.emplace(*text, place);
    }
    if (!matches.places.empty()) return matches;
    throw InputError("no " + kind_ + (matches.has_star ? " matches " : " is named ") +
                     in_quotes(field) + hint(field, matches.has_star));
  }

  /// With `*` on both sides, two names for one text would pair up in more ways than were meant.
  void require_distinct(const Matches& matches) const {
    const auto twin = std::ranges::adjacent_find(
        matches.places, {}, [](const auto& entry) { return std::string_view(entry.first); });
    if (twin == matches.places.end()) return;
    throw InputError("* stands for the same number in " + name(twin->second) + " and " +
                     name(std::next(twin)->second));
  }

  std::string name(std::size_t place) const { return in_quotes(names_[place]); }

 private:
  /// A pattern is compared with the names as they would be with `*` for their last number.
  std::string hint(const std::string& field, bool has_star) const {
    if (!has_star) return suggestion(field, names_);
    std::vector<std::string> patterns = names_;
    for (std::string& pattern : patterns) {
      const std::size_t last = pattern.find_last_of("0123456789");
      if (last == std::string::npos) continue;
      const std::size_t first = pattern.find_last_not_of("0123456789", last) + 1;
      pattern.replace(first, last + 1 - first, "*");
    }
    return suggestion(field, patterns);
  }

  const std::vector<std::string>& names_;
  NameIndex index_;
  std::string kind_;
  std::size_t nameless_;
};

class MapPlacer {
 public:
  MapPlacer(const std::vector<std::string>& columns, const Program& program, const Map& map)
      : program_(program),
        map_(map),
        columns_(columns, "table column", columns.size()),
        variables_(program.names, "variable", Placement::constant),
        placement_{std::vector<std::map<std::size_t, double>>(columns.size() + 1)} {}

  Placement place() {
    for (std::size_t at = 0; at < map_.lines.size(); ++at) {
      const MapLine& line = map_.lines[at];
      where_ = map_.source + ", line " + std::to_string(line.line > 0 ? line.line : at + 1);
      in_place(where_, [&] { add(line); });
    }
    replace_stored_constant();
    warn_of_leftovers();
    return std::move(placement_);
  }

 private:
  void add(const MapLine& line) {
    if (!line.constraint.empty()) {
      throw InputError("it names the constraint " + in_quotes(line.constraint) +
                       ", but only costs and the objective's constant can come from the table");
    }
    if (!std::isfinite(line.factor)) throw InputError("the factor is not a finite number");
    const Candidates::Matches columns = columns_.named(line.column, map_.is_literal);
    const Candidates::Matches variables = variables_.named(line.variable, map_.is_literal);
    if (columns.has_star && variables.has_star) return pair_up(line, columns, variables);
    for (const auto& [text, column] : columns.places) {
      for (const auto& [other, variable] : variables.places)
        placement_.factors[column][variable] += line.factor;
    }
  }

  void pair_up(const MapLine& line, const Candidates::Matches& columns,
               const Candidates::Matches& variables) {
    columns_.require_distinct(columns);
    variables_.require_distinct(variables);
    bool has_pair = false;
    for (const auto& [text, variable] : variables.places) {
      const auto column = columns.places.find(text);
      if (column == columns.places.end()) {
        unpaired_.try_emplace(variable, where_);
      } else {
        placement_.factors[column->second][variable] += line.factor;
        has_pair = true;
      }
    }
    if (has_pair) return;
    throw InputError("* stands for nothing that is in both a column, such as " +
                     columns_.name(columns.places.begin()->second) + ", and a variable, such as " +
                     variables_.name(variables.places.begin()->second));
  }

  /// Pyomo and Gurobi write the objective's constant as the cost of a variable that is fixed at 1.
  void replace_stored_constant() {
    const auto names_it = [](const auto& factors) { return factors.contains(Placement::constant); };
    if (std::ranges::none_of(placement_.factors, names_it)) return;
    for (std::size_t at = 0; at < program_.names.size(); ++at) {
      const Variable& variable = program_.region.variables[at];
      const bool is_one = variable.lower == 1 && variable.upper == 1;
      if (program_.names[at] == "ONE_VAR_CONSTANT" || (program_.names[at] == "Constant" && is_one))
        placement_.factors.back().try_emplace(at, 0);
    }
  }

  void warn_of_leftovers() {
    std::vector<std::size_t> unused;
    for (std::size_t column = 0; column < placement_.factors.size(); ++column) {
      const auto& factors = placement_.factors[column];
      if (factors.empty() && column + 1 < placement_.factors.size()) unused.push_back(column);
      for (const auto& [variable, factor] : factors) unpaired_.erase(variable);
    }
    const auto and_more = [](std::size_t count, const std::string& kind) {
      return count > 1 ? " and " + count_of(count - 1, "other " + kind) : "";
    };
    if (!unused.empty()) {
      placement_.warnings.push_back(map_.source + ": no line uses the column " +
                                    columns_.name(unused[0]) + and_more(unused.size(), "column"));
    }
    if (unpaired_.empty()) return;
    const auto& [variable, where] = *unpaired_.begin();
    placement_.warnings.push_back(where + ": no column goes with " + variables_.name(variable) +
                                  and_more(unpaired_.size(), "variable") +
                                  ", so the model's own cost applies");
  }

  const Program& program_;
  const Map& map_;
  Candidates columns_;
  Candidates variables_;
  Placement placement_;
  std::string where_;
  /// The variables that a pattern names but no column goes with, and the first such line.
  std::map<std::size_t, std::string> unpaired_;
};

}  // namespace

Placement place_by_names(const std::vector<std::string>& columns, const Program& program) {
  const NameIndex variables(program.names, "variables");
  const NameIndex distinct(columns, "table columns");
  Placement placement;
  for (const std::string& name : columns) {
    const std::optional<std::size_t> variable = variables.find(name);
    if (!variable) {
      const std::string hint = suggestion(name, program.names);
      throw InputError("the table column " + in_quotes(name) + " matches no variable" +
                       (hint.empty() ? "; a map (--map) can say where the columns go" : hint));
    }
    placement.factors.push_back({{*variable, 1}});
  }
  placement.factors.emplace_back();
  return placement;
}

Placement place_by_map(const std::vector<std::string>& columns, const Program& program,
                       const Map& map) {
  return MapPlacer(columns, program, map).place();
}

}  // namespace suffice::internal
