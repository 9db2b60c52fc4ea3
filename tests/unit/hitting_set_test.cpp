#include "reduce/hitting_set.hpp"

#include "core/run_control.hpp"
#include "expectations.hpp"

namespace suffice::testing {
using namespace internal;
namespace {

bool hits_all(const Rows& rows, const std::vector<Rows>& groups) {
  return std::ranges::all_of(groups, [&](const Rows& group) {
    return std::ranges::find_first_of(group, rows) != group.end();
  });
}

/// Neighbours on a ring of 101 rows, which is too long for the ordered search.
std::vector<Rows> ring() {
  std::vector<Rows> groups{{0, 100}};
  for (std::size_t row = 0; row < 100; ++row) groups.push_back({row, row + 1});
  return groups;
}

TEST(HittingSet, IsTheFirstOfTheSmallest) {
  for_seeds(300, [](Random& random) {
    std::vector<Rows> groups(random.size(1, 12));
    for (Rows& group : groups) {
      unsigned bits = 0;
      for (int count = random.number(1, 4); count > 0; --count) bits |= 1U << random.size(0, 9);
      group = rows_in(bits);
    }
    Rows best = rows_in(1023);
    for (unsigned bits = 1; bits < 1024; ++bits) {
      const Rows rows = rows_in(bits);
      const bool better = rows.size() != best.size() ? rows.size() < best.size() : rows < best;
      if (better && hits_all(rows, groups)) best = rows;
    }
    const HittingSet found = hit_all(groups, RunControl({}));
    EXPECT_EQ(found.rows, best);
    EXPECT_TRUE(found.smallest);
  });
}

TEST(HittingSet, SolvesALargeTangleByMip) {
  const HittingSet found = hit_all(ring(), RunControl({}));
  EXPECT_TRUE(hits_all(found.rows, ring()));
  EXPECT_EQ(found.rows.size(), 51);
  EXPECT_TRUE(found.smallest);
}

TEST(HittingSet, StillHitsEveryGroupAfterTheDeadline) {
  const std::atomic<bool> interrupt = true;
  const HittingSet found = hit_all(ring(), RunControl({.interrupt = &interrupt}));
  EXPECT_TRUE(hits_all(found.rows, ring()));
  EXPECT_FALSE(found.smallest);
}

}  // namespace
}  // namespace suffice::testing
