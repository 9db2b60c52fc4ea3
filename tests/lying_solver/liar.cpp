#include "liar.hpp"

#include <interfaces/highs_c_api.h>

#include <optional>
#include <span>

#include "random_cases.hpp"

namespace suffice::testing {
namespace {

std::optional<Random> dice;
int rarity = 1;
int lies = 0;

bool wants_to_lie() {
  const bool does = dice && dice->one_in(rarity);
  lies += does ? 1 : 0;
  return does;
}

double spoiled(double value) {
  switch (dice->number(0, 5)) {
    case 0:
      return 0;
    case 1:
      return -value;
    case 2:
      return value * (1 + 1e-6 * dice->number(-9, 9));
    case 3:
      return value + dice->number(-3, 3);
    case 4:
      return value * 1e6;
    default:
      return value / 2;
  }
}

void maybe_spoil(double* values, HighsInt count) {
  if (values == nullptr || !wants_to_lie()) return;
  const int one_in = dice->number(1, 3);
  // Zeros are mostly spared, or the idle variables would give every lie away.
  for (double& value : std::span(values, static_cast<std::size_t>(count))) {
    if (dice->one_in(value == 0 ? 100 : one_in)) value = spoiled(value);
  }
}

}  // namespace

Liar::Liar(unsigned seed, int one_in) {
  dice.emplace(seed);
  rarity = one_in;
}

Liar::~Liar() { dice.reset(); }

int Liar::lies_told() { return lies; }

// The linker's --wrap dictates these names.
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" {

decltype(Highs_run) __real_Highs_run;
decltype(Highs_getModelStatus) __real_Highs_getModelStatus;
decltype(Highs_getSolution) __real_Highs_getSolution;
decltype(Highs_getObjectiveValue) __real_Highs_getObjectiveValue;
decltype(Highs_getDoubleInfoValue) __real_Highs_getDoubleInfoValue;
decltype(Highs_getDualRay) __real_Highs_getDualRay;
decltype(Highs_getPrimalRay) __real_Highs_getPrimalRay;
decltype(Highs_getBasisSolve) __real_Highs_getBasisSolve;
decltype(Highs_getBasisTransposeSolve) __real_Highs_getBasisTransposeSolve;

/// A false optimum that is consistent in itself: the true one for the opposite sense.
HighsInt __wrap_Highs_run(void* highs) {
  Highs_changeObjectiveSense(highs,
                             wants_to_lie() ? kHighsObjSenseMaximize : kHighsObjSenseMinimize);
  return __real_Highs_run(highs);
}

HighsInt __wrap_Highs_getModelStatus(const void* highs) {
  const HighsInt status = __real_Highs_getModelStatus(highs);
  if (!wants_to_lie()) return status;
  if (status != kHighsModelStatusOptimal) return kHighsModelStatusOptimal;
  return dice->one_in(3) ? kHighsModelStatusUnbounded : kHighsModelStatusInfeasible;
}

HighsInt __wrap_Highs_getSolution(const void* highs, double* values, double* reduced_costs,
                                  double* activities, double* multipliers) {
  const HighsInt status =
      __real_Highs_getSolution(highs, values, reduced_costs, activities, multipliers);
  maybe_spoil(values, Highs_getNumCol(highs));
  maybe_spoil(multipliers, Highs_getNumRow(highs));
  return status;
}

double __wrap_Highs_getObjectiveValue(const void* highs) {
  double value = __real_Highs_getObjectiveValue(highs);
  maybe_spoil(&value, 1);
  return value;
}

HighsInt __wrap_Highs_getDoubleInfoValue(const void* highs, const char* name, double* value) {
  const HighsInt status = __real_Highs_getDoubleInfoValue(highs, name, value);
  maybe_spoil(value, 1);
  return status;
}

/// A ray that does not exist is whatever the array holds.
HighsInt __wrap_Highs_getDualRay(const void* highs, HighsInt* has_ray, double* ray) {
  const HighsInt status = __real_Highs_getDualRay(highs, has_ray, ray);
  if (dice) *has_ray = 1;
  maybe_spoil(ray, Highs_getNumRow(highs));
  return status;
}

HighsInt __wrap_Highs_getPrimalRay(const void* highs, HighsInt* has_ray, double* ray) {
  const HighsInt status = __real_Highs_getPrimalRay(highs, has_ray, ray);
  if (dice && *has_ray == 0) __real_Highs_getSolution(highs, ray, nullptr, nullptr, nullptr);
  if (dice) *has_ray = 1;
  maybe_spoil(ray, Highs_getNumCol(highs));
  return status;
}

HighsInt __wrap_Highs_getBasisSolve(const void* highs, const double* sides, double* solution,
                                    HighsInt* count, HighsInt* indices) {
  const HighsInt status = __real_Highs_getBasisSolve(highs, sides, solution, count, indices);
  maybe_spoil(solution, Highs_getNumRow(highs));
  return status;
}

HighsInt __wrap_Highs_getBasisTransposeSolve(const void* highs, const double* sides,
                                             double* solution, HighsInt* count, HighsInt* indices) {
  const HighsInt status =
      __real_Highs_getBasisTransposeSolve(highs, sides, solution, count, indices);
  maybe_spoil(solution, Highs_getNumRow(highs));
  return status;
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

}  // namespace suffice::testing
