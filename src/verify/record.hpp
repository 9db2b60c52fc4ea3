#pragma once

#include <map>
#include <optional>

#include "solver/tightening.hpp"
#include "solver/wide.hpp"
#include "suffice/certificate.hpp"

namespace suffice::internal {

/// The multipliers that settle a case: on a question's margins, on its limits, and on the model's
/// constraints, where positive ones belong to a lower side.
struct Duals {
  std::vector<WideTerm> margins = {};
  std::vector<WideTerm> limits = {};
  std::vector<WideTerm> constraints = {};
};

/// A node of a tree of cases, in depth-first order.
struct TreeNode {
  /// Into x <= threshold and x >= threshold + 1.
  struct Split {
    std::size_t variable = 0;
    double threshold = 0;
    bool lower_first = true;
  };

  std::optional<Split> split = {};
  /// A case without its own has those of the last case.
  std::optional<Duals> duals = {};
};

using Tree = std::vector<TreeNode>;

/// What spares `verify` a solver. It claims nothing, so a part that does not check out is passed
/// over. Its rows are places in the table, whatever their numbers in a file.
struct ProofRecord {
  /// In place of a row, for trees that bound a member's optimum.
  static constexpr std::size_t optimum = -1;

  /// By member: the steps from its model to the one that the trees refer to.
  std::map<std::size_t, std::vector<Deduction>> deductions = {};
  /// By member and row.
  std::multimap<std::pair<std::size_t, std::size_t>, Tree> trees = {};
  /// For decisions of models: all their variables, ascending.
  std::vector<std::vector<Term>> solutions = {};
  /// With the witnesses, they show that no fewer rows do. Only `pairwise` uses their rows.
  std::vector<Witness> points = {};
  /// Whichever amounts are never negative, the models' implied bounds show it.
  bool has_plain_signs = false;
};

}  // namespace suffice::internal
