#pragma once

#include <map>
#include <optional>
#include <string>

#include "problem/problem.hpp"
#include "suffice/certificate.hpp"
#include "verify/model_checker.hpp"

// The checker shares only the table, the sets and the clock with the reduction, and takes hints
// from the solver. Its arithmetic is plain on purpose.

namespace suffice::internal {

/// Why a certificate is not accepted.
struct Objection {
  std::optional<std::size_t> row;
  std::string reason;
  /// The claim may be true, but the check could not be finished.
  bool undecided = false;
};

using Check = std::optional<Objection>;

/// What is being checked.
struct Claim {
  const Problem& problem;
  const Table& table;
  const Certificate& certificate;
  const RunControl& run;
  /// Turns the table's values into costs that are too small to overflow.
  double factor;
  /// As in Query::typical_cost.
  double typical_cost;
  /// By row.
  std::vector<bool> is_kept;
  /// Beside kept rows, a dropped row's cost counts as this factor times it, less the offset.
  double row_factor = 1;
  double row_offset = 0;
  /// For the members that are models.
  std::map<const FeasibleSet*, ModelChecker> models = {};
  /// For the members that have one, times `factor`.
  std::map<const FeasibleSet*, Level> levels = {};

  const Level& level_of(const FeasibleSet& set) const {
    const auto found = levels.find(&set);
    return found == levels.end() ? no_level : found->second;
  }

  double cost(std::size_t row, std::size_t column) const { return factor * table.row(row)[column]; }

  /// Whether `row` is worse than `other` at `decision`, beyond the claim's tolerance and a tie.
  bool beats(std::size_t row, std::size_t other, std::span<const Term> decision,
             const Level& level = no_level) const;

  /// How much worse a mixture is than `row`. The claim's tolerance is spent once only, so a row
  /// that leans on a dropped one gets none.
  Margin margin(const Mixture& mixture, std::size_t row, const Level& level) const;
};

Objection undecided(const Claim& claim, std::size_t row);

/// The first that shows something false, or else the first that is undecided.
Check first_objection(const std::vector<Check>& checks);

/// Every row is either kept or dropped, all numbers are in range, each reason is one that the
/// criterion allows, and none leans on a row that itself leans on another. The other checks rely on
/// this one.
Check check_structure(const Table& table, const Certificate& certificate);
/// The same for the witnesses, whose columns are those of the problem's table.
Check check_witnesses_form(const Claim& claim);

/// The first column that is out of range or named twice, or whose amount is not finite.
std::optional<std::size_t> bad_column(const Decision& decision, std::size_t columns);

/// Checks that the certificate's levels are as high as it says, and adds them to the claim.
Check take_levels(Claim& claim);

/// One oracle call for each mixture and member.
Check check_mixtures(const Claim& claim, const Drop& drop);

/// One oracle call for each case. Undecided where a split meets a member that is not fixable.
Check check_cases(const Claim& claim, const Drop& drop);

/// The rows that have no other reason: by enumeration, or by one MIP each.
Check check_searched_rows(const Claim& claim, const std::vector<std::size_t>& rows);

Check check_witness(const Claim& claim, const Witness& witness);

}  // namespace suffice::internal
