#pragma once

#include <memory>

#include "solver/region.hpp"
#include "verify/tree_check.hpp"

namespace suffice::internal {

enum class Answer { yes, no, unknown };

/// How long the solver may look for a proof.
enum class Patience {
  none,
  /// A second or so.
  brief,
  /// For a proof that is short enough to be recorded.
  moderate,
  /// Until the deadline, and a hard MIP may rest on the word of HiGHS.
  full,
};

/// Decides questions about a model, on its own copy in the model's own units. Whatever comes from a
/// certificate or from the solver is a hint: tighter bounds, a tree of cases, or a point.
class ModelChecker {
 public:
  struct Finding {
    Answer answer = Answer::unknown;
    /// Refers to the region's deductions. Empty unless it is the whole proof.
    Tree tree = {};
  };

  /// `recorded` are the deductions that a certificate's trees refer to, if not the region's.
  explicit ModelChecker(std::shared_ptr<const Region> region,
                        const std::vector<Deduction>* recorded = nullptr);

  /// These five ask no solver.
  bool follows_from_bounds(const MarginQuestion& question) const;
  bool is_shown(const MarginQuestion& question, const Tree& tree, const Deadline& deadline) const;
  bool is_never_negative(std::size_t variable) const;
  /// Whether a point misses no constraint by more than this share of its terms, nor by 1e-6 of a
  /// unit of any variable, apart from the rounding of its amounts.
  bool is_solution(std::span<const Term> point, double share) const;
  /// Whether no variable after the columns dwarfs both them and the model's own numbers. Two that
  /// cancel could otherwise pass off any miss as rounding.
  bool is_in_proportion(std::span<const Term> point, std::size_t columns) const;

  Finding search(const MarginQuestion& question, Patience patience, const Deadline& deadline) const;
  /// A point of the model whose first `columns` variables are the decision, but for rounding. It is
  /// a hint.
  std::optional<std::vector<Term>> completion(std::span<const Term> decision, std::size_t columns,
                                              const Deadline& deadline) const;

  const Region& region() const { return *region_; }

 private:
  const LinearModel& solvers_model() const;

  std::shared_ptr<const Region> region_;
  LinearModel model_;
  double largest_amount_;
  /// With the region's deductions, if `model_` has others.
  bool is_recorded_;
  mutable std::once_flag has_solvers_model_;
  mutable LinearModel solvers_model_;
};

}  // namespace suffice::internal
