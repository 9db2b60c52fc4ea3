#include <algorithm>

#include "core/text.hpp"
#include "core/tolerance.hpp"
#include "sets/solutions.hpp"
#include "verify/checker.hpp"

namespace suffice::internal {
namespace {

/// Whether every decision costs at least `floor` under some kept row.
Answer has_floor(const Claim& claim, const FeasibleSet& set, double floor) {
  std::vector<Margin> margins;
  bool is_plain = floor <= 0 && is_nonnegative(set);
  for (const std::size_t row : claim.certificate.kept) {
    Margin& margin = margins.emplace_back(Margin{.constant = -floor});
    for (std::size_t column = 0; column < set.columns(); ++column) {
      margin.slopes.push_back(claim.cost(row, column));
      margin.tolerances.push_back(tolerance::check * std::abs(claim.cost(row, column)));
      is_plain = is_plain && claim.cost(row, column) >= 0;
    }
  }
  if (is_plain) return Answer::yes;
  const bool is_short_list = set.traits().decisions.value_or(infinity) <= 1e5;
  if (auto region = is_short_list ? nullptr : region_of(set))
    return ModelChecker(std::move(region)).has_margin(margins, claim.typical_cost, claim.run);
  if (!set.traits().decisions) return Answer::unknown;
  Answer answer = Answer::yes;
  set.enumerate([&](std::span<const Term> decision) {
    const auto is_met = [&](const Margin& margin) {
      Quad value = margin.constant;
      for (const auto& [column, amount] : decision)
        value += margin.slopes[column] * amount + margin.tolerances[column] * std::abs(amount);
      return value >= 0;
    };
    if (std::ranges::none_of(margins, is_met)) answer = Answer::no;
    if (answer == Answer::yes && claim.run.passed()) answer = Answer::unknown;
    return answer == Answer::yes;
  });
  return answer;
}

/// The decision bounds the optimum from above. That is enough, unless a lower optimum could have a
/// higher level.
Answer is_high_enough(const Claim& claim, const FeasibleSet& set, const Level& level) {
  const std::optional<bool> is_held = set.contains(level.best, claim.run);
  if (is_held != true) return is_held ? Answer::no : Answer::unknown;
  const double share = *claim.certificate.within;
  const bool absolute = claim.certificate.absolute;
  const double worst =
      claim.factor * worst_case_of(claim.table, level.best, claim.problem.maximize).value;
  const double wanted = worst + share * std::abs(absolute ? claim.factor : worst);
  if (!(level.value + (1 + share) * 1e-13 * level.size + 1e-15 * std::abs(wanted) >= wanted))
    return Answer::no;
  return absolute || share <= 1 ? Answer::yes : has_floor(claim, set, level.value / (1 - share));
}

}  // namespace

Check take_levels(Claim& claim) {
  const std::vector<ServedLevel>& levels = claim.certificate.levels;
  const std::vector<Set::Member>& members = claim.problem.members;
  if (!claim.certificate.within) return {};
  if (levels.size() != members.size()) {
    return Objection{std::nullopt, "it has " + count_of(levels.size(), "level") +
                                       ", but the set has " + count_of(members.size(), "member")};
  }
  for (std::size_t at = 0; at < members.size(); ++at) {
    const auto& [value, decision] = levels[at];
    const std::string name = levels.size() == 1 ? "its level" : "level " + grouped(at + 1);
    if (claim.factor * value == infinity) continue;
    if (std::isnan(value) || bad_column(decision, claim.table.columns()))
      return Objection{std::nullopt, name + " or its decision is malformed"};
    const double size = worst_case_of(claim.table, decision, claim.problem.maximize).involved;
    const Level level{claim.factor * value, std::abs(claim.factor) * size, decision};
    const Answer answer = is_high_enough(claim, *members[at], level);
    if (answer == Answer::no)
      return Objection{std::nullopt, name + " does not follow from a decision of the set"};
    if (answer == Answer::unknown)
      return Objection{std::nullopt, name + " could not be checked", true};
    // A set that is in the family twice must meet the higher level.
    Level& known = claim.levels.try_emplace(members[at].get(), level).first->second;
    if (level.value > known.value) known = level;
  }
  for (std::size_t at = 0; at < members.size(); ++at) {
    if (claim.factor * levels[at].level == infinity) claim.levels.erase(members[at].get());
  }
  return {};
}

}  // namespace suffice::internal
