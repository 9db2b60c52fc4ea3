#include "verify/model_checker.hpp"

#include "core/run_control.hpp"
#include "expectations.hpp"

namespace suffice::testing {
using namespace internal;
namespace {

/// x + y = 10 and x <= 1e9 z, where z is binary.
LinearModel linked_model() {
  return {{{}, {}, {0, 1, true}},
          {{{{0, 1}, {1, 1}}, 10, 10}, {{{0, 1}, {2, -1e9}}, -infinity, 0}}};
}

Deduction big_m(double size) { return {1, {}, Constraint{{{0, 1}, {2, -size}}, -infinity, 0}, 2}; }

TEST(PreciseModel, AcceptsOnlyDeductionsThatFollow) {
  const LinearModel given = linked_model();
  PreciseModel model(given);
  EXPECT_FALSE(model.accept(big_m(10)));
  EXPECT_FALSE(model.accept({0, {{0, {0, 9.999999999}}}}));
  EXPECT_FALSE(model.accept({0, {{0, {1e-9, 10}}}}));
  EXPECT_FALSE(model.accept({1, {{2, {1, 1, true}}}}));
  EXPECT_TRUE(model.accept({0, {{0, {0, 10}}}}));
  EXPECT_FALSE(model.accept(big_m(9.999999999)));
  EXPECT_TRUE(model.accept(big_m(10)));
}

TEST(PreciseModel, TakesNoLeakThroughABigM) {
  const LinearModel given = linked_model();
  const PreciseModel model(given);
  EXPECT_TRUE(model.holds(std::vector{10.0, 0.0, 1.0}));
  EXPECT_FALSE(model.holds(std::vector{10.0, 0.0, 1e-8}));
  EXPECT_FALSE(model.holds(std::vector{1e-5, 10 - 1e-5, 0.0}));
}

TEST(ModelChecker, IsNotMisledByASolverThatWorksOnAnotherModel) {
  const RunControl run({});
  const auto is_x_at_most = [&](const Region& region, double limit) {
    const Margin room{{-1}, {0}, limit};
    return ModelChecker(std::make_shared<Region>(region)).has_margin({&room, 1}, 1, run);
  };
  Region region(linked_model());
  EXPECT_EQ(is_x_at_most(region, 10), Answer::yes);
  EXPECT_EQ(is_x_at_most(region, 9), Answer::no);

  region.constraints[0].sides = {8, 8};
  EXPECT_EQ(is_x_at_most(region, 9), Answer::unknown);
  region.constraints[0].sides = {12, 12};
  region.given_constraints = region.constraints;
  EXPECT_NE(is_x_at_most(region, 11), Answer::no);
}

}  // namespace
}  // namespace suffice::testing
