#pragma once

#include <span>

#include "verify/record.hpp"

// The checks in rational arithmetic. Each number of a model is the decimal that its author wrote,
// if that has up to 15 digits. All others are the doubles that they are.

namespace suffice::internal {

/// constant + sum_j (slopes_j x_j + tolerances_j |x_j|), over the first variables of a model.
struct Margin {
  std::vector<double> slopes;
  std::vector<double> tolerances;
  double constant = 0;
};

/// Is some margin at least `-tie()`, at every solution at which no limit is above 0?
struct MarginQuestion {
  double tie() const { return 2e-15 * typical_cost; }

  /// They share their constant.
  std::span<const Margin> margins;
  double typical_cost = 0;
  std::span<const Margin> limits = {};
};

/// Narrows bounds, strengthens a constraint or adds a cut. False if the deduction does not follow;
/// the model then stays as it is, but for an empty constraint in the cut's place.
bool apply_deduction(LinearModel& model, const Deduction& deduction);

/// Whether the duals answer the question within the box; see tree_check.cpp. Their indices are in
/// range. Where a variable has no bound, they are first repaired so that it cannot gain.
bool settles_exactly(const LinearModel& model, std::span<const Variable> box,
                     const MarginQuestion& question, const Duals& duals);

}  // namespace suffice::internal
