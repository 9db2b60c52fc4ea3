#pragma once

#include <memory>

#include "recourse/fixed_decision.hpp"

namespace suffice::internal {

/// The LP relaxation of the recourse at a fixed decision, for one row after another. Its answers
/// are hints.
class RecourseLp {
 public:
  struct Hint {
    bool is_infeasible = false;
    /// By the model's variables. Empty without an optimum.
    std::vector<double> point = {};
    /// How the optimum, or else the infeasibility, rises with each shift. Empty after a failure.
    std::vector<double> weights = {};
  };

  /// The fixed decision must outlive this. The situation sets the units.
  static std::unique_ptr<RecourseLp> of(const FixedDecision& fixed,
                                        const FixedDecision::Situation& situation);

  virtual ~RecourseLp() = default;

  /// One that starts where this stands, as far as it can.
  virtual std::unique_ptr<RecourseLp> clone() const = 0;
  /// So many rows make up for the cost of a clone.
  virtual std::size_t rows_per_clone() const = 0;

  virtual Hint solve(const FixedDecision::Situation& situation, const Deadline& deadline) = 0;
};

}  // namespace suffice::internal
