#include "chosen_set.hpp"

#include "core/text.hpp"
#include "io/files.hpp"
#include "io/table_file.hpp"
#include "sets/names.hpp"
#include "suffice/errors.hpp"
#include "suffice/io.hpp"
#include "terminal.hpp"

namespace suffice::cli {
namespace {

/// What `build` returns. Its errors are put down to `place`.
template <class Build>
auto built_at(const std::string& place, const Build& build) {
  try {
    return build();
  } catch (const InputError& error) {
    throw InputError(place + ": " + error.what());
  } catch (const EmptySetError& error) {
    throw EmptySetError(place + ": " + error.what());
  }
}

ChosenSet choose_paths(const SetArguments& arguments, const Table& table) {
  if (!arguments.from && arguments.pairs.empty() && !arguments.all_pairs) {
    throw InputError("--paths needs --from and --to, or --pairs, or --all-pairs");
  }
  const std::vector<Arc> arcs = read_arcs(arguments.paths);
  std::string files = display_name(arguments.paths);
  std::vector<NodePair> pairs;
  if (arguments.from) pairs = {{*arguments.from, *arguments.to}};
  if (!arguments.pairs.empty()) {
    pairs = read_pairs(arguments.pairs);
    files += " with " + display_name(arguments.pairs);
  }
  std::optional<Table> reference;
  if (!arguments.detour_costs.empty()) {
    reference = read_matching(arguments.detour_costs, table);
    files += " with " + display_name(arguments.detour_costs);
  }
  const PathOptions options{arguments.undirected, arguments.detour,
                            reference ? &*reference : nullptr};
  const Set set = built_at(files, [&] {
    return arguments.all_pairs ? Paths(table, arcs, AllPairs(), options)
                               : Paths(table, arcs, pairs, options);
  });

  std::string decision =
      arguments.from ? "path from " + in_quotes(*arguments.from) + " to " + in_quotes(*arguments.to)
                     : "path of " + count_of(set.members().size(), "pair");
  if (arguments.detour) decision += " within a detour of " + shortest(*arguments.detour);
  return {set, decision};
}

/// A variable that nothing uses is often a misspelling, whose bounds were meant for another.
void warn_of_unused(const std::string& path, const Program& program, const Table& table) {
  std::vector<bool> used(program.names.size());
  for (const Constraint& constraint : program.region.constraints) {
    for (const Term& term : constraint.terms) used[term.index] = true;
  }
  const NameIndex columns(table.names(), "table columns");
  for (std::size_t at = 0; at < used.size(); ++at) {
    const auto [lower, upper, integer] = program.region.variables[at];
    const bool is_declared = integer || lower != 0 || upper != infinity;
    if (used[at] || program.costs[at] != 0 || columns.find(program.names[at])) continue;
    if (!is_declared || lower == upper) continue;
    return warn(display_name(path) + ": " + in_quotes(program.names[at]) +
                " is declared, but has no cost and is in no constraint");
  }
}

ChosenSet choose_models(const std::vector<std::string>& paths, const Table& table) {
  std::vector<Set> models;
  for (const std::string& path : paths) {
    const Program program = read_model(path);
    models.push_back(built_at(display_name(path), [&] { return Model(table, program); }));
    warn_of_unused(path, program, table);
  }
  return {built_at("--model", [&] { return Family(models); }),
          "solution of the " + (paths.size() == 1 ? "model" : count_of(paths.size(), "model"))};
}

}  // namespace

ChosenSet choose_set(const SetArguments& arguments, const Table& table) {
  if (!arguments.paths.empty()) return choose_paths(arguments, table);
  if (!arguments.models.empty()) return choose_models(arguments.models, table);
  if (arguments.select) {
    return {built_at("--select", [&] { return Select(table, *arguments.select); }),
            "selection of " + count_of(*arguments.select, "column")};
  }
  if (arguments.at_least) {
    return {built_at("--at-least", [&] { return AtLeast(table, *arguments.at_least); }),
            "selection of at least " + count_of(*arguments.at_least, "column")};
  }
  if (arguments.assignment) {
    return {built_at("--assignment", [&] { return Assignments(table); }), "assignment"};
  }
  if (const std::string& path = arguments.spanning_tree; !path.empty()) {
    const std::vector<Arc> edges = read_arcs(path);
    return {built_at(display_name(path), [&] { return SpanningTrees(table, edges); }),
            "spanning tree"};
  }
  if (const std::string& path = arguments.decisions; !path.empty()) {
    const Table decisions = read_matching(path, table);
    return {built_at(display_name(path), [&] { return Decisions(table, decisions); }),
            "listed decision"};
  }
  return {Set(), "decision x >= 0"};
}

Table read_matching(const std::string& path, const Table& table) {
  const Table other = TableFile(path, {.names = table.names()}).table();
  return built_at(display_name(path), [&] { return in_columns_of(table, other); });
}

std::vector<std::string> files_of(const SetArguments& arguments) {
  std::vector<std::string> files = arguments.models;
  files.insert(files.end(), {arguments.paths, arguments.pairs, arguments.detour_costs,
                             arguments.spanning_tree, arguments.decisions});
  return files;
}

}  // namespace suffice::cli
