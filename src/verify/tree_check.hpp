#pragma once

#include "suffice/run.hpp"
#include "verify/exact.hpp"

namespace suffice::internal {

/// Follows a tree of cases on a model, and checks that each answers the question.
class TreeCheck {
 public:
  /// The model must outlive this, and so must what the question refers to.
  TreeCheck(const LinearModel& model, const MarginQuestion& question)
      : model_(model), question_(question), box_(model.variables) {}

  /// False once the tree is no proof.
  bool take(const TreeNode& node);
  /// Otherwise the multipliers' low parts have not mattered.
  bool needs_rationals() const { return needs_rationals_; }
  /// Whether these duals settle the present case without the time that rationals take.
  bool holds_plainly(const Duals& duals) { return use(duals) && holds_in_doubles(); }
  bool is_complete() const { return is_sound_ && is_finished_; }

 private:
  /// With the size of what went into it, which bounds its rounding.
  struct Total {
    void add(double term) {
      value += term;
      size += std::abs(term);
      ++count;
    }
    double rounding() const { return 0x1p-52 * count * size; }

    double value = 0;
    double size = 0;
    double count = 4;
  };

  struct Fork {
    std::size_t variable;
    Variable whole;
    /// Until its turn has come.
    std::optional<Variable> other_half;
  };

  bool split(const TreeNode::Split& split);
  bool use(const Duals& duals);
  void add(const Margin& margin, double weight, double tie);
  bool holds_in_doubles() const;
  void go_to_next_case();

  const LinearModel& model_;
  MarginQuestion question_;
  std::vector<Variable> box_;
  std::vector<Fork> path_;
  bool is_sound_ = true;
  bool is_finished_ = false;
  bool needs_rationals_ = false;

  Duals duals_;
  bool has_margin_ = false;
  std::vector<Total> slopes_;
  std::vector<double> kinks_;
  Total constant_;
};

bool is_proof(const LinearModel& model, const MarginQuestion& question, const Tree& tree,
              const Deadline& deadline);

}  // namespace suffice::internal
