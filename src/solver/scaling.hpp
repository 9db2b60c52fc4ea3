#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "core/costs.hpp"

namespace suffice {

/// Scales terms so that their lower quartile is about 1, and returns the factor, a power of two.
/// A solver's tolerances are absolute, so scaling by the largest term would let a few huge costs,
/// such as those of closed roads, hide all the others.
inline double scale_for_solver(std::span<Term> terms) {
  std::vector<double> sizes;
  for (const Term& term : terms) {
    if (term.value != 0) sizes.push_back(std::abs(term.value));
  }
  if (sizes.empty()) return 1;
  const double factor = std::ldexp(1.0, std::min(-std::ilogb(lower_quartile(sizes)), 1000));
  for (Term& term : terms) term.value *= factor;
  return factor;
}

}  // namespace suffice
