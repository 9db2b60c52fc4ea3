#include "core/run_control.hpp"

#include <gtest/gtest.h>

namespace suffice {
using namespace internal;
namespace {

TEST(RunControl, VisitsEachIndexOnceInLoopAfterLoop) {
  const RunControl run({.threads = 4});
  for (std::size_t count = 0; count < 400; ++count) {
    std::vector<int> visits(count);
    run.for_each(count, 3000, [&](std::size_t index, std::size_t worker) {
      visits[index] += worker < run.threads() ? 1 : 100;
    });
    ASSERT_EQ(visits, std::vector<int>(count, 1));
  }
}

TEST(RunControl, RethrowsTheFirstFailure) {
  const RunControl run({.threads = 4});
  try {
    run.for_each(1000, 1e6, [](std::size_t index, std::size_t) {
      if (index >= 7) throw std::runtime_error(std::to_string(index));
    });
    FAIL();
  } catch (const std::runtime_error& error) {
    EXPECT_STREQ(error.what(), "7");
  }
}

}  // namespace
}  // namespace suffice
