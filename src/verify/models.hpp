#pragma once

#include <deque>
#include <set>

#include "problem/problem.hpp"
#include "verify/model_checker.hpp"

namespace suffice::internal {

/// The share of its terms by which a constraint may be missed: by any decision, and by a point that
/// shows `minimum`.
inline constexpr double decision_miss = 1e-9;
inline constexpr double witness_miss = 1e-14;

/// Answers questions about the members' models or descriptions: from a record where it can, and
/// else with hints from the solver. All functions are thread-safe.
class Models {
 public:
  /// Either record may be null. What the solver finds is added to the second.
  Models(const Problem& problem, const ProofRecord* given, ProofRecord* written,
         const RunControl& run);

  /// Null if the member has no description.
  const ModelChecker* checker(std::size_t member);

  bool has_tree(std::size_t member, std::size_t row) const {
    return given_ != nullptr && given_->trees.contains({member, row});
  }

  /// For the sake of a row, or of ProofRecord::optimum. The member must have a description.
  Answer has_margin(std::size_t member, std::size_t row, const MarginQuestion& question,
                    Patience patience);

  /// Whether this is a decision of the member, as far as that can be told without a solver.
  Answer holds(std::size_t member, const Decision& decision);
  /// The decision, or one that only rounding tells from it, if that is certainly the member's.
  /// With a row, the solver may be asked for its sake.
  std::optional<Decision> exact_decision(std::size_t member, const Decision& decision,
                                         std::optional<std::size_t> row,
                                         double miss = witness_miss);

  void note_asked(std::size_t row);
  /// The rows for which the solver was asked, or 1 if that was only for an optimum.
  std::size_t asked() const {
    return asked_.size() - (asked_.size() > 1 ? asked_.count(ProofRecord::optimum) : 0);
  }
  /// For a proof that a claim needs.
  Patience patience() const { return written_ != nullptr ? Patience::moderate : Patience::full; }

 private:
  struct Slot {
    std::once_flag is_made;
    std::optional<ModelChecker> checker;
  };

  bool is_recorded_solution(std::size_t member, Decision decision, double share);

  const Problem& problem_;
  const ProofRecord* given_;
  ProofRecord* written_;
  const RunControl& run_;
  std::deque<Slot> slots_;
  /// By their columns.
  std::multimap<Decision, const std::vector<Term>*> solutions_;
  std::mutex mutex_;
  std::set<std::size_t> asked_;
};

}  // namespace suffice::internal
