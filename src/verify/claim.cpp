#include <algorithm>

#include "core/magnitudes.hpp"
#include "core/tolerance.hpp"
#include "verify/checker.hpp"

namespace suffice::internal {
namespace {

/// A power of two that centres the costs on 1, so that they neither overflow nor underflow.
double cost_factor(const Magnitudes& magnitudes, bool maximize) {
  const int middle = magnitudes.largest > 0
                         ? (std::ilogb(magnitudes.smallest) + std::ilogb(magnitudes.largest)) / 2
                         : 0;
  const int too_large = magnitudes.largest > 0 ? std::ilogb(magnitudes.largest) - 990 : 0;
  return std::ldexp(maximize ? -1.0 : 1.0, -std::max({middle, too_large, -1022}));
}

}  // namespace

Claim::Claim(const Problem& posed, const Certificate& given, Models& own_models,
             const RunControl& control)
    : problem(posed),
      table(posed.table()),
      certificate(given),
      models(own_models),
      run(control),
      is_kept(table.rows()),
      levels(posed.members.size()) {
  const Magnitudes magnitudes = magnitudes_in(table);
  factor = cost_factor(magnitudes, problem.maximize);
  typical_cost = std::abs(factor) * typical_cost_in(table, magnitudes.smallest);
  for (const std::size_t row : certificate.kept) is_kept[row] = true;
  if (problem.absolute) {
    row_offset = problem.tolerance * std::abs(factor);
  } else {
    row_factor = problem.maximize ? 1 + problem.tolerance : 1 / (1 + problem.tolerance);
  }
}

bool Claim::beats(std::size_t row, std::size_t other, std::span<const Term> decision,
                  const CheckedLevel& level) const {
  double lead = -level.tie;
  double involved = 0;
  for (const auto& [column, amount] : decision) {
    const double own = row_factor * cost(row, column);
    lead += amount * (own - cost(other, column));
    involved += std::abs(amount) * (std::abs(own) + std::abs(cost(other, column)));
  }
  return !(lead - row_offset <= tolerance::check * involved);
}

std::vector<Margin> Claim::kept_above(double value, double share) const {
  std::vector<Margin> margins;
  for (const std::size_t row : certificate.kept) {
    Margin& margin = margins.emplace_back(Margin{.constant = -value});
    for (std::size_t column = 0; column < table.columns(); ++column) {
      margin.slopes.push_back(cost(row, column));
      margin.tolerances.push_back(share * std::abs(cost(row, column)));
    }
  }
  return margins;
}

BlendedPoint::BlendedPoint(const Blend& blend, std::size_t columns) {
  double total = 0;
  for (const Share& share : blend) total += share.weight;
  std::vector<double> sums(columns);
  std::vector<double> sums_of_sizes(columns);
  for (const auto& [decision, weight] : blend) {
    for (const auto& [column, amount] : decision) {
      sums[column] += weight / total * amount;
      sums_of_sizes[column] += weight / total * std::abs(amount);
    }
  }
  amounts = nonzeros(sums);
  sizes = nonzeros(sums_of_sizes);
}

Objection undecided(const Claim& claim, std::size_t row) {
  const Status status = claim.run.status();
  if (status == Status::complete) return {row, "the feasible set cannot settle it", true};
  return {row, status == Status::time_limit ? "time ran out" : "the check was interrupted", true};
}

Check first_objection(const std::vector<Check>& checks) {
  Check first;
  for (const Check& check : checks) {
    if (check && !check->undecided) return check;
    if (!first) first = check;
  }
  return first;
}

}  // namespace suffice::internal
