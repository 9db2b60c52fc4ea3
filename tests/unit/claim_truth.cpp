#include "claim_truth.hpp"

#include <bit>

#include "core/indices.hpp"

namespace suffice::testing {
namespace {

/// As a cost. A higher level serves more decisions.
double level_of(const Certificate& claim, double optimum, int leniency) {
  const double level = optimum + *claim.within * (claim.absolute ? 1 : std::abs(optimum));
  return level - leniency * 1e-7 * (1 + std::abs(level));
}

/// Whether `own` exceeds all of `shown` at a blend of their columns at which none exceeds the
/// level.
bool leads_at_a_blend(const std::vector<double>& own, const Matrix& shown, double level) {
  // The variables are the weights, and the worst case that is shown as a difference of two.
  const auto form = [](const std::vector<double>& costs, int worst, const Rational& constant) {
    std::vector<Rational> entries;
    entries.reserve(costs.size() + 3);
    for (const double cost : costs) entries.emplace_back(-cost);
    entries.insert(entries.end(), {worst, -worst, constant});
    return entries;
  };
  std::vector conditions{form(std::vector<double>(own.size(), 1), 0, 1),
                         form(std::vector<double>(own.size(), -1), 0, -1)};
  for (const std::vector<double>& costs : shown) conditions.push_back(form(costs, 1, 0));
  if (level < infinity) conditions.push_back(form(std::vector<double>(own.size()), -1, level));
  const std::optional<ExactVertex> least = exact_minimum(conditions, form(own, 1, 0));
  return least && least->value < 0;
}

bool leads(const std::vector<double>& own, const Matrix& shown, Criterion criterion, double level) {
  const auto covers = [&](const std::vector<double>& other) {
    return std::ranges::equal(own, other, std::less_equal{});
  };
  if (std::ranges::any_of(shown, covers)) return false;
  if (criterion == Criterion::pareto || criterion == Criterion::pairwise) return true;
  const std::vector<double> worst = worst_cases(shown, false);
  for (std::size_t at = 0; at < own.size(); ++at) {
    if (worst[at] <= level && own[at] > worst[at]) return true;
  }
  return criterion != Criterion::exact && leads_at_a_blend(own, shown, level);
}

/// The costs by row and decision, for each range on which the criterion is judged apart.
std::vector<Matrix> costs_by_range(const Certificate& claim, Matrix rows,
                                   const std::vector<Matrix>& members) {
  for (std::vector<double>& row : rows) {
    for (double& cost : row) cost *= claim.maximize ? -1 : 1;
  }
  if (claim.criterion == Criterion::pareto || claim.criterion == Criterion::convex) return {rows};
  std::vector<Matrix> ranges;
  Matrix all;
  for (const Matrix& member : members) {
    ranges.push_back(values_at(rows, member));
    all.insert(all.end(), member.begin(), member.end());
  }
  return claim.criterion == Criterion::pairwise ? std::vector<Matrix>{values_at(rows, all)}
                                                : ranges;
}

/// The least that the kept rows must show for this cost.
double owed_for(const Certificate& claim, double cost) {
  if (claim.absolute) return cost - claim.tolerance;
  return std::max(-1e100,
                  claim.maximize ? cost * (1 + claim.tolerance) : cost / (1 + claim.tolerance));
}

}  // namespace

bool ClaimTruth::remembered(const Certificate& claim, const Rows& kept, int leniency) const {
  const auto [entry, is_new] =
      known_.try_emplace({claim.criterion, claim.tolerance, claim.within, kept, leniency});
  if (is_new) entry->second = suffice(claim, kept, leniency);
  return entry->second;
}

bool ClaimTruth::is_valid(const Certificate& claim) const {
  return remembered(claim, claim.kept, 1);
}

bool ClaimTruth::is_minimum(const Certificate& claim) const {
  for (unsigned bits = 1; bits < 1U << rows_.size(); ++bits) {
    if (std::popcount(bits) + 1 == std::ssize(claim.kept) && remembered(claim, rows_in(bits), -1))
      return false;
  }
  return true;
}

bool ListedTruth::suffice(const Certificate& claim, const Rows& kept, int leniency) const {
  for (const Matrix& costs : costs_by_range(claim, rows(), members_)) {
    const double level =
        claim.within ? level_of(claim, std::ranges::min(worst_cases(costs, false)), leniency)
                     : infinity;
    Matrix shown;
    for (const std::size_t row : kept) shown.push_back(costs[row]);
    for (std::vector<double> own : costs) {
      for (double& cost : own) cost = owed_for(claim, cost) - (leniency > 0 ? 1e-6 : 0);
      if (leads(own, shown, claim.criterion, level)) return false;
    }
  }
  return true;
}

bool ModelTruth::suffice(const Certificate& claim, const Rows& kept, int leniency) const {
  const double tie = leniency > 0 ? 1e-9 : 0;
  const Matrix shown = reference_.rows_of(kept);
  if (claim.criterion == Criterion::pairwise) {
    return std::ranges::all_of(rows(), [&](const std::vector<double>& row) {
      return std::ranges::any_of(shown, [&](const std::vector<double>& other) {
        return row == other || !reference_.exceeds({row}, {other}, tie);
      });
    });
  }
  if (!claim.within) return !reference_.exceeds(rows(), shown, tie, 1, claim.tolerance);
  const double sign = program_.maximize ? -1 : 1;
  const double level = level_of(claim, sign * *reference_.optimum(), leniency);
  Program served = program_;
  for (const std::vector<double>& row : shown) {
    std::vector<double> costs = program_.costs;
    std::ranges::copy(row, costs.begin());
    for (double& cost : costs) cost *= sign;
    served.region.constraints.push_back(
        {internal::nonzeros(costs), -infinity, level - sign * program_.constant});
  }
  return ExactReference(served, rows()).is_sufficient(kept, tie);
}

ClaimCase::ClaimCase(Random& random, const ListedSet& listed, Criterion criterion, Kind kind)
    : options{.criterion = criterion,
              .maximize = random.one_in(3),
              .certificate = true,
              .run = {.threads = 1}} {
  options.absolute = kind != Kind::plain && criterion != Criterion::convex &&
                     (listed.is_signed() || random.one_in(2));
  const bool is_ratio = kind == Kind::tolerance && !options.absolute;
  rows = is_ratio || random.one_in(2)
             ? uniform_rows(random, random.size(4, 7), listed.columns(), 1, 30)
             : awkward_rows(random, random.size(3, 7), listed.columns());
  const double amount = options.absolute ? 1.5 : 0.125;
  if (kind == Kind::tolerance) options.tolerance = amount;
  if (kind == Kind::within) options.within = amount * random.number(0, 3);
}

std::vector<std::pair<Criterion, ClaimCase::Kind>> kinds_of_claim(const ListedSet& listed) {
  using enum ClaimCase::Kind;
  std::vector<std::pair<Criterion, ClaimCase::Kind>> kinds{{Criterion::pairwise, plain}};
  for (const ClaimCase::Kind kind : {plain, tolerance, within})
    kinds.insert(kinds.end(), {{Criterion::hull, kind}, {Criterion::exact, kind}});
  if (!listed.is_signed())
    kinds.insert(
        kinds.end(),
        {{Criterion::pareto, plain}, {Criterion::convex, plain}, {Criterion::convex, tolerance}});
  return kinds;
}

}  // namespace suffice::testing
