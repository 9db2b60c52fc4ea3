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

/// A proof has a mixture if the relaxation alone covers the row.
Finding find(const Costs& costs, const Region& region, const Question& question, Goal goal,
             const Deadline& deadline) {
  const Rows& rivals = question.rivals.rows();
  std::vector<double> scores;
  const Minimax objective{
      .constant = question.row.offset,
      .typical_cost = costs.typical_cost() * std::min(1.0, question.row.factor),
      .pieces = rivals.size(),
      .columns = costs.columns(),
      .piece = [&](std::size_t at) { return slack(costs, question.row, rivals[at]); },
      .scores = std::bind_front(&Panel::score, &question.rivals)};
  goal.cutoff = 0;
  goal.takes_any = true;
  const Minimum minimum = minimize(region, objective, goal, deadline);

  if (minimum.bound >= 0) {
    Mixture weights;
    double total = 0;
    for (const Term& piece : minimum.pieces) total += piece.value;
    for (const auto& [at, weight] : minimum.pieces) weights.push_back({rivals[at], weight / total});
    if (minimum.is_one_mixture) return {Kind::covered, {{std::move(weights)}}};
    Finding covered{Kind::covered};
    for (const Term& weight : weights) covered.proof.searched_against.push_back(weight.index);
    return covered;
  }
  if (minimum.value < 0) {
    Decision decision = nonzeros(std::span(*minimum.point).first(costs.columns()));
    if (leads_all(costs, question.row, question.rivals, decision, scores))
      return {Kind::leads, {}, {{std::move(decision), 1}}};
  }
  return {minimum.is_postponed ? Kind::postponed : Kind::unknown};
}

}  // namespace

MipSearch::MipSearch(const Costs& costs, std::shared_ptr<const Region> region,
                     const Deadline& deadline)
    : costs_(costs), region_(std::move(region)), deadline_(deadline) {}

Finding MipSearch::ask(const Question& question) {
  return find(costs_, *region_, question, {.effort = question.effort}, deadline_);
}

RelaxationFirst::RelaxationFirst(const Costs& costs, const FeasibleSet& set,
                                 std::shared_ptr<const Region> region, const Deadline& deadline)
    : costs_(costs),
      region_(std::move(region)),
      deadline_(deadline),
      double_oracle_(costs, set, deadline) {}

Finding RelaxationFirst::ask(const Question& question) {
  Finding finding = find(costs_, *region_, question, {.is_root_only = true}, deadline_);
  if (finding.kind == Kind::leads || !finding.proof.mixtures.empty()) return finding;
  return double_oracle_.ask(question);
}

}  // namespace suffice::internal
