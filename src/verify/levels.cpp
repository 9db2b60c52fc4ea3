#include <algorithm>

#include "core/text.hpp"
#include "core/tolerance.hpp"
#include "sets/solutions.hpp"
#include "verify/checker.hpp"

namespace suffice::internal {
namespace {

Answer has_floor_by_enumeration(const Claim& claim, const FeasibleSet& set,
                                std::vector<Margin> margins) {
  Answer answer = Answer::yes;
  std::size_t visited = 0;
  set.enumerate([&](std::span<const Term> decision) {
    const auto met = std::ranges::find_if(margins, [&](const Margin& margin) {
      double value = margin.constant;
      for (const auto& [column, amount] : decision)
        value += margin.slopes[column] * amount + margin.tolerances[column] * std::abs(amount);
      return value >= 0;
    });
    if (met == margins.end()) answer = Answer::no;
    if (met != margins.end()) std::iter_swap(margins.begin(), met);
    if (answer == Answer::yes && ++visited % 256 == 0 && claim.run.passed())
      answer = Answer::unknown;
    return answer == Answer::yes;
  });
  return answer;
}

/// Whether every decision costs at least `floor` under some kept row, but for a tie.
Answer has_floor(const Claim& claim, std::size_t member, double floor, Patience patience) {
  const FeasibleSet& set = claim.set(member);
  const std::vector<Margin> margins = claim.kept_above(floor, tolerance::check);
  if (!std::isfinite(floor)) return Answer::unknown;
  for (const Margin& margin : margins) {
    MarginCheck alone(claim, margin, ProofRecord::optimum);
    if (alone.holds(member, -floor, Patience::none) == Answer::yes) return Answer::yes;
  }
  const double decisions = set.traits().decisions.value_or(infinity);
  if (decisions > 2e6 && claim.models.checker(member) != nullptr)
    return claim.models.has_margin(member, ProofRecord::optimum, {margins, claim.typical_cost},
                                   patience);
  return decisions < infinity ? has_floor_by_enumeration(claim, set, margins) : Answer::unknown;
}

double worst_at(const Claim& claim, const Decision& decision) {
  return claim.factor * worst_case_of(claim.table, decision, claim.problem.maximize).value;
}

double level_for(const Claim& claim, double optimum) {
  const Certificate& certificate = claim.certificate;
  return optimum + *certificate.within * std::abs(certificate.absolute ? claim.factor : optimum);
}

/// By how much `level_for` can magnify an error in the optimum.
double magnification(const Claim& claim) {
  return claim.certificate.absolute ? 1 : 1 + *claim.certificate.within;
}

/// One of each column, at an ordinary cost.
double ordinary_size(const Claim& claim) {
  return claim.typical_cost * static_cast<double>(claim.table.columns());
}

/// The costs at the level's decision count only as far as they are ordinary, or the optimum is
/// known to be of their size. A costly decision would otherwise make any lead a tie.
double tie_under(const Claim& claim, std::size_t member, const Level& level) {
  double size = std::min(level.size, ordinary_size(claim));
  const double best = worst_at(claim, level.best);
  const double wanted = std::min(level.size, 4 * std::abs(best));
  if (wanted > size &&
      (best < 0 || has_floor(claim, member, wanted / 8, Patience::moderate) == Answer::yes))
    size = wanted;
  return 1.25 * Level{.size = size}.least_lead();
}

Answer is_in_set(const Claim& claim, std::size_t member, const Decision& decision) {
  const Answer answer = claim.models.holds(member, decision);
  if (answer != Answer::unknown || as_model(claim.set(member)) == nullptr) return answer;
  const std::size_t row = worst_case_of(claim.table, decision, claim.problem.maximize).row;
  if (claim.models.exact_decision(member, decision, row, decision_miss)) return Answer::yes;
  // The set allows a small miss, which a large cost would turn into a much lower level.
  return claim.set(member).contains(decision, claim.run) == false ? Answer::no : Answer::unknown;
}

/// The decision bounds the optimum from above. That is enough, unless a lower optimum could have a
/// higher level.
Answer is_high_enough(const Claim& claim, std::size_t member, const CheckedLevel& level) {
  if (const Answer answer = is_in_set(claim, member, level.best); answer != Answer::yes)
    return answer;
  const double share = *claim.certificate.within;
  const double wanted = level_for(claim, worst_at(claim, level.best));
  const double room = magnification(claim) * 1e-13 * level.size + 1e-15 * std::abs(wanted);
  if (!std::isfinite(room) || !(level.value + room >= wanted)) return Answer::no;
  if (claim.certificate.absolute || share <= 1) return Answer::yes;
  return has_floor(claim, member, level.value / (1 - share), claim.models.patience());
}

}  // namespace

Check take_levels(Claim& claim) {
  const std::vector<ServedLevel>& levels = claim.certificate.levels;
  if (!claim.certificate.within) return {};
  if (levels.size() != claim.members()) {
    return Objection{std::nullopt, "it has " + count_of(levels.size(), "level") +
                                       ", but the set has " + count_of(claim.members(), "member")};
  }
  for (std::size_t member = 0; member < levels.size(); ++member) {
    const auto& [value, decision] = levels[member];
    const std::string name = levels.size() == 1 ? "its level" : "level " + grouped(member + 1);
    if (claim.factor * value == infinity) continue;
    if (std::isnan(value) || bad_column(decision, claim.table.columns()))
      return Objection{std::nullopt, name + " or its decision is malformed"};
    const double size = worst_case_of(claim.table, decision, claim.problem.maximize).involved;
    CheckedLevel level{{claim.factor * value, std::abs(claim.factor) * size, decision}};
    const Answer answer = is_high_enough(claim, member, level);
    if (answer == Answer::no)
      return Objection{std::nullopt, name + " does not follow from a decision of the set"};
    if (answer == Answer::unknown)
      return Objection{std::nullopt, name + " could not be checked", true};
    // What is served must reach the true level, whatever room the recorded one was given.
    level.value =
        std::max(level.value, level_for(claim, worst_at(claim, decision)) - 0.5e-13 * level.size);
    level.tie = tie_under(claim, member, level);
    claim.levels[member] = level;
  }
  return {};
}

bool is_level_exact(const Claim& claim, std::size_t member, Patience patience) {
  const CheckedLevel& level = claim.levels[member];
  if (!level.is_set()) return false;
  const double best = worst_at(claim, level.best);
  const double room = 1e-12 * (magnification(claim) * level.size + std::abs(level.value));
  // Costs that cancel would leave the level itself uncertain by more than a tie.
  if (level.size > 40 * std::max(ordinary_size(claim), std::abs(best))) return false;
  return level.value <= level_for(claim, best) + room &&
         has_floor(claim, member, best, patience) == Answer::yes;
}

}  // namespace suffice::internal
