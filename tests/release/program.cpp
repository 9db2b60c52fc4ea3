// Written against the first release, and never to be changed: it must keep compiling and keep
// printing the same. It initialises by position on purpose.

#include <algorithm>
#include <iostream>
#include <suffice/suffice.hpp>

namespace {

using namespace suffice;

/// One of the columns.
class OneOf final : public FeasibleSet {
 public:
  explicit OneOf(std::size_t count) : count_(count) {}

  std::size_t columns() const override { return count_; }
  void prepare(const Deadline& /*deadline*/) const override {}
  bool can_be_negative(std::size_t /*column*/) const override { return false; }
  Traits traits() const override { return {count_, false, false, 10}; }
  CertainCosts certain_costs() const override { return {{}, 0}; }
  std::vector<std::string> variable_names() const override { return {}; }
  std::vector<std::string> nodes_of(const Decision& /*decision*/) const override { return {}; }

  Optimum minimize(const Query& query) const override {
    const std::span<const double> costs = query.costs;
    const auto cheapest = static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin());
    return Optimum::proven({{cheapest, 1}}, costs);
  }
  void enumerate(const Visitor& visit) const override {
    for (std::size_t column = 0; column < count_ && visit(Decision{{column, 1}});) ++column;
  }
  std::optional<LinearModel> describe() const override {
    LinearModel model{std::vector<Variable>(count_, {0, 1, true}), {{{}, 1, 1}}};
    for (std::size_t column = 0; column < count_; ++column)
      model.constraints[0].terms.push_back({column, 1});
    return model;
  }
  std::optional<bool> contains(const Decision& decision, const Deadline& deadline) const override {
    return FeasibleSet::contains(decision, deadline);
  }

 private:
  std::size_t count_;
};

class Never final : public Deadline {
 public:
  bool passed() const override { return false; }
  double seconds_left() const override { return infinity; }
};

void show(const char* name, const Reduction& reduction) {
  std::cout << name << ':';
  for (const std::size_t row : reduction.kept) std::cout << ' ' << row;
  std::cout << ' ' << to_string(reduction.criterion) << ' ' << to_string(reduction.status) << ' '
            << reduction.minimum << ' ' << reduction.guarantee << '\n';
}

void use_verbs(const Table& table, const Set& own) {
  const std::atomic<bool> interrupt = false;
  const RunOptions run{1, 30, 7, &interrupt, [](const Progress& /*progress*/) {}};
  const Reduction few = reduce(table, own, {Criterion::exact, false, true, run, 0, false});
  show("own", few);
  show("tolerance", reduce(table, own, {parse_criterion("Red-4S"), false, false, run, 9, true}));
  write_certificate("proof.json", *few.certificate);
  const Verdict verdict = verify(table, read_certificate("proof.json"), own, {run});
  const Certificate forged{
      Criterion::exact, false, 3, 2, {0}, {{1, {{{0, 1}}}, {}}, {2, {}}}, {}, {}, 0, false};
  std::cout << "verify: " << verdict.valid << ' ' << *verify(table, forged, own).row << '\n';

  const Approximation built = approximate(
      table, own, {1, 0, parse_method("optimize"), Criterion::hull, false, false, run, 1});
  const Evaluation judged = evaluate(table, table.subset(std::vector<std::size_t>{2}), own,
                                     {Criterion::hull, false, false, run});
  std::cout << "guarantees: " << built.guarantee << ' ' << built.curve[0].k << ' '
            << judged.optimism << '\n';
  const Solution best = solve(table, own, {false, 1e-6, &built.representatives, run}).solutions[0];
  std::cout << "solve: " << best.objective << ' '
            << cost_of(*best.decision, table.row(best.worst_scenario)) << '\n';
}

void use_sets(const Table& table, const Set& own) {
  const std::vector<Arc> arcs{{"s", "t", "a"}, {"s", "t", "b"}};
  const Program program{*own.members()[0]->describe(), {"a", "b"}, {1, 1}, 5, false};
  show("select", reduce(table, Select(table, 2)));
  show("family", reduce(table, Family({AtLeast(table, 1), Model(table, program)})));
  show("paths", reduce(table, Paths(table, arcs, "s", "t", {false, 2.0, &table})));
  show("pairs", reduce(table, Paths(table, arcs, std::vector<NodePair>{{"s", "t"}})));
  show("all pairs", reduce(table, Paths(table, arcs, AllPairs())));
  show("trees", reduce(table, SpanningTrees(table, arcs)));
  show("assignments", reduce({{1, 0, 0, 1}, {0, 0, 0, 0}}, Assignments({{0, 0, 0, 0}})));
  show("listed", reduce(table, Decisions(table, {{1, -1}})));
  show("nonlinear", reduce_nonlinear(table, {{1}}, [](auto plan, auto row) {
         return plan[0] * row[0] * row[1];
       }));

  write_model("robust.lp", robust_counterpart(table, Model(table, program), 0, false));
  const Never never;
  std::cout
      << "model: " << read_model("robust.lp").names.size() << ' '
      << Model(table, program).members()[0]->minimize({table.row(0), never, {}, infinity, 0}).bound
      << '\n';
}

}  // namespace

/// Gets the folder of stored files, and writes into the present one.
int main(int /*count*/, char** words) try {
  const Table table(2, {10, 0, 0, 10, 9, 9}, {"a", "b"}, {"x", "y", "z"}, {0, 1, 2});
  const Set own(std::make_shared<OneOf>(2));
  use_verbs(table, own);
  use_sets(table, own);

  const std::string folder = words[1];
  const ReadOptions options{{"a", "c"}, false, true, {"-1"}, "", ',', '.', true, 1, 1, 0, 1, {}};
  std::cout << "files: " << read_table(folder + "/costs.csv", options).columns() << ' '
            << read_arcs(folder + "/arcs.csv").size() << ' '
            << read_pairs(folder + "/arcs.csv").size() << '\n';
  read_table(folder + "/absent.csv");
} catch (const InputError&) {
  std::cout << "refused\n";
} catch (const std::exception& error) {
  std::cout << error.what() << '\n';
}
