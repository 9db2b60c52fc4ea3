#include <algorithm>
#include <set>

#include "inputs.hpp"
#include "terminal.hpp"

namespace suffice::cli {
namespace {

ChosenSet choose_paths(const SetArguments& arguments, const MainTable& main) {
  const Table& table = main.table();
  if (!arguments.from && arguments.pairs.empty() && !arguments.all_pairs) {
    throw InputError("--paths needs --from and --to, or --pairs, or --all-pairs");
  }
  const GraphFile graph = read_graph(arguments.paths, main.for_other_files());
  std::string files = display_name(arguments.paths);
  const std::vector<Arc> arcs = in_place(files, [&] { return graph.arcs_for(table); });
  std::vector<NodePair> pairs;
  if (arguments.from) pairs = {{*arguments.from, *arguments.to}};
  if (!arguments.pairs.empty()) {
    pairs = read_pairs(arguments.pairs, main.for_other_files());
    files += " with " + display_name(arguments.pairs);
  }
  std::optional<Table> reference;
  if (!arguments.detour_costs.empty()) {
    reference = main.read_matching(arguments.detour_costs);
    files += " with " + display_name(arguments.detour_costs);
  }
  const PathOptions options{arguments.undirected, arguments.detour,
                            reference ? &*reference : nullptr, graph.zones};
  const Set set = in_place(files, [&] {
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
  const std::set<std::string_view> columns(table.names().begin(), table.names().end());
  for (std::size_t at = 0; at < used.size(); ++at) {
    const auto [lower, upper, integer] = program.region.variables[at];
    const bool is_declared = integer || lower != 0 || upper != infinity;
    if (used[at] || program.costs[at] != 0 || columns.contains(program.names[at])) continue;
    if (!is_declared || lower == upper) continue;
    return warn(display_name(path) + ": " + in_quotes(program.names[at]) +
                " is declared, but has no cost and is in no constraint");
  }
}

ChosenSet choose_models(const SetArguments& arguments, const MainTable& main) {
  const std::vector<std::string>& paths = arguments.models;
  std::optional<Map> map;
  if (!arguments.map.empty()) map = read_map(arguments.map, main.for_other_files());
  std::string matched;
  const Table& table = main.table();
  std::vector<Set> models;
  for (const std::string& path : paths) {
    const Program program = read_model(path, main.for_other_files());
    const Model model = in_place(display_name(path),
                                 [&] { return Model(table, program, map, arguments.recourse); });
    std::ranges::for_each(model.warnings(), warn);
    if (!map) warn_of_unused(path, program, table);
    matched += "In " + (paths.size() == 1 ? "the model" : display_name(path)) + ", " +
               model.matched() + ".\n";
    models.push_back(model);
  }
  const Set family = in_place("--model", [&] { return Family(models); });
  return {family,
          (family.is_two_stage() ? "decision of the " : "solution of the ") +
              (paths.size() == 1 ? "model" : count_of(paths.size(), "model")),
          matched};
}

}  // namespace

ChosenSet choose_set(const SetArguments& arguments, const MainTable& main) {
  const Table& table = main.table();
  if (!arguments.paths.empty()) return choose_paths(arguments, main);
  if (!arguments.models.empty()) return choose_models(arguments, main);
  if (arguments.select) {
    return {in_place("--select", [&] { return Select(table, *arguments.select); }),
            "selection of " + count_of(*arguments.select, "column")};
  }
  if (arguments.at_least) {
    return {in_place("--at-least", [&] { return AtLeast(table, *arguments.at_least); }),
            "selection of at least " + count_of(*arguments.at_least, "column")};
  }
  if (arguments.assignment) {
    return {in_place("--assignment", [&] { return Assignments(table); }), "assignment"};
  }
  if (const std::string& path = arguments.spanning_tree; !path.empty()) {
    const GraphFile graph = read_graph(path, main.for_other_files());
    return {
        in_place(display_name(path), [&] { return SpanningTrees(table, graph.arcs_for(table)); }),
        "spanning tree"};
  }
  if (const std::string& path = arguments.decisions; !path.empty()) {
    const Table decisions = main.read_matching(path, false);
    return {in_place(display_name(path), [&] { return Decisions(table, decisions); }),
            "listed decision"};
  }
  return {Set(), "decision x >= 0"};
}

}  // namespace suffice::cli
