#pragma once

#include "witness/double_oracle.hpp"

namespace suffice::internal {

/// A node of a branch-and-bound tree.
struct Branch {
  std::vector<Fixing> fixings;
  DoubleOracle::Opening opening;
};

/// Pushes the two halves of `node`, the more promising one last, and returns that one's fixing.
/// `blend` is where `row` leads, by least over the `closest` rivals. Nothing if it is one point.
std::optional<Term> split(const Costs& costs, const Challenger& row, const Rows& closest,
                          const Branch& node, const Blend& blend, std::vector<Branch>& open);

/// The same on this column. Its amount says which half is the more promising.
Term split_on(const Term& chosen, const Rows& closest, const Branch& node, const Blend& blend,
              std::vector<Branch>& open);

class WidePaths;

/// The question over the decisions of a fixable set, by branch and bound. Each node plays the game
/// on the decisions that obey its fixings: a mixture closes it, and a blend is split on a column.
class Branching final : public Search {
 public:
  Branching(const Costs& costs, const FeasibleSet& set, const Deadline& deadline);

  Finding ask(const Question& question) override;

 private:
  Finding search(const Question& question, std::size_t& nodes);
  double most_nodes() const;
  std::optional<Term> split_node(const Question& question, const Branch& node, const Blend& blend,
                                 std::vector<Branch>& open) const;

  const Costs& costs_;
  const Deadline& deadline_;
  Traits traits_;
  /// If the set is of this kind, the game is played over its flows.
  const WidePaths* paths_;
  DoubleOracle double_oracle_;
  std::vector<double> scores_;
};

}  // namespace suffice::internal
