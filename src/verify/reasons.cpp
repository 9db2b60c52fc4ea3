#include <algorithm>
#include <cmath>
#include <list>
#include <utility>

#include "core/tolerance.hpp"
#include "sets/solutions.hpp"
#include "verify/checker.hpp"

namespace suffice::internal {
namespace {

/// A mixture, ready to be compared with a row. With weights w and an excess e < sum w, it says
///
///   sum_k w_k (c_k - row) . x + e (row . x - level) >= 0.
struct Weighing {
  Weighing(const Claim& checked, const Mixture& weights)
      : claim(checked),
        mixture(weights),
        rounding(0x1p-53 * static_cast<double>(weights.size() + 4)) {
    for (const Term& term : mixture) total += term.value;
    if (claim.certificate.within && total > 1)
      excess = std::max(0.0, std::exchange(total, 1) * (1 - rounding) - 1);
    leans =
        std::ranges::any_of(mixture, [&](const Term& term) { return !claim.is_kept[term.index]; });
    if (leans) return;
    row_factor = claim.row_factor;
    row_offset = claim.row_offset;
  }

  /// Without its constant. The tolerances are less the slopes' rounding.
  Margin against(std::size_t row) const {
    const std::size_t columns = claim.table.columns();
    Margin margin{std::vector<double>(columns), std::vector<double>(columns)};
    for (std::size_t column = 0; column < columns; ++column) {
      const double own = row_factor * claim.cost(row, column);
      margin.slopes[column] = excess * own;
      margin.tolerances[column] = (tolerance::check - rounding * excess) * std::abs(own);
    }
    for (const auto& [other, given] : mixture) {
      const double weight = given / total;
      const double share = tolerance::check * std::min(1.0, weight);
      for (std::size_t column = 0; column < columns; ++column) {
        const double cost = claim.cost(other, column);
        const double term = weight * (cost - row_factor * claim.cost(row, column));
        margin.slopes[column] += term;
        margin.tolerances[column] += share * std::abs(cost) - rounding * std::abs(term);
      }
    }
    return margin;
  }

  /// What is added to the comparison at every decision.
  double offset(const CheckedLevel& level) const {
    // Without a level, an excess can only be rounding.
    if (!level.is_set()) return excess > 1e-12 ? -infinity : row_offset;
    const double owed = excess * (leans ? level.above(1e-9) : level.checked());
    return level.tie - owed - 0x1p-52 * std::abs(owed);
  }

  const Claim& claim;
  const Mixture& mixture;
  double rounding;
  double total = 0;
  /// The weight that is set against the level.
  double excess = 0;
  /// On a row that is dropped.
  bool leans = false;
  double row_factor = 1;
  double row_offset = 0;
};

/// Whether a mixture is at least as bad as a row.
class Cover {
 public:
  Cover(const Claim& claim, const Mixture& mixture, std::size_t row)
      : weighing_(claim, mixture), check_(claim, weighing_.against(row), row), row_(row) {}

  Answer holds(std::size_t member, Patience patience, std::span<const Fixing> fixings = {}) {
    const Claim& claim = weighing_.claim;
    const Answer answer =
        check_.holds(member, weighing_.offset(claim.levels[member]), patience, fixings);
    if (answer == Answer::yes || weighing_.excess < 100 || !claim.levels[member].is_set())
      return answer;
    // So much weight on the level can drown the row in rounding, and less of it often does too.
    Mixture lighter = weighing_.mixture;
    for (Term& term : lighter) term.value /= 30;
    const bool is_shown =
        Cover(claim, lighter, row_).holds(member, Patience::none, fixings) == Answer::yes;
    return is_shown ? Answer::yes : Answer::unknown;
  }

 private:
  Weighing weighing_;
  MarginCheck check_;
  std::size_t row_;
};

Answer is_empty(const Claim& claim, const FeasibleSet& set, std::span<const Fixing> fixings) {
  // No member is empty, or else no reason is needed for it.
  if (fixings.empty()) return claim.run.passed() ? Answer::unknown : Answer::no;
  const std::vector<double> no_costs(set.columns());
  const Optimum any = set.minimize({no_costs, claim.run, fixings});
  if (any.bound == infinity) return Answer::yes;
  return any.decision ? Answer::no : Answer::unknown;
}

/// Whether each case's mixture covers the row on that case's decisions.
Answer settles(const Claim& claim, const Cases& cases, std::size_t row, std::size_t member,
               Patience patience) {
  const FeasibleSet& set = claim.set(member);
  if (cases.size() > 1 && !set.traits().fixable) return Answer::unknown;
  std::vector<std::vector<Fixing>> unsettled{
      std::vector<Fixing>(cases.size() > 1 ? set.columns() : 0)};
  for (const auto& [split, mixture] : cases) {
    if (claim.run.passed()) return Answer::unknown;
    std::vector<Fixing> fixings = std::move(unsettled.back());
    unsettled.pop_back();
    if (split) {
      // Fixing a column anew only adds decisions to a case, so none can be lost.
      for (const bool is_one : {split->value != 1, split->value == 1}) {
        fixings[split->index] = is_one ? Fixing::one : Fixing::zero;
        unsettled.push_back(fixings);
      }
      continue;
    }
    const Answer answer = mixture.empty()
                              ? is_empty(claim, set, fixings)
                              : Cover(claim, mixture, row).holds(member, patience, fixings);
    if (answer != Answer::yes) return answer;
  }
  return Answer::yes;
}

/// Yes as soon as `ask(item, patience)` says so for one item, and no if it says no for all. The
/// solver is asked only once no item does without it. The item that said yes moves to the front,
/// since it is likely to serve the next question too.
template <class Item, class Ask>
Answer any_of(std::list<Item>& items, Patience most, const Ask& ask) {
  Answer result = Answer::unknown;
  for (const Patience patience : {Patience::none, most}) {
    if (result == Answer::no) break;
    result = Answer::no;
    for (auto item = items.begin(); item != items.end(); ++item) {
      const Answer answer = ask(*item, patience);
      if (answer == Answer::unknown) result = answer;
      if (answer != Answer::yes) continue;
      items.splice(items.begin(), items, item);
      return answer;
    }
  }
  return result;
}

template <class Item, class Covers>
Check check_members(const Claim& claim, std::size_t row, std::list<Item>& items,
                    const Covers& covers) {
  for (std::size_t member = 0; member < claim.members(); ++member) {
    const Answer covered =
        claim.run.passed()
            ? Answer::unknown
            : any_of(items, claim.models.patience(),
                     [&](Item& item, Patience patience) { return covers(item, member, patience); });
    if (covered == Answer::unknown) return undecided(claim, row);
    if (covered == Answer::no) {
      return Objection{row, "at some decision it is worse than the rows said to cover it"};
    }
  }
  return {};
}

Answer holds_all(const Claim& claim, std::size_t member, const Witness& witness,
                 Patience patience) {
  for (const Share& share : witness.point) {
    const Answer answer = claim.models.holds(member, share.decision);
    if (answer == Answer::yes) continue;
    if (patience == Patience::none || as_model(claim.set(member)) == nullptr) return answer;
    claim.models.note_asked(witness.row);
    const std::optional<bool> held = claim.set(member).contains(share.decision, claim.run);
    if (held != true) return held ? Answer::no : Answer::unknown;
  }
  return Answer::yes;
}

}  // namespace

Margin Claim::margin(const Mixture& mixture, std::size_t row, const CheckedLevel& level) const {
  const Weighing weighing(*this, mixture);
  Margin result = weighing.against(row);
  result.constant = weighing.offset(level);
  return result;
}

Check check_mixtures(const Claim& claim, const Drop& drop) {
  std::list<Cover> covers;
  for (const Mixture& mixture : drop.mixtures) covers.emplace_back(claim, mixture, drop.row);
  return check_members(claim, drop.row, covers,
                       [](Cover& cover, std::size_t member, Patience patience) {
                         return cover.holds(member, patience);
                       });
}

Check check_cases(const Claim& claim, const Drop& drop) {
  std::list<const Cases*> distinctions;
  for (const Cases& cases : drop.cases) distinctions.push_back(&cases);
  return check_members(claim, drop.row, distinctions,
                       [&](const Cases* cases, std::size_t member, Patience patience) {
                         return settles(claim, *cases, drop.row, member, patience);
                       });
}

Check check_witness(const Claim& claim, const Witness& witness) {
  if (claim.run.passed()) return undecided(claim, witness.row);
  const BlendedPoint point(witness.point, claim.table.columns());
  for (const std::size_t other : claim.certificate.kept) {
    if (!claim.beats(other, witness.row, point.amounts)) continue;
    return Objection{witness.row, "its reason to stay is false: row " +
                                      std::to_string(claim.table.number_of(other)) +
                                      " is worse at its witness"};
  }
  // Sufficiency does not rest on a witness, so a set that cannot tell its members is no obstacle.
  const Rows numbers = row_numbers(0, claim.members());
  std::list<std::size_t> members(numbers.begin(), numbers.end());
  const Answer feasible =
      any_of(members, Patience::full, [&](std::size_t member, Patience patience) {
        return holds_all(claim, member, witness, patience);
      });
  if (feasible == Answer::no) {
    return Objection{witness.row, "its reason to stay is false: its witness is not in the set"};
  }
  if (feasible == Answer::unknown && claim.run.passed()) return undecided(claim, witness.row);
  return {};
}

}  // namespace suffice::internal
