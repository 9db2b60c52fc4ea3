#include "awkward_models.hpp"
#include "core/indices.hpp"
#include "exact_reference.hpp"
#include "expectations.hpp"

namespace suffice::testing {
namespace {

/// `optimum_of(rows)` is a cost.
template <class Optimum>
void expect_support(const Solution& solution, const Matrix& rows, const Optimum& optimum_of) {
  const auto reach = [&, optimum = optimum_of(rows)](const Rows& numbers, double tie) {
    Matrix some;
    for (const std::size_t row : numbers) some.push_back(rows.at(row));
    return optimum_of(some) >= optimum - tie * (1 + std::abs(optimum));
  };
  ASSERT_FALSE(solution.support.empty());
  EXPECT_TRUE(std::ranges::is_sorted(solution.support));
  EXPECT_TRUE(reach(solution.support, 1e-10));
  for (const std::size_t row : solution.support) {
    Rows fewer = solution.support;
    std::erase(fewer, row);
    EXPECT_TRUE(fewer.empty() || !reach(fewer, 0)) << "row " << row << " can go";
  }
}

class Support : public ::testing::TestWithParam<SetKind> {};

INSTANTIATE_TEST_SUITE_P(Sets, Support, ::testing::ValuesIn(set_kinds()),
                         [](const auto& test) { return test.param.name; });

TEST_P(Support, HasTheOptimumAndNoRowCanGo) {
  for_seeds(static_cast<unsigned>(150 * GetParam().share), [](Random& random) {
    const ListedSet listed = GetParam().make(random);
    const Matrix rows = awkward_rows(random, random.size(1, 30), listed.columns());
    const bool maximize = random.one_in(2);
    const double scale = std::array{1.0, 0.1, 1e-7, 1e9}.at(random.size(0, 3));
    const Solutions solved =
        solve(table_of(rows, scale), listed.set, {.maximize = maximize, .support = true});
    EXPECT_EQ(solved.warnings, std::vector<std::string>());
    for (std::size_t at = 0; at < listed.members.size(); ++at) {
      expect_support(solved.solutions[at], rows, [&](const Matrix& some) {
        const std::vector<double> worst =
            worst_cases(values_at(some, listed.members[at]), maximize);
        return maximize ? -std::ranges::max(worst) : std::ranges::min(worst);
      });
    }
  });
}

/// With certain costs and a constant. A few rows often leave it unbounded.
Program random_program(Random& random, std::size_t columns) {
  Program program{.constant = 1.0 * random.number(-9, 9), .maximize = random.one_in(2)};
  while (program.names.size() < columns + 1) {
    program.names.push_back("v" + std::to_string(program.names.size()));
    program.costs.push_back(random.number(-3, 3));
    const bool is_open = program.names.size() <= columns && random.one_in(2);
    program.region.variables.push_back({1.0 * random.number(-1, 0),
                                        is_open ? infinity : random.number(1, 3),
                                        !is_open && random.one_in(2)});
  }
  program.region.constraints.push_back(
      {internal::nonzeros(uniform_rows(random, 1, columns + 1, 1, 3)[0]), 2});
  return program;
}

void expect_exact_support(const ModelCase& made) {
  const auto optimum_of = [&](const Matrix& some) {
    const std::optional<double> optimum = ExactReference(made.program, some).optimum();
    return optimum ? (made.program.maximize ? -1 : 1) * *optimum : -infinity;
  };
  if (ExactReference(made.program, made.rows).is_empty() || optimum_of(made.rows) == -infinity)
    return;
  const Table table = made.table();
  const Solutions solved = solve(table, Model(table, made.program), {.support = true});
  EXPECT_EQ(solved.warnings, std::vector<std::string>());
  expect_support(solved.solutions[0], made.rows, optimum_of);
}

TEST(SupportOfModels, HasTheExactOptimumWhereFewRowsAreUnbounded) {
  for_seeds(150, [](Random& random) {
    const std::size_t columns = random.size(1, 3);
    expect_exact_support(
        {random_program(random, columns), uniform_rows(random, random.size(1, 8), columns, -6, 6)});
  });
}

TEST(SupportOfModels, HasTheExactOptimumOfAwkwardOnes) {
  for (const ModelFamily& family : model_families()) {
    SCOPED_TRACE(family.name);
    for_seeds(6, [&](Random& random) { expect_exact_support(family.make(random, 2)); });
  }
}

}  // namespace
}  // namespace suffice::testing
