#include "solver/quick/quick_lp.hpp"

#include <algorithm>

#include "solver/scaling.hpp"

namespace suffice::internal {

QuickLp::QuickLp(const Region& given, const QuickRegion& prepared, const Minimax& posed)
    : region(given),
      quick(prepared),
      objective(posed),
      unit(16 * cost_unit(region, objective, 0)),
      rounding(0x1p-52 * static_cast<double>(2 * quick.variables + 20)),
      common(objective.common, quick.variables, rounding),
      pieces(objective, rounding),
      point_(padded(quick.variables)) {}

std::size_t QuickLp::first_piece() {
  const auto columns = std::ranges::lower_bound(quick.middle, objective.columns, {}, &Term::index);
  const std::span<const double> scores = objective.scores({quick.middle.begin(), columns}, scores_);
  return static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin());
}

void QuickLp::scale_terms(const Piece& piece) {
  const double factor = 1 / unit;
  terms_.resize(piece.size());
  std::ranges::transform(piece, terms_.begin(), [&](const Cost& cost) {
    return Term{cost.variable, cost.value * region.units[cost.variable] * factor};
  });
}

void QuickLp::add_piece(std::size_t number, DualSimplex& simplex) {
  scale_terms(pieces[number].terms);
  terms_.push_back({quick.epigraph(), -1});
  simplex.add_row(quick.first_piece() + number, terms_, {-infinity, 0});
  work += 20 * static_cast<double>(terms_.size());
}

DualSimplex QuickLp::first_tableau(std::optional<std::size_t> piece) {
  DualSimplex simplex = quick.start;
  if (piece) {
    add_piece(*piece, simplex);
    simplex.make_basic(quick.epigraph());
  } else {
    simplex.set_bounds(quick.epigraph(), {0, 0});
  }
  scale_terms(common.terms);
  terms_.push_back({quick.epigraph(), 1});
  simplex.set_costs(terms_);
  return simplex;
}

std::span<const double> QuickLp::point_of(const DualSimplex& simplex) {
  for (std::size_t variable = 0; variable < quick.variables; ++variable)
    point_[variable] = simplex.value(variable) * region.units[variable];
  return point_;
}

std::span<const double> QuickLp::scores_at(std::span<const double> point) {
  terms_.resize(objective.columns);
  std::size_t count = 0;
  for (std::size_t column = 0; column < objective.columns; ++column) {
    terms_[count] = {column, point[column]};
    count += point[column] != 0 ? 1 : 0;
  }
  work += static_cast<double>((count + 8) * objective.pieces);
  return objective.scores(std::span(terms_).first(count), scores_);
}

double QuickLp::add_violated_pieces(DualSimplex& simplex) {
  const std::size_t count = quick.pieces_per_round;
  if (objective.pieces == 0) return 0;
  const std::span<const double> scores = scores_at(point_of(simplex));
  double level = -infinity;
  const auto include = [&](const auto& line) {
    if (line.variable >= quick.first_piece())
      level = std::max(level, scores[line.variable - quick.first_piece()]);
  };
  std::ranges::for_each(simplex.columns(), include);
  std::ranges::for_each(simplex.rows(), include);

  largest_.clear();
  double least = level;
  for (std::size_t number = 0; number < scores.size(); ++number) {
    if (!(scores[number] > least)) continue;
    if (largest_.size() == count) largest_.pop_back();
    largest_.insert(
        std::ranges::upper_bound(largest_, scores[number], std::greater{}, &Term::value),
        {number, scores[number]});
    if (largest_.size() == count) least = largest_.back().value;
  }
  if (largest_.empty() || largest_[0].value - level <= DualSimplex::feasibility * unit) return 0;
  remove_slack_rows(simplex);
  for (const Term& piece : largest_) add_piece(piece.index, simplex);
  return largest_[0].value - level;
}

void QuickLp::remove_slack_rows(DualSimplex& simplex) const {
  const std::size_t most_slack_pieces = std::max<std::size_t>(16, 2 * quick.pieces_per_round);
  thread_local std::vector<double> slacks;
  const auto slack_of = [&](const DualSimplex::Row& row) {
    return row.variable >= quick.first_piece() ? row.range.upper - row.value : 0;
  };
  slacks.clear();
  for (const DualSimplex::Row& row : simplex.rows()) {
    if (slack_of(row) > 1e3 * DualSimplex::feasibility) slacks.push_back(slack_of(row));
  }
  if (slacks.size() <= most_slack_pieces) return;
  std::ranges::nth_element(slacks, slacks.begin() + static_cast<std::ptrdiff_t>(most_slack_pieces));
  for (std::size_t row = simplex.rows().size(); row-- > 0;) {
    if (slack_of(simplex.rows()[row]) >= slacks[most_slack_pieces]) simplex.remove_row(row);
  }
}

/// One that is in the tableau is met more closely than any tolerance here.
bool QuickLp::add_if_violated(std::size_t index, double share, DualSimplex& simplex) {
  const auto& [terms, lower, upper] = quick.scaled_constraints[index];
  double activity = 0;
  double size = 0;
  for (const auto& [variable, value] : terms) {
    activity += value * simplex.value(variable);
    size += std::abs(value * simplex.value(variable));
  }
  work += 20;
  if (!(std::max(lower - activity, activity - upper) >
        share * (size + 1e-3) + 2 * DualSimplex::feasibility))
    return false;
  quick.add_constraint(index, simplex);
  return true;
}

bool QuickLp::add_violated_constraints(DualSimplex& simplex) {
  bool has_grown = false;
  for (const std::size_t index : quick.lazy) has_grown |= add_if_violated(index, 1e-12, simplex);
  return has_grown;
}

bool QuickLp::add_violated_cuts(DualSimplex& simplex) {
  bool has_grown = false;
  for (std::size_t index = region.given_constraints.size(); index < quick.constraints.size();
       ++index)
    has_grown |= add_if_violated(index, 1e-3, simplex);
  return has_grown;
}

}  // namespace suffice::internal
