#include <algorithm>

#include "verify/checker.hpp"

namespace suffice::internal {
namespace {

Objection needed(std::size_t row) {
  return {row, "at some decision it is worse than every kept row"};
}

bool beats_all_kept(const Claim& claim, std::size_t row, std::span<const Term> decision,
                    const CheckedLevel& level) {
  return std::ranges::all_of(claim.certificate.kept, [&](std::size_t kept) {
    return claim.beats(row, kept, decision, level);
  });
}

/// The costs of a series of decisions under some rows, reusing the sums for their common beginning.
class PrefixSums {
 public:
  PrefixSums(const Claim& claim, const Rows& rows)
      : columns_(claim.table.columns()), sums_{std::vector<double>(rows.size())} {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      for (const std::size_t row : rows) columns_[column].push_back(claim.cost(row, column));
    }
  }

  const std::vector<double>& of(std::span<const Term> decision) {
    terms_.erase(std::ranges::mismatch(terms_, decision).in1, terms_.end());
    if (sums_.size() <= decision.size()) sums_.resize(decision.size() + 1, sums_.front());
    for (std::size_t length = terms_.size(); length < decision.size(); ++length) {
      const auto [column, amount] = decision[length];
      std::ranges::transform(sums_[length], columns_[column], sums_[length + 1].begin(),
                             [amount](double sum, double cost) { return sum + amount * cost; });
      terms_.push_back(decision[length]);
    }
    return sums_[decision.size()];
  }

 private:
  std::vector<std::vector<double>> columns_;
  Decision terms_;
  std::vector<std::vector<double>> sums_;
};

double rounding_of(const Claim& claim, std::size_t row, std::span<const Term> decision) {
  double size = 0;
  for (const auto& [column, amount] : decision) size += std::abs(amount * claim.cost(row, column));
  return 0x1p-53 * static_cast<double>(decision.size() + 2) * size;
}

Check check_by_enumeration(const Claim& claim, std::size_t member, const Rows& rows,
                           PrefixSums& kept, PrefixSums& dropped) {
  const CheckedLevel& level = claim.levels[member];
  Check objection;
  std::size_t visited = 0;
  claim.set(member).enumerate([&](std::span<const Term> decision) {
    if (visited++ % 256 == 0 && claim.run.passed()) {
      if (!objection) objection = undecided(claim, rows.front());
      return false;
    }
    const std::vector<double>& shown = kept.of(decision);
    const auto worst = std::ranges::max_element(shown);
    const double worst_kept = *worst;
    const std::size_t worst_row =
        claim.certificate.kept[static_cast<std::size_t>(worst - shown.begin())];
    if (level.is_set() && worst_kept > level.checked() &&
        worst_kept - rounding_of(claim, worst_row, decision) > level.value)
      return true;
    const std::vector<double>& costs = dropped.of(decision);
    for (std::size_t at = 0; at < rows.size(); ++at) {
      if (claim.row_factor * costs[at] - claim.row_offset <= worst_kept ||
          (objection && objection->row <= rows[at]))
        continue;
      if (beats_all_kept(claim, rows[at], decision, level)) objection = needed(rows[at]);
    }
    return true;
  });
  return objection;
}

/// Of the decisions at which no kept row exceeds the level.
Check check_by_tree(const Claim& claim, std::size_t member, std::size_t row,
                    std::span<const Margin> limits) {
  if (claim.run.passed()) return undecided(claim, row);
  std::vector<Margin> margins;
  margins.reserve(claim.certificate.kept.size());
  for (const std::size_t kept : claim.certificate.kept)
    margins.push_back(claim.margin({{kept, 1}}, row, claim.levels[member]));
  const auto is_finite = [](double number) { return std::isfinite(number); };
  if (!is_finite(margins[0].constant) || !std::ranges::all_of(margins[0].slopes, is_finite))
    return undecided(claim, row);
  const Answer covered = claim.models.has_margin(member, row, {margins, claim.typical_cost, limits},
                                                 claim.models.patience());
  if (covered == Answer::yes) return {};
  return covered == Answer::no ? needed(row) : undecided(claim, row);
}

std::vector<Check> check_by_trees(const Claim& claim, std::size_t member, const Rows& rows) {
  const CheckedLevel& level = claim.levels[member];
  const bool has_limits = level.is_set() && std::isfinite(level.checked());
  const std::vector<Margin> limits =
      has_limits ? claim.kept_above(level.checked(), 0) : std::vector<Margin>();
  std::vector<Check> checks(rows.size());
  std::atomic<std::size_t> done = 0;
  claim.run.note_progress("search", 0, rows.size());
  claim.run.for_each(rows.size(), 1e6, [&](std::size_t at, std::size_t) {
    checks[at] = check_by_tree(claim, member, rows[at], limits);
    claim.run.note_progress("search", ++done, rows.size());
  });
  return checks;
}

}  // namespace

Check check_searched_rows(const Claim& claim, const Rows& rows, bool skips_enumeration) {
  // About as many additions as take the time of one MIP.
  constexpr double additions_per_mip = 1e9;
  if (rows.empty()) return {};
  const auto row_count = static_cast<double>(rows.size() + claim.certificate.kept.size());
  PrefixSums kept(claim, claim.certificate.kept);
  PrefixSums dropped(claim, rows);
  for (std::size_t member = 0; member < claim.members(); ++member) {
    const std::optional<double> decisions = claim.set(member).traits().decisions;
    const bool is_long = decisions.value_or(infinity) * row_count >
                         additions_per_mip * static_cast<double>(rows.size());
    Check objection;
    if (is_long && claim.models.checker(member) != nullptr) {
      objection = first_objection(check_by_trees(claim, member, rows));
    } else if (!skips_enumeration) {
      objection = decisions ? check_by_enumeration(claim, member, rows, kept, dropped)
                            : undecided(claim, rows.front());
    }
    if (objection) return objection;
  }
  return {};
}

}  // namespace suffice::internal
