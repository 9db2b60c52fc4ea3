#include <algorithm>

#include "sets/solutions.hpp"
#include "verify/checker.hpp"

namespace suffice::internal {
namespace {

Objection needed(std::size_t row) {
  return {row, "at some decision it is worse than every kept row"};
}

bool beats_all_kept(const Claim& claim, std::size_t row, std::span<const Term> decision,
                    const Level& level) {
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

Check check_by_enumeration(const Claim& claim, const FeasibleSet& set, const Rows& rows,
                           PrefixSums& kept, PrefixSums& dropped) {
  const Level& level = claim.level_of(set);
  Check objection;
  std::size_t visited = 0;
  set.enumerate([&](std::span<const Term> decision) {
    if (visited++ % 256 == 0 && claim.run.passed()) {
      if (!objection) objection = undecided(claim, rows.front());
      return false;
    }
    const double worst_kept = std::ranges::max(kept.of(decision));
    if (level.is_set() && worst_kept > level.checked()) return true;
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

/// The part of the set's description in which no kept row exceeds the level. Null if it has none.
std::shared_ptr<const Region> served_region(const Claim& claim, const FeasibleSet& set) {
  const Level& level = claim.level_of(set);
  if (!level.is_set()) return region_of(set);
  std::optional<LinearModel> model = set.describe();
  if (!model) return nullptr;
  std::vector<double> costs(set.columns());
  for (const std::size_t row : claim.certificate.kept) {
    for (std::size_t column = 0; column < costs.size(); ++column)
      costs[column] = claim.cost(row, column);
    model->constraints.push_back({nonzeros(costs), -infinity, level.checked()});
  }
  return std::make_shared<Region>(std::move(*model));
}

Check check_by_mip(const Claim& claim, const ModelChecker& model, const Level& level,
                   std::size_t row) {
  if (claim.run.passed()) return undecided(claim, row);
  std::vector<Margin> margins;
  margins.reserve(claim.certificate.kept.size());
  for (const std::size_t kept : claim.certificate.kept)
    margins.push_back(claim.margin({{kept, 1}}, row, level));
  const Answer covered = model.has_margin(margins, claim.typical_cost, claim.run);
  if (covered == Answer::yes) return {};
  return covered == Answer::no ? needed(row) : undecided(claim, row);
}

}  // namespace

Check check_searched_rows(const Claim& claim, const Rows& rows) {
  // About as many additions as take the time of one MIP.
  constexpr double additions_per_mip = 1e9;
  if (rows.empty()) return {};
  const auto row_count = static_cast<double>(rows.size() + claim.certificate.kept.size());
  PrefixSums kept(claim, claim.certificate.kept);
  PrefixSums dropped(claim, rows);
  for (const Set::Member& member : claim.problem.members) {
    const double additions = member->traits().decisions.value_or(infinity) * row_count;
    std::optional<ModelChecker> model;
    if (additions > additions_per_mip * static_cast<double>(rows.size())) {
      if (std::shared_ptr<const Region> region = served_region(claim, *member))
        model.emplace(std::move(region));
    }

    std::vector<Check> checks(rows.size());
    if (model) {
      std::atomic<std::size_t> done = 0;
      claim.run.note_progress("search", 0, rows.size());
      claim.run.for_each(rows.size(), additions_per_mip, [&](std::size_t at, std::size_t) {
        checks[at] = check_by_mip(claim, *model, claim.level_of(*member), rows[at]);
        claim.run.note_progress("search", ++done, rows.size());
      });
    } else if (member->traits().decisions) {
      checks[0] = check_by_enumeration(claim, *member, rows, kept, dropped);
    } else {
      checks[0] = undecided(claim, rows.front());
    }
    if (Check objection = first_objection(checks)) return objection;
  }
  return {};
}

}  // namespace suffice::internal
