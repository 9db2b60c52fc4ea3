#include "core/kernels.hpp"

#include "expectations.hpp"

namespace suffice::testing {
using namespace internal;
namespace {

constexpr std::size_t row_count = 7 * block_rows;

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
    version.score(blocks_of(rows).data(), row_count / block_rows, rows[0].size(), decision,
                  scores.data());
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

std::vector<double> flattened(const Matrix& rows) {
  std::vector<double> values;
  for (const auto& row : rows) values.insert(values.end(), row.begin(), row.end());
  return values;
}

TEST(Kernels, FindTheFirstRowThatIsNotClearlyBelowACeiling) {
  for_each_version([](const Kernels& version, Random& random) {
    const std::size_t columns = random.size(1, 20);
    Matrix rows(12, std::vector<double>(columns));
    for (auto& row : rows) row[random.size(0, columns - 1)] = random.number(-1, 12);
    const auto is_clearly_below = [](const auto& row) {
      return std::ranges::min(row) >= 0 && std::ranges::max(row) > 1;
    };
    const std::vector<double> factors(columns, -2);
    EXPECT_EQ(version.first_not_below(flattened(rows).data(), rows.size(), factors.data(),
                                      std::vector<double>(columns), 2),
              std::ranges::find_if_not(rows, is_clearly_below) - rows.begin());
  });
}

TEST(Kernels, MeasureColumnsExactlyAsAPlainLoop) {
  for_each_version([](const Kernels& version, Random& random) {
    const Matrix rows = uniform_rows(random, random.size(1, 40), random.size(1, 20), -99, 99);
    std::vector<double> largest(rows[0].size());
    std::vector<double> means(largest.size());
    std::vector<double> smallest(largest.size(), infinity);
    version.measure_columns(flattened(rows).data(), rows.size(), means.size(), smallest.data(),
                            largest.data(), means.data());
    for (std::size_t column = 0; column < means.size(); ++column) {
      double bottom = infinity;
      double top = 0;
      double mean = 0;
      for (const auto& row : rows) {
        if (row[column] != 0) bottom = std::min(bottom, std::abs(row[column]));
        top = std::max(top, std::abs(row[column]));
        mean += 1 / static_cast<double>(rows.size()) * row[column];
      }
      EXPECT_EQ(std::pair(largest[column], means[column]), std::pair(top, mean));
      EXPECT_EQ(smallest[column], bottom);
    }
  });
}

TEST(Kernels, FindTheFirstGroupWithACommonBit) {
  for_each_version([](const Kernels& version, Random& random) {
    constexpr std::size_t groups = 6;
    std::vector<std::vector<std::uint64_t>> sets(random.size(1, 11));
    std::vector<std::uint64_t> all(groups * group_words, 7);
    std::vector<const std::uint64_t*> starts;
    for (auto& set : sets) {
      for (std::uint64_t& word : all) word &= set.emplace_back(random.size(0, 7));
      starts.push_back(set.data());
    }
    const std::size_t begin = random.size(0, groups);
    std::size_t word = begin * group_words;
    while (word < all.size() && all[word] == 0) ++word;
    std::array<std::uint64_t, group_words> common{};
    ASSERT_EQ(version.first_common(starts, begin, groups, common.data()), word / group_words);
    for (std::size_t at = 0; word < all.size() && at < group_words; ++at)
      EXPECT_EQ(common[at], all[word - word % group_words + at]);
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
