#include <chrono>

#include "bindings.hpp"

namespace suffice::python {
namespace {

using Arcs = std::vector<std::tuple<std::string, std::string, std::string>>;
using GraphParts =
    std::tuple<Arcs, std::vector<std::string>, std::vector<std::vector<std::string>>, std::string>;
using NodePairs = std::vector<std::pair<std::string, std::string>>;

/// A set whose oracle is a Python function. The function checks what the user's code returns.
class OracleSet final : public FeasibleSet {
 public:
  OracleSet(std::size_t columns, bool nonnegative, nb::callable oracle)
      : columns_(columns), nonnegative_(nonnegative), oracle_(std::move(oracle)) {}

  std::size_t columns() const override { return columns_; }
  bool can_be_negative(std::size_t /*column*/) const override { return !nonnegative_; }
  Traits traits() const override { return {.oracle_steps = 4e4}; }

  Optimum minimize(const Query& query) const override {
    if (query.deadline.passed()) return {};
    const nb::gil_scoped_acquire interpreter;
    const std::vector<double> costs(query.costs.begin(), query.costs.end());
    const auto [decision, bound] =
        nb::cast<std::pair<std::optional<Pairs>, double>>(oracle_(costs));
    if (!decision) return {std::nullopt, bound};
    return {terms_of(*decision), bound};
  }

 private:
  std::size_t columns_;
  bool nonnegative_;
  nb::callable oracle_;
};

GraphFile graph_of(const GraphParts& parts) {
  const auto& [arcs, zones, other_columns, doubt] = parts;
  GraphFile graph{{}, zones, other_columns, doubt};
  for (const auto& [from, to, name] : arcs) graph.arcs.push_back({from, to, name});
  return graph;
}

Set paths(const Table& table, const GraphParts& parts, const std::optional<NodePairs>& given,
          bool undirected, std::optional<double> detour, const Table* detour_costs) {
  const GraphFile graph = graph_of(parts);
  const PathOptions options{undirected, detour, detour_costs, graph.zones};
  if (!given) return Paths(table, graph.arcs_for(table), AllPairs(), options);
  std::vector<NodePair> pairs;
  for (const auto& [from, to] : *given) pairs.push_back({from, to});
  return Paths(table, graph.arcs_for(table), pairs, options);
}

Model model_with(const Table& table, const Program& program, const Map* map,
                 const std::vector<std::string>& recourse) {
  return {table, program, map != nullptr ? std::optional(*map) : std::nullopt, recourse};
}

Map map_of(const std::vector<std::tuple<std::string, std::string, std::string, double>>& lines,
           std::string source, bool is_literal) {
  Map map{{}, std::move(source), is_literal};
  for (const auto& [column, constraint, variable, factor] : lines)
    map.lines.push_back({column, constraint, variable, factor});
  return map;
}

Model model(const Table& table,
            const std::vector<std::tuple<std::string, double, double, bool, double>>& variables,
            const std::vector<std::tuple<Pairs, double, double, std::string>>& constraints,
            double constant, bool maximize, const Map* map,
            const std::vector<std::string>& recourse) {
  Program program{.constant = constant, .maximize = maximize};
  for (const auto& [name, lower, upper, integer, cost] : variables) {
    program.region.variables.push_back({lower, upper, integer});
    program.names.push_back(name);
    program.costs.push_back(cost);
  }
  for (const auto& [terms, lower, upper, name] : constraints) {
    program.region.constraints.push_back({terms_of(terms), lower, upper});
    program.constraint_names.push_back(name);
  }
  return model_with(table, program, map, recourse);
}

class Countdown final : public Deadline {
 public:
  bool passed() const override { return seconds_left() <= 0; }
  double seconds_left() const override {
    return std::chrono::duration<double>(end_ - Clock::now()).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point end_ = Clock::now() + std::chrono::seconds(10);
};

/// The cheapest decision under each row, where the oracle finds one.
std::vector<Pairs> cheapest_decisions(const Set& set, const Table& costs) {
  const Countdown run;
  std::vector<Pairs> decisions;
  for (std::size_t row = 0; row < costs.rows() && !run.passed(); ++row) {
    const std::span<const double> own = costs.row(row);
    if (set.members().empty()) {
      decisions.push_back({{std::ranges::min_element(own) - own.begin(), 1}});
      continue;
    }
    const Set::Member& member = set.members()[row * set.members().size() / costs.rows()];
    member->prepare(run);
    const Optimum optimum = member->minimize({own, run});
    if (optimum.bound == infinity) throw EmptySetError("the feasible set is empty");
    if (optimum.decision) decisions.push_back(pairs_of(*optimum.decision));
  }
  return decisions;
}

}  // namespace

void bind_sets(nb::module_& module) {
  nb::class_<Set>(module, "Set")
      .def(nb::init<>())
      .def_prop_ro("size", [](const Set& set) { return set.members().size(); })
      .def_prop_ro("maximizes", &Set::maximizes)
      .def_prop_ro("is_mapped", &Set::is_mapped)
      .def_prop_ro("is_two_stage", &Set::is_two_stage)
      .def("cheapest_decisions", cheapest_decisions);
  nb::class_<Model, Set>(module, "Model")
      .def_prop_ro("matched", &Model::matched)
      .def_prop_ro("warnings", &Model::warnings);
  const nb::class_<Map> map(module, "Map");
  module.def("map_of", map_of);
  module.def("read_map", [](const std::string& path, const std::string& encoding) {
    return read_map(path, {.encoding = encoding});
  });
  module.def("family", [](const std::vector<Set>& sets) -> Set { return Family(sets); });
  module.def("select",
             [](const Table& table, std::size_t count) -> Set { return Select(table, count); });
  module.def("at_least",
             [](const Table& table, std::size_t count) -> Set { return AtLeast(table, count); });
  module.def("assignments", [](const Table& table) -> Set { return Assignments(table); });
  module.def("decisions", [](const Table& table, const Table& listed) -> Set {
    return Decisions(table, listed);
  });
  module.def("spanning_trees", [](const Table& table, const GraphParts& edges) -> Set {
    return SpanningTrees(table, graph_of(edges).arcs_for(table));
  });
  module.def("paths", paths, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg().none(),
             nb::arg().none());
  module.def("model", model, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg().none(), nb::arg());
  module.def(
      "model_file",
      [](const Table& table, const std::string& path, const std::string& encoding, const Map* given,
         const std::vector<std::string>& recourse) {
        return model_with(table, read_model(path, {.encoding = encoding}), given, recourse);
      },
      nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  module.def("oracle_set", [](std::size_t columns, bool nonnegative, nb::callable oracle) {
    return Set(std::make_shared<OracleSet>(columns, nonnegative, std::move(oracle)));
  });
}

}  // namespace suffice::python
