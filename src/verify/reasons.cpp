#include <algorithm>
#include <cmath>

#include "core/tolerance.hpp"
#include "verify/checker.hpp"

namespace suffice {
namespace {

enum class Answer { yes, no, unknown };

/// Whether the mixture is at least as bad as the row at every decision of the set.
Answer covers(const Claim& claim, const Mixture& mixture, std::size_t row, const FeasibleSet& set) {
  double total = 0;
  for (const Term& term : mixture) total += term.value;
  std::vector<double> surplus(set.columns());
  std::vector<double> allowed_if_signed(set.columns());
  bool plainly_covered = true;
  for (std::size_t column = 0; column < surplus.size(); ++column) {
    const double own = claim.cost(row, column);
    double involved = std::abs(own);
    for (const auto& [other, weight] : mixture) {
      surplus[column] += weight / total * (claim.cost(other, column) - own);
      involved += weight / total * std::abs(claim.cost(other, column));
    }
    if (set.can_be_negative(column)) {
      allowed_if_signed[column] = tolerance::check * involved;
      if (std::abs(surplus[column]) <= tolerance::drop / 2 * involved) surplus[column] = 0;
    } else {
      surplus[column] += tolerance::check * involved;
    }
    plainly_covered = plainly_covered && surplus[column] >= 0 && !set.can_be_negative(column);
  }
  if (plainly_covered) return Answer::yes;
  const Optimum least = set.minimize({surplus, claim.run});
  if (!least.decision) return least.bound >= 0 ? Answer::yes : Answer::unknown;
  double allowed = 0;
  for (const auto& [column, amount] : *least.decision) {
    allowed += allowed_if_signed[column] * std::abs(amount);
  }
  if (least.bound >= -allowed) return Answer::yes;
  return cost_of(*least.decision, surplus) < -allowed ? Answer::no : Answer::unknown;
}

Answer holds_all(const Claim& claim, const FeasibleSet& set, const Blend& point) {
  for (const Share& share : point) {
    const std::optional<bool> held = set.contains(share.decision, claim.run);
    if (held != true) return held ? Answer::no : Answer::unknown;
  }
  return Answer::yes;
}

/// Yes as soon as `ask` says so for one item, and no if it says no for all.
template <class Items, class Ask>
Answer any_of(const Items& items, const Ask& ask) {
  Answer result = Answer::no;
  for (const auto& item : items) {
    const Answer answer = ask(item);
    if (answer == Answer::yes) return answer;
    if (answer == Answer::unknown) result = answer;
  }
  return result;
}

}  // namespace

bool Claim::beats(std::size_t row, std::size_t other, std::span<const Term> decision) const {
  double lead = 0;
  double involved = 0;
  for (const auto& [column, amount] : decision) {
    lead += amount * (cost(row, column) - cost(other, column));
    involved += std::abs(amount) * (std::abs(cost(row, column)) + std::abs(cost(other, column)));
  }
  return !(lead <= tolerance::check * involved);
}

Objection undecided(const Claim& claim, std::size_t row) {
  const Status status = claim.run.status();
  if (status == Status::complete) return {row, "the feasible set cannot settle it", true};
  return {row, status == Status::time_limit ? "time ran out" : "the check was interrupted", true};
}

Check check_mixtures(const Claim& claim, const Drop& drop) {
  for (const Set::Member& member : claim.range.members) {
    if (claim.run.passed()) return undecided(claim, drop.row);
    const Answer covered = any_of(drop.mixtures, [&](const Mixture& mixture) {
      return covers(claim, mixture, drop.row, *member);
    });
    if (covered == Answer::unknown) return undecided(claim, drop.row);
    if (covered == Answer::no) {
      return Objection{drop.row, "at some decision it is worse than the rows said to cover it"};
    }
  }
  return {};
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
    return Objection{witness.row, "its reason to stay is false: row " + std::to_string(other) +
                                      " is worse at its witness"};
  }
  // Sufficiency does not rest on a witness, so a set that cannot tell its members is no obstacle.
  const Answer feasible = any_of(claim.range.members, [&](const Set::Member& member) {
    return holds_all(claim, *member, witness.point);
  });
  if (feasible == Answer::no) {
    return Objection{witness.row, "its reason to stay is false: its witness is not in the set"};
  }
  if (feasible == Answer::unknown && claim.run.passed()) return undecided(claim, witness.row);
  return {};
}

}  // namespace suffice
