#include "core/indices.hpp"
#include "expectations.hpp"

namespace suffice::testing {
namespace {

/// A model with a map, and the same with a helper variable for each column in its place.
struct Twins {
  explicit Twins(Random& random) : is_signed(random.one_in(2)) {
    const std::size_t variables = random.size(2, 5);
    const std::size_t columns = random.size(1, 4);
    for (const auto& bounds : uniform_rows(random, variables, 2, 0, 2)) {
      program.region.variables.push_back({bounds[0], bounds[0] + bounds[1] + 1, random.one_in(2)});
      program.names.push_back("v" + std::to_string(program.names.size()));
      program.costs.push_back(random.number(0, 3));
    }
    program.region.constraints.push_back(
        {internal::nonzeros(uniform_rows(random, 1, variables, 1, 3)[0]),
         3.0 + random.number(0, 1)});
    program.region.variables[0].upper = 10;
    program.constant = random.number(0, 5);
    helped = program;
    std::vector<std::string> names;
    while (names.size() < columns) {
      names.push_back("p" + std::to_string(names.size()));
      add_column(random, names.back());
    }
    for (const auto& row : uniform_rows(random, random.size(2, 9), columns, is_signed ? -5 : 1, 9))
      values.insert(values.end(), row.begin(), row.end());
    table.emplace(columns, values, names);
  }

  void add_column(Random& random, const std::string& name) {
    Constraint definition{{{helped.names.size(), 1}}, 0, 0};
    for (std::size_t variable = 0; variable < program.names.size(); ++variable) {
      if (!random.one_in(3)) continue;
      const double factor = random.one_in(2) ? 1 : random.number(is_signed ? -20 : 1, 20) / 10.0;
      map.lines.push_back({name, "", program.names[variable], factor});
      definition.terms.push_back({variable, -factor});
      helped.costs[variable] = 0;
    }
    if (random.one_in(4)) {
      map.lines.push_back({name, "", "", 2});
      definition.lower = definition.upper = 2;
      helped.constant = 0;
    }
    helped.region.variables.push_back({-infinity, infinity});
    helped.region.constraints.push_back(definition);
    helped.names.push_back(name);
    helped.costs.push_back(0);
  }

  bool is_signed;
  Program program;
  Map map;
  Program helped;
  std::vector<double> values;
  std::optional<Table> table;
};

TEST(Map, GivesWhatHelperVariablesDoInEveryVerb) {
  for_seeds(200, [](Random& random) {
    const Twins twins(random);
    const Table& table = *twins.table;
    const Model mapped(table, twins.program, twins.map);
    const Model helped(table, twins.helped);

    const Solution best = solve(table, mapped).solutions[0];
    EXPECT_NEAR(best.objective, solve(table, helped).solutions[0].objective, 1e-9);
    EXPECT_TRUE(best.is_mapped);
    const Program written = robust_counterpart(table, mapped);
    const Table worst(1, {1}, {"worst_case"});
    EXPECT_NEAR(solve(worst, Model(worst, written)).solutions[0].objective, best.objective, 1e-9);

    for (const ReduceOptions& options :
         {ReduceOptions{}, {Criterion::hull}, {.absolute = true, .within = 1}}) {
      const Reduction few = reduce_and_verify(table, mapped, options);
      EXPECT_TRUE(few.minimum);
      EXPECT_EQ(few.kept.size(), reduce(table, helped, options).kept.size());
      EXPECT_TRUE(verify(table, *few.certificate, helped).valid);
    }
    const Table small = table.subset(Rows{0});
    const EvaluateOptions measured{.absolute = twins.is_signed};
    EXPECT_NEAR(evaluate(table, small, mapped, measured).guarantee,
                evaluate(table, small, helped, measured).guarantee, 1e-5);
    const ApproximateOptions single{.k = 1, .absolute = twins.is_signed};
    EXPECT_NEAR(approximate(table, mapped, single).guarantee,
                approximate(table, helped, single).guarantee, 1e-4);
  });
}

}  // namespace
}  // namespace suffice::testing
