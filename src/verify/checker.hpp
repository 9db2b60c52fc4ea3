#pragma once

#include <optional>
#include <string>

#include "verify/models.hpp"

// The checker shares only the table, the sets and the clock with the reduction. Each of its sums is
// exact, or has a bound on its rounding taken off, or rounds by far less than the room that its
// tolerance leaves within the claim's tie.

namespace suffice::internal {

/// Why a certificate is not accepted.
struct Objection {
  std::optional<std::size_t> row;
  std::string reason;
  /// The claim may be true, but the check could not be finished.
  bool undecided = false;
};

using Check = std::optional<Objection>;

struct CheckedLevel : Level {
  /// A smaller lead is a tie at any decision. The certificate cannot widen it by its choice of
  /// `best`.
  double tie = 0;
};

/// Sums of costs below this may have lost digits to underflow.
inline constexpr double least_sound_sum = 1e-300;

/// What is being checked.
struct Claim {
  /// The certificate must have passed `check_structure`.
  Claim(const Problem& posed, const Certificate& given, Models& own_models,
        const RunControl& control);

  double cost(std::size_t row, std::size_t column) const { return factor * table.row(row)[column]; }
  const FeasibleSet& set(std::size_t member) const { return *problem.members[member]; }
  std::size_t members() const { return problem.members.size(); }

  /// Whether `row` is worse than `other` at `decision`, beyond the claim's tolerance and a tie.
  bool beats(std::size_t row, std::size_t other, std::span<const Term> decision,
             const CheckedLevel& level = {}) const;

  /// How much worse a mixture is than `row`. The claim's tolerance is spent once only, so a row
  /// that leans on a dropped one gets none.
  Margin margin(const Mixture& mixture, std::size_t row, const CheckedLevel& level) const;
  /// For each kept row: by how much it exceeds a value, with a tolerance of this share of its
  /// costs.
  std::vector<Margin> kept_above(double value, double share) const;

  const Problem& problem;
  const Table& table;
  const Certificate& certificate;
  Models& models;
  const RunControl& run;
  /// Turns the table's values into costs that are too small to overflow.
  double factor = 1;
  /// As in Query::typical_cost.
  double typical_cost = 0;
  /// By row.
  std::vector<bool> is_kept;
  /// Beside kept rows, a dropped row's cost counts as this factor times it, less the offset.
  double row_factor = 1;
  double row_offset = 0;
  /// By member, times `factor`.
  std::vector<CheckedLevel> levels;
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
Check check_point_form(const Witness& witness, std::size_t columns);

/// The first column that is out of range or named twice, or whose amount is not finite.
std::optional<std::size_t> bad_column(const Decision& decision, std::size_t columns);

/// Checks that the certificate's levels are as high as it says, and adds them to the claim.
Check take_levels(Claim& claim);
/// Whether a member's level is also no higher than that, which needs a proof of its optimum.
bool is_level_exact(const Claim& claim, std::size_t member, Patience patience);

/// Whether the margin is >= 0 at each decision of a member that meets the fixings.
class MarginCheck {
 public:
  /// The margin's constant is given with each question. `row` is the one that it is about.
  MarginCheck(const Claim& claim, Margin margin, std::size_t row);

  Answer holds(std::size_t member, double constant, Patience patience,
               std::span<const Fixing> fixings = {});

 private:
  Answer by_oracle(const FeasibleSet& set, double constant, std::span<const Fixing> fixings) const;
  Answer by_grid(const FeasibleSet& set, double constant, std::span<const Fixing> fixings);

  const Claim& claim_;
  Margin margin_;
  std::size_t row_;
  /// The slopes, with the tolerances added where x >= 0, and the tolerances of the other columns.
  std::vector<double> costs_;
  std::vector<double> allowed_if_signed_;
  /// It holds column by column.
  bool is_plain_ = true;
  /// The costs on a grid that suits this shortfall.
  std::vector<double> grid_;
  double grid_shortfall_ = -1;
};

/// One oracle call or tree for each mixture and member.
Check check_mixtures(const Claim& claim, const Drop& drop);

/// One oracle call for each case. Undecided where a split meets a member that is not fixable.
Check check_cases(const Claim& claim, const Drop& drop);

/// The rows that have no other reason: by their trees, by enumeration, or by one MIP each.
Check check_searched_rows(const Claim& claim, const Rows& rows, bool skips_enumeration = false);

Check check_witness(const Claim& claim, const Witness& witness);

/// For a valid claim: why it could not be shown that no fewer rows do. Nothing if it was.
std::optional<std::string> doubt_about_minimum(const Claim& claim);

/// Whether no kept row is at least another in every column, even with a tie.
bool is_antichain(const Claim& claim);
/// Whether each kept row beats each other one somewhere. With `found`, models are asked too, and
/// their points are added to it.
bool are_incomparable(const Claim& claim, std::vector<Witness>* found = nullptr);

/// No fewer rows include one of each group. It looks no further than `enough`, and not for long.
std::size_t least_hitting_size(std::vector<Rows> groups, std::size_t enough,
                               const Deadline& deadline);

/// A point with its weights brought to sum 1.
struct BlendedPoint {
  BlendedPoint(const Blend& blend, std::size_t columns);

  Decision amounts;
  /// The same blend of the amounts' sizes.
  Decision sizes;
};

}  // namespace suffice::internal
