#include "brute_force.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "core/run_control.hpp"
#include "solver/solver.hpp"

namespace suffice::testing {
using namespace internal;
namespace {

bool is_below(const std::vector<double>& row, const std::vector<double>& other) {
  return std::ranges::equal(row, other, std::less_equal{});
}

bool is_below_a_mixture(const Matrix& values, const Rows& kept, std::size_t row) {
  LinearModel model{std::vector<Variable>(kept.size()), {{.lower = 1, .upper = 1}}};
  for (std::size_t at = 0; at < kept.size(); ++at) model.constraints[0].terms.push_back({at, 1});
  for (std::size_t column = 0; column < values[row].size(); ++column) {
    Constraint& above = model.constraints.emplace_back(Constraint{.lower = values[row][column]});
    for (std::size_t at = 0; at < kept.size(); ++at) {
      above.terms.push_back({at, values[kept[at]][column]});
    }
  }
  return Solver(model).solve(RunControl({})).outcome == SolverResult::Outcome::optimal;
}

bool is_matched_everywhere(const Matrix& values, const Rows& kept, std::size_t row) {
  for (std::size_t column = 0; column < values[row].size(); ++column) {
    const auto matches = [&](std::size_t other) {
      return values[other][column] >= values[row][column];
    };
    if (std::ranges::none_of(kept, matches)) return false;
  }
  return true;
}

}  // namespace

Table table_of(const Matrix& rows, double scale) {
  std::vector<double> values;
  for (const auto& row : rows) {
    for (const double value : row) values.push_back(scale * value);
  }
  return {rows[0].size(), values};
}

Matrix values_at(const Matrix& rows, const Matrix& decisions) {
  Matrix values(rows.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (const auto& decision : decisions) {
      values[row].push_back(
          std::inner_product(decision.begin(), decision.end(), rows[row].begin(), 0.0));
    }
  }
  return values;
}

Rows rows_in(unsigned bits) {
  Rows rows;
  for (std::size_t row = 0; bits >> row != 0; ++row) {
    if ((bits >> row & 1U) != 0) rows.push_back(row);
  }
  return rows;
}

std::vector<double> worst_cases(const Matrix& values, bool maximize) {
  std::vector<double> worst = values[0];
  for (const std::vector<double>& row : values) {
    std::ranges::transform(worst, row, worst.begin(), [&](double one, double other) {
      return maximize ? std::min(one, other) : std::max(one, other);
    });
  }
  return worst;
}

BruteForce::BruteForce(const Matrix& rows, const std::vector<Matrix>& members, Criterion criterion)
    : criterion_(criterion) {
  Matrix all;
  for (const Matrix& member : members) {
    all.insert(all.end(), member.begin(), member.end());
    values_.push_back(values_at(rows, member));
  }
  if (criterion != Criterion::hull) values_ = {values_at(rows, all)};
  if (criterion == Criterion::pareto || criterion == Criterion::convex) values_ = {rows};
}

bool BruteForce::covers(const Rows& kept, std::size_t row) const {
  return std::ranges::all_of(values_, [&](const Matrix& values) {
    const auto dominates = [&](std::size_t other) { return is_below(values[row], values[other]); };
    if (std::ranges::any_of(kept, dominates)) return true;
    if (criterion_ == Criterion::pareto || criterion_ == Criterion::pairwise) return false;
    return is_matched_everywhere(values, kept, row) &&
           (criterion_ == Criterion::exact || is_below_a_mixture(values, kept, row));
  });
}

bool BruteForce::is_met_by(const Rows& kept) const {
  for (std::size_t row = 0; row < values_[0].size(); ++row) {
    if (!covers(kept, row)) return false;
  }
  return true;
}

std::size_t BruteForce::fewest_rows() const {
  Rows kept(values_[0].size());
  std::iota(kept.begin(), kept.end(), 0);
  if (criterion_ != Criterion::exact && values_.size() == 1) {
    // Dominance is transitive here, so any order of elimination ends at the minimum.
    for (std::size_t row = kept.size(); row-- > 0;) {
      std::erase(kept, row);
      if (!covers(kept, row)) kept.push_back(row);
    }
    return kept.size();
  }
  std::size_t fewest = kept.size();
  for (unsigned subset = 1; subset < 1U << values_[0].size(); ++subset) {
    if (static_cast<std::size_t>(std::popcount(subset)) >= fewest) continue;
    kept = rows_in(subset);
    if (is_met_by(kept)) fewest = kept.size();
  }
  return fewest;
}

}  // namespace suffice::testing
