#pragma once

#include <memory>

#include "solver/region.hpp"
#include "suffice/run.hpp"
#include "verify/precise_model.hpp"

namespace suffice::internal {

enum class Answer { yes, no, unknown };

/// constant + sum_j (slopes_j x_j + tolerances_j |x_j|), over the first variables of a model.
struct Margin {
  std::vector<Quad> slopes;
  std::vector<double> tolerances;
  double constant = 0;
};

/// Decides questions about a model. It asks the solver for hints: tighter bounds, a tree of cases
/// with multipliers for each, or a point. It checks each of them on its own copy of the model, in
/// the model's own units.
class ModelChecker {
 public:
  explicit ModelChecker(std::shared_ptr<const Region> region);

  /// Whether at every solution, one of the margins is >= 0. They share their constant.
  Answer has_margin(std::span<const Margin> margins, double typical_cost,
                    const Deadline& deadline) const;

  Answer is_nonnegative(std::size_t variable, const Deadline& deadline) const;

 private:
  std::shared_ptr<const Region> region_;
  PreciseModel model_;
  /// The region's tightened model follows from the given one.
  bool is_tightened_ = true;
};

}  // namespace suffice::internal
