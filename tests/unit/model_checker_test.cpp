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

TEST(ModelChecker, AcceptsOnlyDeductionsThatFollow) {
  LinearModel model = linked_model();
  EXPECT_FALSE(apply_deduction(model, big_m(10)));
  EXPECT_FALSE(apply_deduction(model, {0, {{0, {0, std::nextafter(10.0, 0.0)}}}}));
  EXPECT_FALSE(apply_deduction(model, {0, {{0, {1e-300, 10}}}}));
  EXPECT_FALSE(apply_deduction(model, {1, {{2, {1, 1, true}}}}));
  EXPECT_FALSE(apply_deduction(model, {2, {{0, {0, 10}}}}));
  EXPECT_TRUE(apply_deduction(model, {0, {{0, {0, 10}}}}));
  EXPECT_FALSE(apply_deduction(model, big_m(std::nextafter(10.0, 0.0))));
  EXPECT_TRUE(apply_deduction(model, big_m(10)));
}

TEST(ModelChecker, TakesNoLeakThroughABigM) {
  const ModelChecker model(std::make_shared<Region>(linked_model()));
  EXPECT_TRUE(model.is_solution({{{0, 10}, {2, 1}}}, 1e-9));
  EXPECT_FALSE(model.is_solution({{{0, 10}, {2, 1e-8}}}, 1e-9));
  EXPECT_FALSE(model.is_solution({{{0, 1e-5}, {1, 10 - 1e-5}}}, 1e-9));
}

TEST(ModelChecker, RepairsMultipliersForAFreeVariableAndExcusesNoGainHoweverSmall) {
  // x = 3 y and 3 y >= 1 show x >= 1 only with the multiplier 1/3 on 9 y >= 3.
  LinearModel model{{{-infinity, infinity}, {-infinity, infinity}},
                    {{{{0, 1}, {1, -3}}, 0, 0}, {{{1, 9}}, 3, infinity}}};
  const Margin room{{1}, {0}, -1};
  const Duals rounded{.margins = {{0, 1}}, .constraints = {{0, 1}, {1, 1.0 / 3}}};
  EXPECT_TRUE(settles_exactly(model, model.variables, {{&room, 1}}, rounded));
  model.variables.emplace_back();
  model.constraints[0].terms.push_back({2, 1e-40});
  EXPECT_FALSE(settles_exactly(model, model.variables, {{&room, 1}}, rounded));
}

TEST(ModelChecker, IsNotMisledByASolverThatWorksOnAnotherModel) {
  const RunControl run({});
  const auto is_x_at_most = [&](const Region& region, double limit) {
    const Margin room{{-1}, {0}, limit};
    return ModelChecker(std::make_shared<Region>(region))
        .search({{&room, 1}, 1}, Patience::full, run)
        .answer;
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
