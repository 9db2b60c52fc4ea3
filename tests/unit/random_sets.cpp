#include <numeric>
#include <set>

#include "random_cases.hpp"
#include "sets/paths/simple_paths.hpp"

namespace suffice::testing {
using namespace internal;
namespace {

using Vector = std::vector<double>;

double total(const Vector& vector) { return std::reduce(vector.begin(), vector.end()); }

/// Every vector of whole numbers from `low` to `high` that `accept` takes.
Matrix vectors(std::size_t size, int low, int high,
               const std::function<bool(const Vector&)>& accept) {
  Matrix accepted;
  for (Vector vector(size, low);;) {
    if (accept(vector)) accepted.push_back(vector);
    std::size_t at = 0;
    while (at < size && vector[at] == high) vector[at++] = low;
    if (at == size) return accepted;
    ++vector[at];
  }
}

ListedSet random_at_least(Random& random) {
  const std::size_t columns = random.size(1, 6);
  const int count = random.number(0, static_cast<int>(columns));
  return {AtLeast(blank_table(columns), count),
          {vectors(columns, 0, 1, [&](const Vector& vector) { return total(vector) >= count; })}};
}

Matrix within_detour(const Matrix& paths, const Matrix& reference, double detour) {
  Vector lengths(paths.size());
  for (const Vector& row : values_at(reference, paths)) {
    std::ranges::transform(lengths, row, lengths.begin(), std::plus{});
  }
  Matrix allowed;
  for (std::size_t at = 0; at < paths.size(); ++at) {
    if (lengths[at] <= detour * std::ranges::min(lengths)) allowed.push_back(paths[at]);
  }
  return allowed;
}

/// In the order in which they first appear.
std::vector<std::string> nodes_of(const std::vector<Arc>& arcs) {
  std::vector<std::string> nodes;
  for (const Arc& arc : arcs) {
    for (const std::string& node : {arc.from, arc.to}) {
      if (std::ranges::count(nodes, node) == 0) nodes.push_back(node);
    }
  }
  return nodes;
}

/// Any graph, direction and detour limit, for `pairs` pairs or, with 0, for all.
ListedSet paths_for(Random& random, std::size_t pairs) {
  while (true) {
    const std::vector<Arc> arcs =
        random_arcs(random, random.size(3, pairs == 1 ? 12 : 7), pairs == 1 ? 6 : 4);
    const Matrix reference = uniform_rows(random, 3, arcs.size(), 0, random.number(1, 4));
    const Table costs = table_of(reference, 0.1);
    PathOptions options{random.one_in(2)};
    if (random.one_in(2)) options = {options.undirected, random.number(2, 6) / 2.0, &costs};

    const std::vector<std::string> nodes = nodes_of(arcs);
    std::vector<NodePair> ends;
    std::vector<Matrix> members;
    for (std::size_t at = 0; at < (pairs > 0 ? pairs : nodes.size() * nodes.size()); ++at) {
      const std::size_t pair = pairs > 0 ? random.size(0, nodes.size() * nodes.size() - 1) : at;
      const auto [from, to] = std::pair(pair / nodes.size(), pair % nodes.size());
      const Matrix paths = simple_paths(arcs, nodes[from], nodes[to], options.undirected);
      if (from == to || paths.empty() || (options.undirected && to < from)) continue;
      ends.push_back({nodes[from], nodes[to]});
      members.push_back(options.detour ? within_detour(paths, reference, *options.detour) : paths);
    }
    if (members.empty()) continue;
    const Table table = blank_table(arcs.size());
    return {pairs > 0 ? Paths(table, arcs, ends, options) : Paths(table, arcs, AllPairs(), options),
            members};
  }
}

ListedSet paths_with_budget(Random& random, PathBudget budget) {
  constexpr int nodes = 7;
  while (true) {
    const std::vector<Arc> arcs = random_arcs(random, random.size(5, 16), nodes);
    const bool undirected = random.one_in(3);
    Matrix paths = simple_paths(arcs, "0", "1", undirected);
    if (paths.empty()) continue;
    Network network{nodes, arcs.size(), {}, uniform_rows(random, 1, arcs.size(), 0, 3)[0]};
    for (const Arc& arc : arcs) {
      network.links.push_back({std::stoul(arc.from), std::stoul(arc.to), network.links.size()});
    }
    if (undirected) network.links = in_both_directions(network.links);
    if (budget.sweep == 0 && random.one_in(3)) {
      network.detour = 2;
      paths = within_detour(paths, {network.lengths}, network.detour);
    }
    return {Set(internal::simple_paths(std::make_shared<Network>(network), 0, 1, budget)), {paths}};
  }
}

ListedSet random_trees(Random& random) {
  while (true) {
    const std::vector<Arc> edges = random_arcs(random, random.size(1, 8), random.number(1, 5));
    const std::vector<std::string> nodes = nodes_of(edges);
    const Matrix trees = vectors(edges.size(), 0, 1, [&](const Vector& chosen) {
      std::vector<Arc> tree;
      for (std::size_t at = 0; at < edges.size(); ++at) {
        if (chosen[at] == 1) tree.push_back(edges[at]);
      }
      return tree.size() + 1 == nodes.size() && std::ranges::none_of(nodes, [&](const auto& node) {
               return simple_paths(tree, *nodes.begin(), node, true).empty();
             });
    });
    if (!trees.empty()) return {SpanningTrees(blank_table(edges.size()), edges), {trees}};
  }
}

ListedSet random_assignments(Random& random) {
  const std::size_t size = random.size(1, 4);
  Matrix matchings;
  for (const Vector& tasks :
       vectors(size, 0, static_cast<int>(size) - 1, [&](const Vector& vector) {
         return std::set(vector.begin(), vector.end()).size() == size;
       })) {
    Vector& matching = matchings.emplace_back(size * size);
    for (std::size_t agent = 0; agent < size; ++agent) {
      matching[agent * size + static_cast<std::size_t>(tasks[agent])] = 1;
    }
  }
  return {Assignments(blank_table(size * size)), {matchings}};
}

ListedSet decisions_of_width(Random& random, std::size_t columns) {
  const Matrix listed = uniform_rows(random, random.size(1, 6), columns, -random.number(0, 2), 2);
  const std::set<Vector> distinct(listed.begin(), listed.end());
  return {Decisions(blank_table(columns), table_of(listed)), {{distinct.begin(), distinct.end()}}};
}

/// An integer program with one more variable than the table has columns.
ListedSet model_of_width(Random& random, std::size_t columns) {
  const int low = -random.number(0, 1);
  Program program{{std::vector<Variable>(columns + 1, {static_cast<double>(low), 2, true})},
                  {"own"}};
  std::vector<std::string> names;
  while (names.size() < columns) names.push_back("x" + std::to_string(names.size()));
  program.names.insert(program.names.end(), names.begin(), names.end());
  const Matrix factors = uniform_rows(random, 2, columns + 1, -3, 3);
  for (const Vector& row : factors) {
    Constraint& constraint = program.region.constraints.emplace_back(
        Constraint{.lower = -1.0 * random.number(0, 6), .upper = 1.0 * random.number(0, 3)});
    for (const double factor : row) constraint.terms.push_back({constraint.terms.size(), factor});
  }
  std::set<Vector> decisions;
  for (const Vector& solution : vectors(columns + 1, low, 2, [&](const Vector& vector) {
         return std::ranges::all_of(program.region.constraints, [&](const Constraint& constraint) {
           const double value = cost_of(constraint.terms, vector);
           return constraint.lower <= value && value <= constraint.upper;
         });
       })) {
    decisions.emplace(solution.begin() + 1, solution.end());
  }
  return {Model(Table(columns, Vector(columns), names), program),
          {{decisions.begin(), decisions.end()}}};
}

ListedSet family_of(Random& random, ListedSet (*make)(Random&, std::size_t), std::size_t most) {
  const std::size_t columns = random.size(2, 4);
  std::vector<Set> sets;
  std::vector<Matrix> members;
  for (std::size_t count = random.size(1, most); count > 0; --count) {
    const ListedSet listed = make(random, columns);
    sets.push_back(listed.set);
    members.push_back(listed.members[0]);
  }
  return {Family(sets), members};
}

}  // namespace

std::vector<Arc> random_arcs(Random& random, std::size_t count, int nodes) {
  std::vector<Arc> arcs(count);
  for (Arc& arc : arcs) {
    arc = {std::to_string(random.number(0, nodes - 1)),
           std::to_string(random.number(0, nodes - 1))};
  }
  return arcs;
}

Matrix simple_paths(const std::vector<Arc>& arcs, const std::string& from, const std::string& to,
                    bool undirected) {
  Matrix paths;
  Vector path(arcs.size());
  std::set<std::string> visited;
  const std::function<void(const std::string&)> walk = [&](const std::string& node) {
    if (node == to) return paths.push_back(path);
    if (!visited.insert(node).second) return;
    for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
      ++path[arc];
      if (arcs[arc].from == node) walk(arcs[arc].to);
      if (undirected && arcs[arc].to == node) walk(arcs[arc].from);
      --path[arc];
    }
    visited.erase(node);
  };
  walk(from);
  return paths;
}

ListedSet random_selection(Random& random) {
  const std::size_t columns = random.size(1, 7);
  const int count = random.number(1, static_cast<int>(columns));
  return {Select(blank_table(columns), count),
          {vectors(columns, 0, 1, [&](const Vector& vector) { return total(vector) == count; })}};
}

ListedSet random_acyclic_paths(Random& random) {
  while (true) {
    std::vector<Arc> arcs(random.size(3, 12));
    for (Arc& arc : arcs) {
      const int from = random.number(0, 5);
      arc = {std::to_string(from), std::to_string(from + random.number(1, 2))};
    }
    const Matrix paths = simple_paths(arcs, "1", "5");
    if (!paths.empty()) return {Paths(blank_table(arcs.size()), arcs, "1", "5"), {paths}};
  }
}

const std::vector<SetKind>& set_kinds() {
  static const std::vector<SetKind> kinds{
      {"select", random_selection},
      {"at_least", random_at_least},
      {"acyclic_paths", random_acyclic_paths},
      {"paths", [](Random& random) { return paths_for(random, 1); }},
      {"swept_paths", [](Random& random) { return paths_with_budget(random, {0, 1'000'000}); }},
      {"searched_paths", [](Random& random) { return paths_with_budget(random, {0, 0}); }, 0.3},
      {"pairs", [](Random& random) { return paths_for(random, 4); }, 0.5},
      {"all_pairs", [](Random& random) { return paths_for(random, 0); }, 0.3},
      {"spanning_trees", random_trees},
      {"assignments", random_assignments},
      {"decisions", [](Random& random) { return family_of(random, decisions_of_width, 3); }, 0.5},
      {"models", [](Random& random) { return family_of(random, model_of_width, 2); }, 0.07}};
  return kinds;
}

}  // namespace suffice::testing
