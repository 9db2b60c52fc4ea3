#include "expectations.hpp"

namespace suffice::testing {
namespace {

/// The blends of `corners` plus any multiples of `rays`, as a model with free variables.
Set polyhedron(const Matrix& corners, const Matrix& rays, bool whole_rays = false) {
  const std::size_t columns = corners[0].size();
  Program program;
  auto& [variables, constraints] = program.region;
  for (std::size_t column = 0; column < columns; ++column) {
    variables.push_back({-infinity, infinity});
    constraints.push_back({{{column, -1}}, 0, 0});
  }
  constraints.push_back({{}, 1, 1});
  for (const Matrix* generators : {&corners, &rays}) {
    for (const auto& generator : *generators) {
      for (std::size_t column = 0; column < columns; ++column) {
        constraints[column].terms.push_back({variables.size(), generator[column]});
      }
      if (generators == &corners) constraints.back().terms.push_back({variables.size(), 1});
      variables.push_back({.integer = whole_rays && generators == &rays});
    }
  }
  while (program.names.size() < variables.size()) {
    program.names.push_back("x" + std::to_string(program.names.size()));
  }
  std::vector<std::string> names = program.names;
  names.resize(columns);
  return Model(Table(columns, std::vector<double>(columns), names), program);
}

/// For reduction, a ray acts like one more decision.
ListedSet random_polyhedron(Random& random, std::size_t columns, bool whole_rays = false) {
  const int low = -random.number(0, 2);
  Matrix corners = uniform_rows(random, random.size(1, 4), columns, low, 3);
  const Matrix rays = uniform_rows(random, random.size(0, 2), columns, low, 2);
  const Set set = polyhedron(corners, rays, whole_rays);
  corners.insert(corners.end(), rays.begin(), rays.end());
  return {set, {corners}};
}

TEST(ContinuousModel, MatchesBruteForceWithRaysAndSigns) {
  for_seeds(150, [](Random& random) {
    const ListedSet listed = random_polyhedron(random, random.size(2, 4));
    expect_brute_force_result(random, listed, Criterion::pairwise);
    expect_brute_force_result(random, listed, Criterion::hull);
  });
}

TEST(ContinuousModel, ExactIsHullForEachMemberOfAFamily) {
  for_seeds(60, [](Random& random) {
    const ListedSet first = random_polyhedron(random, 3);
    const ListedSet second = random_polyhedron(random, 3);
    const Matrix rows = awkward_rows(random, 8, 3);
    const Reduction reduction = reduce_and_verify(table_of(rows), Family({first.set, second.set}));
    const BruteForce truth(rows, {first.members[0], second.members[0]}, Criterion::hull);
    EXPECT_TRUE(reduction.minimum && truth.is_met_by(reduction.kept));
    EXPECT_EQ(reduction.kept.size(), truth.fewest_rows());
  });
}

TEST(ContinuousModel, HullMatchesBruteForceWithUnboundedIntegers) {
  for_seeds(40, [](Random& random) {
    expect_brute_force_result(random, random_polyhedron(random, 3, true), Criterion::hull);
  });
}

TEST(ContinuousModel, ParetoLooksAtConstraintsAsWellAsBounds) {
  const Table table{{1, 2}, {2, 3}};
  EXPECT_EQ(reduce(table, polyhedron({{0, 1}}, {{1, 0}}), {Criterion::pareto}).kept, Rows{1});
  EXPECT_THROW(reduce(table, polyhedron({{0, 1}}, {{1, -1}}), {Criterion::pareto}), InputError);
}

TEST(ContinuousModel, IsNotBlindedByACostBeyondTheSolversRange) {
  for (const double huge : {1e18, 1e30, 1e300}) {
    for (const Criterion criterion : {Criterion::pairwise, Criterion::hull}) {
      const Set set = polyhedron({{0, 0}, {1, 0}, {0, 1}}, {});
      EXPECT_EQ(reduce_and_verify({{huge, 1}, {0, 1.001}}, set, {criterion}).kept, (Rows{0, 1}));
    }
  }
}

TEST(ContinuousModel, IsNotBlindedByAHugeCost) {
  const Table table{{1e12, 1.001, 1}, {1e12, 1, 1.001}, {0, 1, 1}};
  const Set set = polyhedron({{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}, {});
  for (const Criterion criterion : {Criterion::pairwise, Criterion::hull}) {
    EXPECT_EQ(reduce_and_verify(table, set, {criterion}).kept, (Rows{0, 1}));
  }
}

}  // namespace
}  // namespace suffice::testing
