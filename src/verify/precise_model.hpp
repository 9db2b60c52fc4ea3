#pragma once

#include <cfloat>
#include <span>
#include <vector>

#include "solver/tightening.hpp"

namespace suffice::internal {

/// Quadruple precision, which no other part of suffice uses.
#if LDBL_MANT_DIG >= 113
using Quad = long double;
#else
__extension__ using Quad = __float128;
#endif

inline Quad magnitude(Quad number) { return number < 0 ? -number : number; }
inline bool is_limited(Quad number) { return magnitude(number) < static_cast<Quad>(infinity); }

/// A result below this share of the terms that cancelled in it counts as 0.
inline constexpr double quad_noise = 2e-21;

struct Limits {
  Quad lower;
  Quad upper;
};

struct PreciseConstraint {
  std::vector<std::pair<std::size_t, Quad>> terms;
  Limits sides;
};

/// The checker's own copy of a model, with each number as the decimal that its author wrote.
class PreciseModel {
 public:
  explicit PreciseModel(const LinearModel& model);

  /// Narrows bounds, strengthens a constraint or adds a cut. False if the deduction does not
  /// follow.
  bool accept(const Deduction& deduction);

  /// Whether the point is a solution of the model as it was given.
  bool holds(std::span<const double> point) const;

  const std::vector<Limits>& bounds() const { return bounds_; }
  const std::vector<PreciseConstraint>& constraints() const { return constraints_; }
  bool is_integer(std::size_t variable) const { return given_.variables[variable].integer; }

 private:
  bool accept_bounds(const Deduction& deduction);
  bool accept_replacement(const Deduction& deduction);

  const LinearModel& given_;
  std::vector<Limits> bounds_;
  std::vector<PreciseConstraint> constraints_;
};

}  // namespace suffice::internal
