// `pareto` on two to four columns, where ranks stand in for the sweep.

#include <numeric>

#include "expectations.hpp"

namespace suffice::testing {
namespace {

/// Whole numbers near a plane on which none dominates another, in any order or sorted.
Matrix thick_front(Random& random) {
  const int largest = std::array{5, 40, 100'000}[random.size(0, 2)];
  Matrix rows = uniform_rows(random, random.size(1000, 2500), random.size(2, 4), -largest, largest);
  const int thickness = random.number(0, 2) * (1 + largest / 100);
  for (std::vector<double>& row : rows)
    row.back() -= std::reduce(row.begin(), row.end()) + random.number(0, thickness);
  if (random.one_in(4)) std::ranges::sort(rows);
  return rows;
}

/// Negated for `maximize`, so that the same rows are needed.
Table in_odd_units(Random& random, const Matrix& rows, bool maximize) {
  std::vector<double> units(rows[0].size());
  for (double& unit : units) unit = (maximize ? -3 : 3) * std::pow(10.0, random.number(-40, 40));
  std::vector<double> values;
  for (const auto& row : rows)
    std::ranges::transform(row, units, std::back_inserter(values), std::multiplies{});
  return {units.size(), values};
}

std::vector<std::size_t> proven_front(Random& random, const Matrix& rows) {
  const bool maximize = random.one_in(2);
  const Table table = in_odd_units(random, rows, maximize);
  const Reduction few =
      reduce(table, {}, {Criterion::pareto, maximize, true, {.threads = random.size(1, 2)}});
  EXPECT_TRUE(few.minimum);
  EXPECT_TRUE(verify(table, *few.certificate).valid);
  return few.kept;
}

/// `replaces(a, b)` must be transitive.
template <class Relation>
std::vector<std::size_t> first_maximal_by(const Matrix& rows, const Relation& replaces) {
  std::vector<std::size_t> kept;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (std::ranges::none_of(rows, [&](const auto& other) {
          return replaces(other, rows[row]) && (&other < &rows[row] || !replaces(rows[row], other));
        }))
      kept.push_back(row);
  }
  return kept;
}

bool reaches_nearly(const std::vector<double>& row, const std::vector<double>& other) {
  return std::ranges::equal(
      row, other, [](double own, double cost) { return own >= cost - 2e-10 * std::abs(cost); });
}

TEST(FewColumns, KeepTheFirstOfRowsThatDifferByRounding) {
  for_seeds(60, [](Random& random) {
    Matrix rows = thick_front(random);
    const double noise = random.one_in(3) ? 0 : 1e-13;
    for (std::vector<double>& row : rows) {
      for (double& cost : row) cost *= 1 + noise * random.number(-100, 100);
    }
    EXPECT_EQ(proven_front(random, rows), first_maximal_by(rows, reaches_nearly));
  });
}

TEST(FewColumns, ASortedFrontLosesOnlyRowsThatTie) {
  for_seeds(200, [](Random& random) {
    Matrix rows{{-50.5, 50.5}};
    const auto step = [&] { return random.number(0, 3) + 1e-13 * random.number(0, 1); };
    for (std::size_t left = random.size(0, 80); left > 0; --left)
      rows.push_back({rows.back()[0] + step(), rows.back()[1] - step()});
    if (random.one_in(2)) std::ranges::reverse(rows);
    EXPECT_EQ(proven_front(random, rows), first_maximal_by(rows, reaches_nearly));
  });
}

TEST(FewColumns, TiesDoNotAddUp) {
  for_seeds(60, [](Random& random) {
    // Along the first column each cost ties with the next, but not with the one after.
    Matrix rows = uniform_rows(random, random.size(1000, 2000), random.size(2, 4), 1, 100'000);
    for (std::size_t at = 0; at < rows.size(); ++at) {
      const std::size_t run = at / 5;
      const auto step = static_cast<double>(at % 5);
      rows[at][0] = static_cast<double>(1 + run) * (1 + 1.5e-10 * step);
      rows[at][1] = -10 * static_cast<double>(run) - step;
      for (std::size_t column = 2; column < rows[at].size(); ++column)
        rows[at][column] = rows[5 * run][column];
    }
    const std::vector<std::size_t> kept = proven_front(random, rows);
    std::vector<std::size_t> every_other;
    for (std::size_t at = 0; at < rows.size(); ++at) {
      if (at % 5 % 2 == 0) every_other.push_back(at);
    }
    EXPECT_EQ(kept, every_other);
  });
}

}  // namespace
}  // namespace suffice::testing
