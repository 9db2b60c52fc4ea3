#include "witness/lead_oracle.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/kernels.hpp"
#include "core/tolerance.hpp"
#include "problem/plan.hpp"
#include "sets/solutions.hpp"

namespace suffice::internal {

LeadOracle::LeadOracle(const Costs& costs, const FeasibleSet& set, const Deadline& deadline)
    : costs_(costs), set_(set), deadline_(deadline), allowances_(costs.columns(), tolerance::drop) {
  for (std::size_t column = 0; column < costs.columns(); ++column) {
    if (!set.can_be_negative(column)) continue;
    allowances_[column] = 0;
    signed_columns_.push_back(column);
  }
}

void LeadOracle::slack(const Challenger& row, std::size_t rival, std::span<double> result) const {
  for (std::size_t column = 0; column < result.size(); ++column) {
    const double own = row.factor * costs_.at(row.row, column);
    const double other = costs_.at(rival, column);
    result[column] = other - own + allowances_[column] * (std::abs(own) + std::abs(other));
  }
}

LeadOracle::Answer LeadOracle::ask(const Challenger& row, const Mixture& mixture,
                                   std::span<double> room, std::span<const Fixing> fixings) const {
  // Where x has either sign, the tolerance is not linear. A model takes it as it is. For other
  // sets, half of it wipes out rounding noise, which an unbounded set would blow up. In the columns
  // that are left, the other half is granted at the decision of greatest lead.
  const ModelSolutions* model = as_model(set_);
  std::vector<double> allowed(signed_columns_.empty() ? 0 : room.size());
  for (const std::size_t column : signed_columns_) {
    double involved = row.factor * std::abs(costs_.at(row.row, column));
    for (const auto& [rival, weight] : mixture) {
      involved += weight * std::abs(costs_.at(rival, column));
    }
    allowed[column] = (model != nullptr ? 1 : 0.5) * tolerance::drop * involved;
    if (model == nullptr && std::abs(room[column]) <= allowed[column])
      room[column] = allowed[column] = 0;
  }
  const Query query{room, deadline_, fixings, -row.offset, costs_.typical_cost()};
  Optimum optimum = model != nullptr ? model->minimize(query, allowed) : set_.minimize(query);
  double slack = row.offset;
  if (optimum.decision && !allowed.empty() && model == nullptr) {
    for (const auto& [column, amount] : *optimum.decision) {
      slack += allowed[column] * std::abs(amount);
    }
  }
  return {optimum.bound >= -slack, std::move(optimum.decision)};
}

std::vector<double> LeadOracle::slack(const Challenger& row, const Mixture& mixture) const {
  std::vector<double> room(costs_.columns());
  std::vector<double> part(costs_.columns());
  for (const auto& [rival, weight] : mixture) {
    slack(row, rival, part);
    kernels().add_scaled(room.data(), weight, part.data(), room.data(), room.size());
  }
  return room;
}

LeadOracle::Answer LeadOracle::ask(const Challenger& row, const Mixture& mixture) const {
  std::vector<double> room = slack(row, mixture);
  return ask(row, mixture, room);
}

Optimum LeadOracle::reply_to_mean(std::size_t row, std::span<const Fixing> fixings) const {
  std::vector<double> room(costs_.columns());
  for (std::size_t column = 0; column < room.size(); ++column) {
    room[column] = costs_.center()[column] - costs_.at(row, column);
  }
  return set_.minimize({room, deadline_, fixings, infinity, costs_.typical_cost()});
}

std::vector<Decision> LeadOracle::replies_to_mean(const Rows& rows, const RunControl& run) const {
  const double steps = oracle_steps(set_);
  const Rows sample =
      even_sample(rows.size(), static_cast<std::size_t>(std::clamp(1e7 / steps, 4.0, 128.0)));
  std::vector<std::optional<Decision>> found(sample.size());
  run.for_each(found.size(), steps, [&](std::size_t at, std::size_t) {
    found[at] = reply_to_mean(rows[sample[at]]).decision;
  });
  std::vector<Decision> decisions;
  for (std::optional<Decision>& decision : found) {
    if (decision) decisions.push_back(std::move(*decision));
  }
  std::ranges::sort(decisions);
  decisions.erase(std::ranges::unique(decisions).begin(), decisions.end());
  return decisions;
}

}  // namespace suffice::internal
