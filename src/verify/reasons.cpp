#include <algorithm>
#include <cmath>
#include <list>
#include <utility>

#include "core/tolerance.hpp"
#include "verify/checker.hpp"

namespace suffice::internal {
namespace {

/// A mixture, ready to be compared with a row.
struct Weighing {
  Weighing(const Claim& checked, const Mixture& weights) : claim(checked), mixture(weights) {
    for (const Term& term : mixture) total += term.value;
    if (claim.certificate.within && total > 1) excess = std::exchange(total, 1) - 1;
    leans =
        std::ranges::any_of(mixture, [&](const Term& term) { return !claim.is_kept[term.index]; });
    if (leans) return;
    row_factor = claim.row_factor;
    row_offset = claim.row_offset;
  }

  /// How much worse it is in one column, and the costs involved there.
  template <class Number>
  std::pair<Number, double> compare(std::size_t row, std::size_t column) const {
    const double own = row_factor * claim.cost(row, column);
    Number difference = static_cast<Number>(excess) * own;
    double involved = std::abs(own);
    for (const auto& [other, weight] : mixture) {
      difference += weight / total * (static_cast<Number>(claim.cost(other, column)) - own);
      involved += std::min(1.0, weight / total) * std::abs(claim.cost(other, column));
    }
    return {difference, involved};
  }

  /// What is added to the comparison at every decision.
  double offset(const Level& level) const {
    // Without a level, an excess can only be rounding.
    if (!level.is_set()) return excess > 1e-12 ? -infinity : row_offset;
    return 1.25 * level.least_lead() - excess * (leans ? level.above(1e-9) : level.checked());
  }

  const Claim& claim;
  const Mixture& mixture;
  double total = 0;
  /// The weight that is set against the level.
  double excess = 0;
  /// On a row that is dropped.
  bool leans = false;
  double row_factor = 1;
  double row_offset = 0;
};

/// How much worse a mixture is than a row in each column, with the tolerance added where x >= 0.
class Surplus {
 public:
  Surplus(const Claim& claim, const Mixture& mixture, std::size_t row)
      : claim_(claim),
        weighing_(claim, mixture),
        row_(row),
        surplus_(claim.table.columns()),
        allowed_if_signed_(surplus_.size()) {
    for (std::size_t column = 0; column < surplus_.size(); ++column) {
      const auto [difference, involved] = weighing_.compare<double>(row, column);
      double& surplus = surplus_[column] = difference;
      if (claim.problem.all->can_be_negative(column)) {
        allowed_if_signed_[column] = tolerance::check * involved;
        if (std::abs(surplus) <= tolerance::drop / 2 * involved)
          surplus = allowed_if_signed_[column] = 0;
        is_plain_ = is_plain_ && surplus == 0;
      } else {
        surplus += tolerance::check * involved;
        is_plain_ = is_plain_ && surplus >= 0;
      }
    }
  }

  /// Whether it is >= 0 at every decision of the set.
  Answer covers(const FeasibleSet& set, std::span<const Fixing> fixings = {}) const {
    const Level& level = claim_.level_of(set);
    const double offset = weighing_.offset(level);
    if (offset == -infinity) return Answer::no;
    if (is_plain_ && offset >= 0) return Answer::yes;
    if (const auto model = claim_.models.find(&set); model != claim_.models.end()) {
      const Margin margin = claim_.margin(weighing_.mixture, row_, level);
      return model->second.has_margin({&margin, 1}, claim_.typical_cost, claim_.run);
    }
    const Optimum least =
        set.minimize({surplus_, claim_.run, fixings, -offset, claim_.typical_cost});
    if (!least.decision) return least.bound >= -offset ? Answer::yes : Answer::unknown;
    double allowed = offset;
    for (const auto& [column, amount] : *least.decision) {
      allowed += allowed_if_signed_[column] * std::abs(amount);
    }
    if (least.bound >= -allowed) return Answer::yes;
    return cost_of(*least.decision, surplus_) < -allowed ? Answer::no : Answer::unknown;
  }

 private:
  const Claim& claim_;
  Weighing weighing_;
  std::size_t row_;
  std::vector<double> surplus_;
  std::vector<double> allowed_if_signed_;
  /// It holds column by column, and needs no oracle.
  bool is_plain_ = true;
};

Answer is_empty(const Claim& claim, const FeasibleSet& set, std::span<const Fixing> fixings) {
  // Every member is known to hold a decision, unless time ran out.
  if (fixings.empty()) return claim.run.passed() ? Answer::unknown : Answer::no;
  const std::vector<double> no_costs(set.columns());
  const Optimum any = set.minimize({no_costs, claim.run, fixings});
  if (any.bound == infinity) return Answer::yes;
  return any.decision ? Answer::no : Answer::unknown;
}

/// Whether each case's mixture covers the row on that case's decisions.
Answer settles(const Claim& claim, const Cases& cases, std::size_t row, const FeasibleSet& set) {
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
    const Answer answer = mixture.empty() ? is_empty(claim, set, fixings)
                                          : Surplus(claim, mixture, row).covers(set, fixings);
    if (answer != Answer::yes) return answer;
  }
  return Answer::yes;
}

Answer holds_all(const Claim& claim, const FeasibleSet& set, const Blend& point) {
  for (const Share& share : point) {
    const std::optional<bool> held = set.contains(share.decision, claim.run);
    if (held != true) return held ? Answer::no : Answer::unknown;
  }
  return Answer::yes;
}

/// Yes as soon as `ask` says so for one item, and no if it says no for all. The item that said yes
/// moves to the front, since it is likely to serve the next question too.
template <class Item, class Ask>
Answer any_of(std::list<Item>& items, const Ask& ask) {
  Answer result = Answer::no;
  for (auto item = items.begin(); item != items.end(); ++item) {
    const Answer answer = ask(*item);
    if (answer == Answer::unknown) result = answer;
    if (answer != Answer::yes) continue;
    items.splice(items.begin(), items, item);
    return answer;
  }
  return result;
}

template <class IsCovered>
Check check_members(const Claim& claim, std::size_t row, const IsCovered& is_covered) {
  for (const Set::Member& member : claim.problem.members) {
    const Answer covered = claim.run.passed() ? Answer::unknown : is_covered(*member);
    if (covered == Answer::unknown) return undecided(claim, row);
    if (covered == Answer::no) {
      return Objection{row, "at some decision it is worse than the rows said to cover it"};
    }
  }
  return {};
}

}  // namespace

bool Claim::beats(std::size_t row, std::size_t other, std::span<const Term> decision,
                  const Level& level) const {
  double lead = -1.25 * level.least_lead();
  double involved = 0;
  for (const auto& [column, amount] : decision) {
    const double own = row_factor * cost(row, column);
    lead += amount * (own - cost(other, column));
    involved += std::abs(amount) * (std::abs(own) + std::abs(cost(other, column)));
  }
  return !(lead - row_offset <= tolerance::check * involved);
}

Margin Claim::margin(const Mixture& mixture, std::size_t row, const Level& level) const {
  const Weighing weighing(*this, mixture);
  Margin result{.constant = weighing.offset(level)};
  for (std::size_t column = 0; column < table.columns(); ++column) {
    const auto [difference, involved] = weighing.compare<Quad>(row, column);
    result.slopes.push_back(difference);
    result.tolerances.push_back(tolerance::check * involved);
  }
  return result;
}

Objection undecided(const Claim& claim, std::size_t row) {
  const Status status = claim.run.status();
  if (status == Status::complete) return {row, "the feasible set cannot settle it", true};
  return {row, status == Status::time_limit ? "time ran out" : "the check was interrupted", true};
}

Check check_mixtures(const Claim& claim, const Drop& drop) {
  std::list<Surplus> surpluses;
  for (const Mixture& mixture : drop.mixtures) surpluses.emplace_back(claim, mixture, drop.row);
  return check_members(claim, drop.row, [&](const FeasibleSet& member) {
    return any_of(surpluses, [&](const Surplus& surplus) { return surplus.covers(member); });
  });
}

Check check_cases(const Claim& claim, const Drop& drop) {
  std::list<Cases> distinctions(drop.cases.begin(), drop.cases.end());
  return check_members(claim, drop.row, [&](const FeasibleSet& member) {
    return any_of(distinctions,
                  [&](const Cases& cases) { return settles(claim, cases, drop.row, member); });
  });
}

Check check_witness(const Claim& claim, const Witness& witness) {
  if (claim.run.passed()) return undecided(claim, witness.row);
  std::vector<double> amounts(claim.table.columns());
  for (const auto& [decision, weight] : witness.point) {
    for (const auto& [column, amount] : decision) amounts[column] += weight * amount;
  }
  Decision point;
  for (std::size_t column = 0; column < amounts.size(); ++column) {
    if (amounts[column] != 0) point.push_back({column, amounts[column]});
  }
  for (const std::size_t other : claim.certificate.kept) {
    if (!claim.beats(other, witness.row, point)) continue;
    return Objection{witness.row, "its reason to stay is false: row " +
                                      std::to_string(claim.table.number_of(other)) +
                                      " is worse at its witness"};
  }
  // Sufficiency does not rest on a witness, so a set that cannot tell its members is no obstacle.
  std::list<Set::Member> members(claim.problem.members.begin(), claim.problem.members.end());
  const Answer feasible = any_of(
      members, [&](const Set::Member& member) { return holds_all(claim, *member, witness.point); });
  if (feasible == Answer::no) {
    return Objection{witness.row, "its reason to stay is false: its witness is not in the set"};
  }
  if (feasible == Answer::unknown && claim.run.passed()) return undecided(claim, witness.row);
  return {};
}

}  // namespace suffice::internal
