#include "solver/quick/quick_bound.hpp"

#include <algorithm>

namespace suffice::internal {

QuickBound::QuickBound(QuickLp& lp)
    : lp_(lp),
      lowers_(lp.quick.lowers),
      uppers_(lp.quick.uppers),
      slopes_(lowers_.size()),
      kinks_(lowers_.size()) {}

double QuickBound::over_box(std::optional<std::size_t> piece) {
  multipliers_.clear();
  weights_.clear();
  if (piece) weights_.push_back({*piece, 1});
  return evaluate(true);
}

double QuickBound::of(const DualSimplex& simplex) {
  read_multipliers(simplex, simplex.reduced_costs(), 1);
  read_box(simplex);
  return evaluate(true);
}

double QuickBound::refined(const DualSimplex& simplex) {
  read_multipliers(simplex, simplex.reduced_costs(), 1);
  return evaluate_wide(simplex, true);
}

bool QuickBound::proves_empty(const DualSimplex& simplex) {
  const DualSimplex::Row& stuck = simplex.rows()[simplex.stuck_row()];
  const double sign = stuck.value < stuck.range.lower ? -1 : 1;
  read_multipliers(simplex, simplex.form(simplex.stuck_row()), sign);
  add_multiplier(stuck.variable, -sign);
  weights_.clear();
  read_box(simplex);
  const double excess = evaluate(false);
  // A point may miss a constraint by 1e-9 of its terms, which are about its unit in size.
  const double margin = 1e-7 * (side_sizes_ + lp_.unit);
  return excess > margin || evaluate_wide(simplex, false) > margin;
}

Multipliers QuickBound::last_multipliers() const {
  return refined_ ? *refined_ : widened(!weights_.empty());
}

Multipliers QuickBound::widened(bool has_costs) const {
  Multipliers multipliers{has_costs};
  for (const auto& [number, weight] : weights_) multipliers.pieces.push_back({number, weight});
  for (const auto& [index, value] : multipliers_) multipliers.constraints.push_back({index, value});
  return multipliers;
}

double QuickBound::slope(std::size_t variable) const {
  const double size = std::abs(slopes_[variable]) - std::abs(kinks_[variable]);
  return std::copysign(std::max(0.0, size), slopes_[variable]);
}

void QuickBound::read_multipliers(const DualSimplex& simplex, std::span<const double> form,
                                  double factor) {
  multipliers_.clear();
  weights_.clear();
  for (std::size_t column = 0; column < simplex.columns().size(); ++column) {
    const std::size_t variable = simplex.columns()[column].variable;
    if (variable >= lp_.quick.first_constraint()) add_multiplier(variable, factor * form[column]);
  }
}

void QuickBound::add_multiplier(std::size_t variable, double multiplier) {
  const QuickRegion& quick = lp_.quick;
  if (variable >= quick.first_piece()) {
    if (multiplier < 0) weights_.push_back({variable - quick.first_piece(), -multiplier});
  } else if (variable >= quick.first_constraint() && multiplier != 0) {
    const std::size_t index = variable - quick.first_constraint();
    const Constraint& constraint = quick.constraints[index];
    if (std::isfinite(multiplier > 0 ? constraint.lower : constraint.upper))
      multipliers_.push_back({index, multiplier * lp_.unit / quick.constraint_units[index]});
  }
}

void QuickBound::read_box(const DualSimplex& simplex) {
  for (const std::size_t variable : lp_.region.integers) {
    lowers_[variable] = std::max(simplex.bounds(variable).lower, lp_.quick.lowers[variable]);
    uppers_[variable] = std::min(simplex.bounds(variable).upper, lp_.quick.uppers[variable]);
  }
}

double QuickBound::evaluate(bool has_costs) {
  const double rounding = lp_.rounding;
  refined_.reset();
  double sum = 0;
  if (has_costs) {
    if (lp_.objective.pieces > 0 && weights_.empty()) return -infinity;
    std::copy_n(lp_.common.values(), slopes_.size(), slopes_.begin());
    std::copy_n(lp_.common.kinks(), kinks_.size(), kinks_.begin());
    double total = 0;
    for (const Term& weight : weights_) total += weight.value;
    for (const auto& [number, weight] : weights_) {
      const DensePiece& piece = lp_.pieces[number];
      add_line(slopes_.data(), weight / total, piece.values(), piece.width);
      add_line(kinks_.data(), weight / total, piece.kinks(), piece.width);
    }
    sum = lp_.objective.constant;
  } else {
    std::ranges::fill(slopes_, 0);
    std::ranges::fill(kinks_, 0);
  }
  side_sizes_ = std::abs(sum);
  for (const auto& [index, multiplier] : multipliers_) {
    const auto& [terms, lower, upper] = lp_.quick.constraints[index];
    const double side = multiplier * (multiplier > 0 ? lower : upper);
    sum += side;
    side_sizes_ += std::abs(side);
    for (const auto& [variable, value] : terms) {
      slopes_[variable] -= multiplier * value;
      kinks_[variable] -= rounding * std::abs(multiplier * value);
    }
    lp_.work += 8 * static_cast<double>(terms.size());
  }
  lp_.work += static_cast<double>((10 + 2 * weights_.size()) * slopes_.size());
  double sizes = side_sizes_;
  sum += least_over_box(slopes_.data(), kinks_.data(), lowers_.data(), uppers_.data(),
                        slopes_.size(), sizes);
  // An overflow must not be lost in a comparison.
  const bool is_sound =
      std::isfinite(sizes + line_product(slopes_.data(), kinks_.data(), slopes_.size()));
  return is_sound && sizes < 1e150 ? sum - rounding * sizes : -infinity;
}

/// For the tableau's own variables, in its units.
std::vector<Wide> QuickBound::reduced_costs(const Multipliers& multipliers) {
  std::vector<Wide> reduced(lp_.quick.variables + 1);
  const auto add = [&](const Piece& piece, Wide weight) {
    for (const Cost& cost : piece) reduced[cost.variable] += weight * cost.value;
    lp_.work += 100 * static_cast<double>(piece.size());
  };
  if (multipliers.has_costs) {
    add(lp_.common.terms, 1);
    reduced.back() = 1;
  }
  for (const auto& [number, weight] : multipliers.pieces) {
    add(lp_.pieces[number].terms, weight);
    reduced.back() += -weight;
  }
  for (const auto& [index, multiplier] : multipliers.constraints) {
    for (const auto& [variable, value] : lp_.region.constraints[index].terms)
      reduced[variable] += -multiplier * value;
    lp_.work += 100 * static_cast<double>(lp_.region.constraints[index].terms.size());
  }
  for (std::size_t variable = 0; variable < lp_.quick.variables; ++variable)
    reduced[variable] = reduced[variable] * (lp_.region.units[variable] / lp_.unit);
  return reduced;
}

/// One step of iterative refinement, after which the basic variables have no reduced cost. In a
/// Farkas ray, the stuck one keeps its own.
double QuickBound::evaluate_wide(const DualSimplex& simplex, bool has_costs) {
  const QuickRegion& quick = lp_.quick;
  Multipliers multipliers = widened(has_costs);
  const std::vector<Wide> reduced = reduced_costs(multipliers);
  std::vector<double> corrections(simplex.reduced_costs().size());
  for (std::size_t row = 0; row < simplex.rows().size(); ++row) {
    const std::size_t variable = simplex.rows()[row].variable;
    if (variable > quick.epigraph() || (!has_costs && row == simplex.stuck_row())) continue;
    add_line(corrections.data(), reduced[variable].high, simplex.form(row).data(),
             corrections.size());
  }
  const auto correct = [](std::vector<WideTerm>& terms, std::size_t index, double correction) {
    const auto term = std::ranges::find(terms, index, &WideTerm::index);
    (term != terms.end() ? *term : terms.emplace_back(WideTerm{index})).value += correction;
  };
  for (std::size_t column = 0; column < simplex.columns().size(); ++column) {
    const std::size_t variable = simplex.columns()[column].variable;
    if (variable < quick.first_constraint() || corrections[column] == 0) continue;
    if (variable < quick.first_piece()) {
      const std::size_t index = variable - quick.first_constraint();
      correct(multipliers.constraints, index,
              corrections[column] * lp_.unit / quick.constraint_units[index]);
    } else if (has_costs) {
      correct(multipliers.pieces, variable - quick.first_piece(), -corrections[column]);
    }
  }
  std::erase_if(multipliers.pieces,
                [](const WideTerm& term) { return !(term.value.high > 1e-26); });
  std::erase_if(multipliers.constraints, [&](const WideTerm& term) {
    const auto& [lower, upper] = lp_.region.constraints[term.index].sides;
    return term.value.high == 0 || !(term.value.high > 0 ? lower : upper).is_finite();
  });

  std::vector<const Piece*> pieces;
  weights_.clear();
  for (const auto& [number, weight] : multipliers.pieces) {
    pieces.push_back(&lp_.pieces[number].terms);
    weights_.push_back({number, weight.high});
  }
  multipliers_.clear();
  for (const auto& [index, value] : multipliers.constraints)
    multipliers_.push_back({index, value.high});
  Box box = lp_.region.bounds;
  for (const std::size_t variable : lp_.region.integers)
    box[variable] = {simplex.bounds(variable).lower, simplex.bounds(variable).upper};
  lp_.work += 300 * static_cast<double>(box.size());
  refined_ = std::move(multipliers);
  return SafeBound(lp_.region, lp_.objective, *refined_, pieces).over(box);
}

}  // namespace suffice::internal
