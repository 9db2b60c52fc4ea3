#include "witness/model_search.hpp"

#include <cmath>
#include <utility>

#include "core/tolerance.hpp"
#include "solver/minimize.hpp"

namespace suffice::internal {
namespace {

Piece slack(const Costs& costs, const Challenger& row, std::size_t rival) {
  Piece piece;
  piece.reserve(costs.columns());
  for (std::size_t column = 0; column < costs.columns(); ++column) {
    const double own = row.factor * costs.at(row.row, column);
    const double other = costs.at(rival, column);
    const double involved = std::abs(own) + std::abs(other);
    if (involved > 0) piece.push_back({column, other - own, tolerance::drop * involved});
  }
  return piece;
}

}  // namespace

const Region& ServedRegion::region_for(const Question& question) {
  if (!question.level->is_set()) return *whole_;
  if (rivals_ == question.rivals.rows()) return *limited_;
  rivals_ = question.rivals.rows();
  std::vector<Constraint> limits;
  std::vector<double> row(costs_.columns());
  for (const std::size_t rival : rivals_) {
    costs_.load(rival, row);
    limits.push_back({nonzeros(row), -infinity, question.level->proven()});
  }
  limited_ = whole_->limited(limits);
  return *limited_;
}

Finding ServedRegion::proof_from(const Minimum& minimum, const Question& question) const {
  const Rows& rivals = question.rivals.rows();
  const bool has_level = question.level->is_set();
  // The best decision is within the level, so rounding must have emptied the region.
  if (has_level && minimum.bound == infinity) return {};
  Mixture weights;
  double total = 0;
  for (const Term& piece : minimum.pieces) total += piece.value;
  for (const auto& [at, weight] : minimum.pieces) weights.push_back({rivals[at], weight / total});
  if (!minimum.is_one_mixture) {
    Finding covered{Kind::covered, {.searched_against = has_level ? rivals : Rows()}};
    for (std::size_t at = 0; !has_level && at < weights.size(); ++at)
      covered.proof.searched_against.push_back(weights[at].index);
    return covered;
  }
  if (!has_level) return {Kind::covered, {{std::move(weights)}}};
  for (const auto& [constraint, multiplier] : minimum.multipliers) {
    const std::size_t limit = constraint - whole_->given_constraints.size();
    if (limit < rivals.size()) weights.push_back({rivals[limit], -multiplier});
  }
  return {Kind::covered, {{merged(std::move(weights), 1)}}};
}

Finding ServedRegion::find(const Question& question, Goal goal, const Deadline& deadline) {
  const Rows& rivals = question.rivals.rows();
  std::vector<double> scores;
  const Minimax objective{
      .constant = question.row.offset,
      .typical_cost = costs_.typical_cost() * std::min(1.0, question.row.factor),
      .pieces = rivals.size(),
      .columns = costs_.columns(),
      .piece = [&](std::size_t at) { return slack(costs_, question.row, rivals[at]); },
      .scores = std::bind_front(&Panel::score, &question.rivals)};
  goal.cutoff = 0;
  goal.takes_any = true;
  const Minimum minimum = minimize(region_for(question), objective, goal, deadline);

  Finding finding{minimum.is_postponed ? Kind::postponed : Kind::unknown};
  if (minimum.bound >= 0) {
    finding = proof_from(minimum, question);
  } else if (minimum.value < 0) {
    Decision decision = nonzeros(std::span(*minimum.point).first(costs_.columns()));
    if (leads_all(costs_, question, decision, scores))
      finding = {.kind = Kind::leads,
                 .witness = {{std::move(decision), 1}},
                 .solution = nonzeros(*minimum.point)};
  }
  finding.steps = 3 * minimum.work;
  return finding;
}

MipSearch::MipSearch(const Costs& costs, std::shared_ptr<const Region> region,
                     const Deadline& deadline)
    : region_(costs, std::move(region)), deadline_(deadline) {}

Finding MipSearch::ask(const Question& question) {
  return region_.find(question, {.effort = question.effort}, deadline_);
}

RelaxationFirst::RelaxationFirst(const Costs& costs, const FeasibleSet& set,
                                 std::shared_ptr<const Region> region, const Deadline& deadline)
    : region_(costs, std::move(region)),
      deadline_(deadline),
      double_oracle_(costs, set, deadline) {}

Finding RelaxationFirst::ask(const Question& question) {
  Finding finding = region_.find(question, {.is_root_only = true}, deadline_);
  if (finding.kind == Kind::leads || !finding.proof.mixtures.empty()) return finding;
  return double_oracle_.ask(question);
}

}  // namespace suffice::internal
