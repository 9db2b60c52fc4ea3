#include "core/kernels.hpp"

#include "expectations.hpp"

namespace suffice::testing {
namespace {

constexpr std::size_t row_count = 3 * block_rows;

std::vector<double> blocks_of(const Matrix& rows) {
  std::vector<double> blocks;
  for (std::size_t first = 0; first < rows.size(); first += block_rows) {
    for (std::size_t column = 0; column < rows[0].size(); ++column) {
      for (std::size_t lane = 0; lane < block_rows; ++lane)
        blocks.push_back(rows[first + lane][column]);
    }
  }
  return blocks;
}

template <class Test>
void for_each_version(const Test& test) {
  for (const Kernels* version : supported_kernels()) {
    SCOPED_TRACE(version->name);
    for_seeds(200, [&](Random& random) { test(*version, random); });
  }
}

TEST(Kernels, ScoreExactlyAsAPlainLoop) {
  for_each_version([](const Kernels& version, Random& random) {
    const Matrix rows = uniform_rows(random, row_count, random.size(1, 9), -99, 99);
    Decision decision(random.size(0, 6));
    for (Term& term : decision)
      term = {random.size(0, rows[0].size() - 1), random.number(-9, 9) / 7.0};
    std::vector<double> scores(row_count);
    version.score(blocks_of(rows).data(), 3, rows[0].size(), decision, scores.data());
    for (std::size_t row = 0; row < row_count; ++row)
      EXPECT_EQ(scores[row], cost_of(decision, rows[row]));
  });
}

TEST(Kernels, FindTheFirstRowAboveAFloor) {
  for_each_version([](const Kernels& version, Random& random) {
    const Matrix rows = uniform_rows(random, row_count, random.size(1, 9), -1, 2);
    const std::vector<double> floor = uniform_rows(random, 1, rows[0].size(), -1, 1)[0];
    const std::size_t end = random.size(0, row_count);
    const std::size_t begin = random.size(0, end);
    std::size_t first = begin;
    while (first < end && !std::ranges::equal(rows[first], floor, std::greater_equal{})) ++first;
    EXPECT_EQ(version.first_above(blocks_of(rows).data(), begin, end, floor), first);
  });
}

TEST(Kernels, AddAndTakeMaximaOfAnyLength) {
  for_each_version([](const Kernels& version, Random& random) {
    const std::size_t size = random.size(1, 70);
    const Matrix rows = uniform_rows(random, 2, size, -999, -1);
    std::vector<double> sums(size);
    version.add_scaled(rows[0].data(), 0.1, rows[1].data(), sums.data(), size);
    for (std::size_t at = 0; at < size; ++at) EXPECT_EQ(sums[at], rows[0][at] + 0.1 * rows[1][at]);
    EXPECT_EQ(version.maximum(sums.data(), size), std::ranges::max(sums));
    EXPECT_EQ(version.maximum(sums.data(), 0), -infinity);
  });
}

}  // namespace
}  // namespace suffice::testing
