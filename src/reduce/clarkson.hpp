#pragma once

#include "reduce/stages.hpp"
#include "reduce/tied_groups.hpp"

namespace suffice::internal {

/// Grows a kept set by Clarkson's method: a row is tested against the kept rows only, and where it
/// beats them all, the worst row of the table at that point is kept.
class Clarkson {
 public:
  /// The candidates are the ledger's remaining rows.
  Clarkson(const Job& job, std::string_view stage);

  /// Forgets all but the proofs, and keeps the worst rows at some cheap points, if it finds any.
  /// The reach must outlive its use.
  void start(const Reach& reach);
  /// Proofs that use only these rows stay valid.
  void restart_from(const Rows& rows);
  /// Keeps more rows until these are covered, as far as that can be decided.
  void decide(const Rows& rows);
  /// One question, with as much effort as it takes. A point at which the row leads is noted.
  bool is_covered_by(std::size_t row, const Rows& others);

  /// Writes the present state to the ledger, unless an earlier one has left fewer rows.
  void write_if_no_more();
  /// The rows that the ledger has dropped stay covered, even if their proofs' rows go too.
  void settle_drops();

  /// The kept rows and those of these that they are not proven to cover, ascending.
  Rows with_uncovered(const Rows& rows) const;
  const Rows& candidates() const { return candidates_.rows(); }
  const Rows& kept() const { return kept_.rows(); }
  /// What the ledger has left.
  const Rows& best() const { return best_; }
  const TiedGroups& ties() const { return ties_; }
  /// A rough count of the work so far.
  double steps() const { return steps_; }

 private:
  double oracle_steps() const { return reach_->problem.plan.oracle_steps; }
  double question_steps(int effort) const;
  void prepare_fallback(double steps) const;
  std::vector<Finding> first_witnesses() const;

  void keep_worst_rows_at(std::vector<Finding> leads, std::size_t beaten = 0);
  std::size_t choice_from(const Rows& group) const;
  void keep(std::size_t row);
  bool is_covered(std::size_t row) const;

  Rows ask_about(const Rows& rows, int effort);
  std::vector<Finding> ask_in_parallel(const Rows& batch, int effort);
  void remember(std::vector<Decision>& found);

  const Job& job_;
  std::string_view stage_;
  const Reach* reach_ = nullptr;

  const Panel candidates_;
  Panel kept_;
  std::vector<bool> is_kept_;
  /// By row: its last proof, which counts only while the rows that it uses are kept.
  std::vector<std::shared_ptr<const Proof>> proofs_;
  /// By row: it has a proof for good.
  std::vector<bool> is_settled_;
  Rows best_;
  TiedGroups ties_;
  std::vector<Decision> known_;
  std::size_t remembered_ = 0;
  bool postponed_ = false;
  double steps_ = 0;
  std::vector<std::unique_ptr<Search>> searches_;
};

}  // namespace suffice::internal
