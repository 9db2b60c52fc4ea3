// Tables that are long enough for the screen, and keep enough rows for the level index.

#include <numeric>
#include <set>

#include "core/costs.hpp"
#include "expectations.hpp"

namespace suffice::testing {
using namespace internal;
namespace {

/// Whole numbers with many ties: independent, moving together, or with a constant sum.
Matrix long_table(Random& random) {
  Matrix rows = uniform_rows(random, random.size(1000, 3500), random.size(1, 14), 0,
                             random.size(0, 1) == 0 ? 4 : 300);
  const std::size_t style = random.size(0, 3);
  for (std::vector<double>& row : rows) {
    const double common = style == 1 ? 3 * row[0] : 0;
    for (double& cost : row) cost += common - 2;
    if (style >= 2)
      row.back() -= std::reduce(row.begin(), row.end()) + (style == 3 ? random.number(0, 3) : 0);
  }
  return rows;
}

std::vector<std::size_t> first_maximal_rows(const Matrix& rows) {
  std::vector<std::size_t> kept;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const auto replaces = [&](const std::vector<double>& other) {
      return std::ranges::equal(other, rows[row], std::greater_equal{}) &&
             (&other < &rows[row] || other != rows[row]);
    };
    if (std::ranges::none_of(rows, replaces)) kept.push_back(row);
  }
  return kept;
}

TEST(LongTables, KeepTheFirstOfEachMaximalRow) {
  for_seeds(40, [](Random& random) {
    const Matrix rows = long_table(random);
    const bool maximize = random.size(0, 1) == 0;
    std::vector<double> values;
    for (const auto& row : rows) {
      for (std::size_t column = 0; column < row.size(); ++column)
        values.push_back(row[column] * (maximize ? -1 : 1) * (column % 2 == 0 ? 1e-7 : 3e8));
    }
    const Table table(rows[0].size(), values);
    const Reduction few =
        reduce(table, {}, {Criterion::pareto, maximize, true, {.threads = random.size(1, 2)}});
    EXPECT_EQ(few.kept, first_maximal_rows(rows));
    EXPECT_TRUE(few.minimum);
    EXPECT_TRUE(verify(table, *few.certificate).valid);
  });
}

TEST(LongTables, KeepOneRowForEachOfAFewDecisionsThoughAllAreExtreme) {
  for_seeds(3, [](Random& random) {
    std::vector<double> values;
    for (const auto& row : uniform_rows(random, 2500, 5, 1, 1'000'000)) {
      const double length = std::sqrt(std::inner_product(row.begin(), row.end(), row.begin(), 0.0));
      for (const double cost : row) values.push_back(cost / length);
    }
    const Table table(5, values);
    std::set<std::size_t> worst;
    for (std::size_t column = 0; column < 5; ++column) {
      worst.insert(std::ranges::max(row_numbers(0, table.rows()), {},
                                    [&](std::size_t row) { return table.row(row)[column]; }));
    }
    const Reduction few = reduce(table, Select(table, 1), {.certificate = true});
    EXPECT_TRUE(std::ranges::equal(few.kept, worst));
    EXPECT_TRUE(few.minimum && verify(table, *few.certificate, Select(table, 1)).valid);
  });
}

}  // namespace
}  // namespace suffice::testing
