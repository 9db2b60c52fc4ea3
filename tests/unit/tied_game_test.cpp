// Tables whose games end in a tie, so that neither side has room for rounding.

#include "core/costs.hpp"
#include "expectations.hpp"
#include "witness/segment.hpp"

namespace suffice::testing {
using namespace internal;
namespace {

/// Columns that move together. Some are cut off at 0 like minus the sunshine, and some are all 0.
Matrix rows_with_zeros(Random& random) {
  const std::size_t columns = random.size(6, 24);
  Matrix rows = uniform_rows(random, random.size(100, 250), columns, -500, 500);
  const Matrix factors = uniform_rows(random, rows.size(), 3, -100, 100);
  const Matrix loadings = uniform_rows(random, columns, 3, -20, 20);
  for (std::size_t column = 0; column < columns; ++column) {
    const double unit = std::pow(10.0, random.number(-4, -2));
    const bool is_cut_off = random.one_in(2);
    const bool is_zero = random.one_in(8);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      double& cost = rows[row][column];
      for (std::size_t at = 0; at < 3; ++at) cost += factors[row][at] * loadings[column][at];
      cost = is_zero ? 0 : unit * (is_cut_off ? std::min(cost, 0.0) : cost);
    }
  }
  return rows;
}

TEST(TiedGames, AreDecidedWhereTheWorstCostIsZero) {
  for_seeds(40, [](Random& random) {
    const Table table = table_of(rows_with_zeros(random));
    const bool has_set = random.one_in(2);
    const Set set = has_set ? Set(Select(table, 2)) : Set();
    const Reduction few = reduce(table, set, {.criterion = Criterion::hull, .certificate = true});
    EXPECT_TRUE(few.minimum);
    EXPECT_TRUE(verify(table, *few.certificate, set).valid);
  });
}

std::vector<double> blend_of(const std::vector<double>& first, const std::vector<double>& second,
                             double share) {
  std::vector<double> blend;
  std::ranges::transform(first, second, std::back_inserter(blend), [&](double one, double other) {
    return share * one + (1 - share) * other;
  });
  return blend;
}

TEST(TiedGames, ASegmentIsFoundOnlyThroughRowsBetweenItsEnds) {
  for_seeds(200, [](Random& random) {
    Matrix rows = uniform_rows(random, 40, random.size(12, 30), -50, 50);
    const std::size_t other = random.size(1, 39);
    const double share = random.number(1, 999) / 1000.0;
    rows.push_back(blend_of(rows[0], rows[other], share));
    rows.push_back(blend_of(rows[0], rows[other], -share));
    rows.push_back(blend_of(rows[0], rows[other], 1 + share));
    rows.push_back(rows[40]);
    rows.back()[random.size(0, 11)] += 1e-6;
    const Table table = table_of(rows);
    const Costs costs(table, random.one_in(2), Costs::Scaling::each_column);
    const Panel rivals(costs, row_numbers(0, 40));
    std::vector<double> buffer;
    const std::optional<Mixture> mixture = segment_through(costs, 40, 0, rivals, buffer);
    ASSERT_TRUE(mixture);
    EXPECT_EQ(mixture->back().index, other);
    EXPECT_NEAR(mixture->front().value, share, 1e-12);
    for (std::size_t row = 41; row < rows.size(); ++row)
      EXPECT_FALSE(segment_through(costs, row, 0, rivals, buffer));
  });
}

TEST(TiedGames, BlendsOfTwoRowsChangeNothing) {
  for_seeds(20, [](Random& random) {
    Matrix rows = uniform_rows(random, random.size(20, 60), random.size(12, 20), -1000, 1000);
    const Select three(table_of(rows), 3);
    const Reduction alone = reduce(table_of(rows), three, {.criterion = Criterion::hull});
    const std::size_t last = rows.size() - 1;
    while (rows.size() < 500) {
      const std::size_t first = random.size(0, last);
      const std::size_t second = random.size(0, last);
      rows.push_back(blend_of(rows[first], rows[second], random.number(1, 999) / 1000.0));
    }
    const Table table = table_of(rows);
    const Reduction few = reduce(table, three, {.criterion = Criterion::hull, .certificate = true});
    EXPECT_EQ(few.kept, alone.kept);
    EXPECT_TRUE(few.minimum && verify(table, *few.certificate, three).valid);
  });
}

}  // namespace
}  // namespace suffice::testing
