// At each point of the range, a sufficient set must hold one of the rows that serve it: those that
// are worst there, or within the tolerance of that, or above the level. So it hits all these
// groups.

#include <algorithm>

#include "core/text.hpp"
#include "verify/checker.hpp"

namespace suffice::internal {
namespace {

/// A row this close to serving a point counts as doing so. It is far above rounding, and below the
/// ties of a reduction.
constexpr double near_tie = 0.25e-10;

struct PlacedPoint {
  std::size_t member = 0;
  Blend blend;
};

/// In the member with the highest level, where the fewest rows serve it. Nothing if it is in none.
std::optional<PlacedPoint> placed(const Claim& claim, const Witness& witness, bool may_ask) {
  std::optional<PlacedPoint> best;
  for (std::size_t member = 0; member < claim.members(); ++member) {
    if (best && claim.levels[member].value <= claim.levels[best->member].value) continue;
    const bool takes_blends =
        claim.problem.criterion != Criterion::exact || claim.set(member).traits().convex;
    if (witness.point.size() > 1 && !takes_blends) continue;
    Blend blend;
    for (const auto& [decision, weight] : witness.point) {
      const std::optional<Decision> own = claim.models.exact_decision(
          member, decision, may_ask ? std::optional(witness.row) : std::nullopt);
      if (!own) break;
      blend.push_back({*own, weight});
    }
    if (blend.size() == witness.point.size()) best = {member, std::move(blend)};
  }
  return best;
}

Rows rows_that_serve(const Claim& claim, const BlendedPoint& point, const CheckedLevel& level,
                     std::span<const double> largest) {
  std::vector<double> costs(claim.table.rows());
  Decision scaled = point.amounts;
  for (Term& term : scaled) term.value *= claim.factor;
  for (std::size_t row = 0; row < costs.size(); ++row)
    costs[row] = cost_of(scaled, claim.table.row(row));
  const auto involved = [&](std::size_t row) {
    double sum = 0;
    for (const auto& [column, size] : point.sizes) sum += size * std::abs(claim.cost(row, column));
    return sum;
  };
  const auto worst = static_cast<std::size_t>(std::ranges::max_element(costs) - costs.begin());
  const double needed = claim.row_factor * (costs[worst] - near_tie * involved(worst)) -
                        claim.row_offset - least_sound_sum;
  // A point may lie on the level, which is itself known only up to a tie.
  const double ceiling = level.is_set() ? level.above(2e-11) : infinity;
  const double most_involved = cost_of(point.sizes, largest);
  const double rounding = 0x1p-53 * static_cast<double>(point.sizes.size() + 8);
  const auto is_sound = [](const Term& term) { return std::isnormal(term.value); };
  if (!std::isfinite(most_involved) || !std::ranges::all_of(point.amounts, is_sound) ||
      !std::ranges::all_of(scaled, is_sound))
    return row_numbers(0, costs.size());
  Rows group;
  for (std::size_t row = 0; row < costs.size(); ++row) {
    if (costs[row] + near_tie * most_involved < std::min(needed, ceiling)) continue;
    const double size = involved(row);
    if (costs[row] + near_tie * size >= needed || costs[row] + rounding * size > ceiling)
      group.push_back(row);
  }
  return group;
}

std::optional<std::string> doubt_from_points(const Claim& claim) {
  const Certificate& certificate = claim.certificate;
  std::vector<const Witness*> points;
  points.reserve(certificate.witnesses.size());
  for (const Witness& witness : certificate.witnesses) points.push_back(&witness);
  for (std::size_t at = 0; certificate.record && at < certificate.record->points.size(); ++at) {
    const Witness& point = certificate.record->points[at];
    if (!check_point_form(point, claim.table.columns())) points.push_back(&point);
  }
  if (points.size() < certificate.kept.size()) return "the certificate has too few witnesses";

  std::vector<double> largest(claim.table.columns());
  for (std::size_t row = 0; row < claim.table.rows(); ++row) {
    for (std::size_t column = 0; column < largest.size(); ++column)
      largest[column] = std::max(largest[column], std::abs(claim.cost(row, column)));
  }
  std::vector<Rows> groups(points.size());
  std::vector<std::size_t> members(points.size());
  const auto steps = static_cast<double>(claim.table.rows() * largest.size());
  claim.run.for_each(points.size(), steps, [&](std::size_t at, std::size_t) {
    if (claim.run.passed()) return;
    std::optional<PlacedPoint> point = placed(claim, *points[at], false);
    if (!point && at < certificate.witnesses.size()) point = placed(claim, *points[at], true);
    if (!point) return;
    members[at] = point->member;
    groups[at] = rows_that_serve(claim, {point->blend, largest.size()}, claim.levels[point->member],
                                 largest);
  });
  std::set<std::size_t> used;
  for (std::size_t at = 0; at < groups.size(); ++at) {
    if (!groups[at].empty()) used.insert(members[at]);
  }
  const bool has_all = std::erase(groups, Rows()) == 0;
  const std::size_t needed =
      least_hitting_size(std::move(groups), certificate.kept.size(), claim.run);
  if (needed < certificate.kept.size()) {
    return std::string(has_all ? "" : "some witnesses are not certainly in the set, and ") +
           "its witnesses show only that " + count_of(std::max<std::size_t>(needed, 1), "row") +
           (needed > 1 ? " are" : " is") + " needed";
  }
  const auto is_exact = [&](std::size_t member) {
    return is_level_exact(claim, member, Patience::none);
  };
  if (certificate.within && !std::ranges::all_of(used, is_exact))
    return "the certificate does not prove the optimum, so the level may be higher than it need be";
  return std::nullopt;
}

}  // namespace

std::optional<std::string> doubt_about_minimum(const Claim& claim) {
  if (claim.certificate.kept.size() == 1) return std::nullopt;
  std::optional<std::string> doubt;
  const Criterion criterion = claim.problem.criterion;
  if (criterion != Criterion::pareto && criterion != Criterion::pairwise) {
    doubt = doubt_from_points(claim);
  } else if (!(criterion == Criterion::pareto ? is_antichain(claim) : are_incomparable(claim))) {
    doubt = "it could not be shown that no kept row covers another, or ties with it";
  }
  if (!doubt || claim.run.status() == Status::complete) return doubt;
  return undecided(claim, 0).reason;
}

}  // namespace suffice::internal
