#include "sets/placement.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "core/text.hpp"
#include "sets/names.hpp"
#include "solver/wide.hpp"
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

/// As the map's author would add, so that 0.1 + 0.2 - 0.3 leaves no coefficient.
void add_decimal(double& total, double factor) {
  WideSum sum;
  sum.add(as_decimal(total));
  sum.add(as_decimal(factor));
  if (!std::isfinite(sum.size)) throw InputError("the sum of the factors is not a finite number");
  total = sum.denoised().high;
}

/// The columns, the constraints or the variables, as one field of a map's lines names them.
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
  std::string example(const Matches& matches) const {
    return "a " + kind_.substr(kind_.rfind(' ') + 1) + ", such as " +
           name(matches.places.begin()->second);
  }

 private:
  /// A pattern is compared with the names as they would be with `*` for their last number.
  std::string hint(const std::string& field, bool has_star) const {
    if (!has_star) {
      const std::string nearest = suggestion(field, names_);
      return nearest.empty() && kind_ == "constraint" ? "; for a cost, leave the constraint empty"
                                                      : nearest;
    }
    if (kind_ == "table column" && field.ends_with("(*)") &&
        index_.find(field.substr(0, field.size() - 3)))
      return "; --period makes such columns from a time series";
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
    std::set<std::tuple<std::string_view, std::string_view, std::string_view, double>> seen;
    for (std::size_t at = 0; at < map_.lines.size(); ++at) {
      const MapLine& line = map_.lines[at];
      where_ = map_.source + ", line " + std::to_string(line.line > 0 ? line.line : at + 1);
      in_place(where_, [&] { add(line); });
      if (!seen.emplace(line.column, line.constraint, line.variable, line.factor).second)
        placement_.warnings.push_back(where_ + ": it repeats an earlier line, and both are added");
    }
    replace_stored_constant();
    keep_left_constants();
    warn_of_leftovers();
    return std::move(placement_);
  }

 private:
  static constexpr std::size_t objective = -1;
  /// A line's column, constraint and variable.
  template <class Part>
  using Fields = std::array<Part, 3>;

  void add(const MapLine& line) {
    if (!std::isfinite(line.factor)) throw InputError("the factor is not a finite number");
    const Fields<Candidates::Matches> fields{columns_.named(line.column, map_.is_literal),
                                             constraints_named(line.constraint),
                                             variables_.named(line.variable, map_.is_literal)};
    if (std::ranges::count(fields, true, &Candidates::Matches::has_star) > 1)
      return pair_up(fields, line.factor);
    for (const auto& column : fields[0].places) {
      for (const auto& constraint : fields[1].places) {
        for (const auto& variable : fields[2].places)
          put({column.second, constraint.second, variable.second}, line.factor);
      }
    }
  }

  /// Constraints may share a name or have none, as long as the map names none of them.
  Candidates::Matches constraints_named(const std::string& field) {
    if (field.empty()) return {false, {{"", objective}}};
    if (!constraints_) {
      for (std::size_t at = 0; at < program_.constraint_names.size(); ++at) {
        if (program_.constraint_names[at].empty()) continue;
        constraint_names_.push_back(program_.constraint_names[at]);
        named_constraints_.push_back(at);
      }
      constraints_.emplace(constraint_names_, "constraint", objective);
    }
    return constraints_->named(field, map_.is_literal);
  }

  const Candidates& candidates(std::size_t field) const {
    return field == 0 ? columns_ : field == 1 ? *constraints_ : variables_;
  }

  void pair_up(const Fields<Candidates::Matches>& fields, double factor) {
    std::vector<std::string> examples;
    for (std::size_t field = 0; field < fields.size(); ++field) {
      if (!fields.at(field).has_star) continue;
      candidates(field).require_distinct(fields.at(field));
      examples.push_back(candidates(field).example(fields.at(field)));
    }
    const bool by_constraint = fields[1].has_star;
    bool has_pair = false;
    for (const auto& [text, place] : fields[by_constraint ? 1 : 2].places) {
      if (const std::optional<Fields<std::size_t>> places = places_for(fields, text)) {
        put(*places, factor);
        has_pair = true;
      } else if (by_constraint) {
        unpaired_constraints_.try_emplace(place, where_);
      } else if (fields[1].places.begin()->second == objective) {
        unpaired_.try_emplace(place, where_);
      } else {
        unpaired_coefficients_.try_emplace(place, where_);
      }
    }
    if (has_pair) return;
    throw InputError(
        "* stands for nothing that is in " +
        (examples.size() == 2 ? "both " + examples[0] : examples[0] + ", " + examples[1]) +
        ", and " + examples.back());
  }

  static std::optional<Fields<std::size_t>> places_for(const Fields<Candidates::Matches>& fields,
                                                       const std::string& text) {
    Fields<std::size_t> places{};
    for (std::size_t field = 0; field < fields.size(); ++field) {
      const auto& [has_star, matches] = fields.at(field);
      const auto match = matches.find(has_star ? text : "");
      if (match == matches.end()) return std::nullopt;
      places.at(field) = match->second;
    }
    return places;
  }

  void put(const Fields<std::size_t>& places, double factor) {
    const auto [column, constraint, variable] = places;
    if (constraint == objective) {
      add_decimal(placement_.factors[column][variable], factor);
      return;
    }
    const auto& [terms, lower, upper] = program_.region.constraints[named_constraints_[constraint]];
    if (variable == Placement::constant && lower != upper &&
        std::isfinite(lower) == std::isfinite(upper)) {
      throw InputError("the constraint " + constraints_->name(constraint) +
                       (std::isfinite(lower) ? " has two sides; write it as two constraints"
                                             : " has no finite side"));
    }
    add_decimal(placement_.entries[{named_constraints_[constraint], variable}][column], factor);
    paired_constraints_.insert(constraint);
  }

  void keep_left_constants() {
    for (const auto& [constraint, constant] : program_.left_constants) {
      const auto side = placement_.entries.find({constraint, Placement::constant});
      if (side != placement_.entries.end())
        add_decimal(side->second[placement_.factors.size() - 1], -constant);
    }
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
    std::map<std::size_t, std::string> unused;
    for (std::size_t column = 0; column < placement_.factors.size(); ++column) {
      const auto& factors = placement_.factors[column];
      if (factors.empty() && column + 1 < placement_.factors.size()) unused[column] = map_.source;
      for (const auto& [variable, factor] : factors) unpaired_.erase(variable);
    }
    for (const auto& [place, factors] : placement_.entries) {
      for (const auto& [column, factor] : factors) unused.erase(column);
      unpaired_coefficients_.erase(place.second);
    }
    for (const std::size_t constraint : paired_constraints_)
      unpaired_constraints_.erase(constraint);

    const auto warn = [&](const std::map<std::size_t, std::string>& places, std::size_t field,
                          const std::string& before, const std::string& after) {
      if (places.empty()) return;
      const std::string kind = Fields<std::string>{"column", "constraint", "variable"}.at(field);
      placement_.warnings.push_back(
          places.begin()->second + ": " + before + candidates(field).name(places.begin()->first) +
          (places.size() > 1 ? " and " + count_of(places.size() - 1, "other " + kind) : "") +
          after);
    };
    warn(unused, 0, "no line uses the column ", "");
    warn(unpaired_, 2, "no column goes with ", ", so the model's own cost applies");
    warn(unpaired_coefficients_, 2, "no column goes with ",
         ", so the model's own coefficient applies");
    warn(unpaired_constraints_, 1, "nothing goes with ", ", so the model's own numbers apply");
  }

  const Program& program_;
  const Map& map_;
  Candidates columns_;
  Candidates variables_;
  std::vector<std::string> constraint_names_;
  /// For each of those: its place in the program.
  std::vector<std::size_t> named_constraints_;
  std::optional<Candidates> constraints_;
  Placement placement_;
  std::string where_;
  /// The variables that a pattern names but no column goes with, and the first such line.
  std::map<std::size_t, std::string> unpaired_;
  std::map<std::size_t, std::string> unpaired_coefficients_;
  std::map<std::size_t, std::string> unpaired_constraints_;
  std::set<std::size_t> paired_constraints_;
};

/// At the commas that are not within brackets, as that of x(1,2) is.
std::vector<std::string> items_of(std::string_view list) {
  std::vector<std::string> items(1);
  int depth = 0;
  for (const char letter : list) {
    depth += static_cast<int>(letter == '(' || letter == '[');
    depth -= static_cast<int>(letter == ')' || letter == ']');
    if (letter == ',' && depth <= 0) {
      items.emplace_back();
    } else {
      items.back() += letter;
    }
  }
  return items;
}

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

std::vector<bool> named_variables(const Program& program, const std::vector<std::string>& lists) {
  const std::vector<std::string>& names = program.names;
  const NameIndex index(names, "variables");
  std::vector<bool> is_named(names.size());
  for (const std::string& list : lists) {
    for (const std::string& item : index.find(list) ? std::vector{list} : items_of(list)) {
      const std::string_view pattern = index.find(item) ? item : trim(item);
      const bool is_name = index.find(pattern).has_value();
      bool has_match = false;
      for (std::size_t at = 0; at < names.size(); ++at) {
        if (is_name ? names[at] == pattern : fits_pattern(pattern, names[at]))
          is_named[at] = has_match = true;
      }
      if (!has_match)
        throw InputError("no variable matches " + in_quotes(pattern) + suggestion(pattern, names));
    }
  }
  return is_named;
}

}  // namespace suffice::internal
