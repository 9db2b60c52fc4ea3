// The bounded simplex method on a dense tableau: a dual phase with shifted costs, and then a primal
// phase with the true ones. See Koberstein, "The dual simplex method, techniques for a fast and
// stable implementation". Each value is computed anew from the nonbasic ones, so that it can be
// told from noise by its own terms.

#include <algorithm>
#include <array>
#include <optional>

#include "solver/simplex.hpp"
#include "solver/tableau.hpp"

namespace suffice::internal {
namespace {

using Outcome = LpAnswer::Outcome;

/// Four sums, so that no addition waits for the one before.
double edge_length(const Tableau::Form& form) {
  std::array<double, 4> squares{1};
  std::size_t column = 0;
  for (; column + 4 <= form.size(); column += 4) {
    for (std::size_t lane = 0; lane < 4; ++lane)
      squares[lane] += form[column + lane].high * form[column + lane].high;
  }
  for (; column < form.size(); ++column) squares[0] += form[column].high * form[column].high;
  return std::sqrt(squares[0] + squares[1] + squares[2] + squares[3]);
}

class DenseSimplex final : public Simplex {
 public:
  DenseSimplex(const LinearProgram& program, const LpAnswer& start)
      : program_(program), tableau_(program), values_(program.costs.size()) {
    if (start.is_basic.empty()) return;
    tableau_.move_to(start.is_basic);
    for (std::size_t column = 0; column < values_.size(); ++column) {
      const std::size_t variable = tableau_.nonbasic[column];
      values_[column] =
          variable < values_.size()
              ? start.values[variable]
              : dot(program.constraints[variable - values_.size()].terms, start.values).value;
    }
  }

  LpAnswer solve(const Deadline& deadline) override {
    tableau_.catch_up(program_);
    pivot_free_variables_in();
    place_nonbasic_variables();
    const std::size_t usual_steps = 100 + 5 * (values_.size() + tableau_.rows.size());
    for (std::size_t step = 1; step < 10 * usual_steps; ++step) {
      if (step % 32 == 0 && deadline.passed()) break;
      avoids_cycling_ = step > usual_steps;
      note_support();
      if (const std::optional<Violation> violation = leaving_row()) {
        if (!dual_step(*violation)) return infeasible(*violation);
        continue;
      }
      tableau_.shifted_costs.clear();
      const std::optional<std::size_t> column = entering_column();
      if (!column) return answer(Outcome::optimal, tableau_.reduced_costs);
      if (!primal_step(*column)) return unbounded(*column);
    }
    return {};
  }

 private:
  /// A basic variable beyond a bound.
  struct Violation {
    std::size_t row;
    Wide bound;
    /// From its value to the bound.
    Wide distance;
    double noise;
  };

  /// A variable that reaches a limit after a step of this length.
  struct Breakpoint {
    std::size_t place;
    std::size_t variable;
    Wide step;
    double pivot;
  };

  const Interval& range_of_column(std::size_t column) const {
    return program_.range(tableau_.nonbasic[column]);
  }
  bool can_move(std::size_t column, bool up) const {
    return up ? values_[column] < range_of_column(column).upper
              : values_[column] > range_of_column(column).lower;
  }
  bool improves(std::size_t column) const {
    const double cost = tableau_.reduced_costs[column].high;
    return cost != 0 && can_move(column, cost < 0);
  }

  /// A free variable never leaves the basis, and with a cost it cannot stay outside.
  void pivot_free_variables_in() {
    for (std::size_t column = 0; column < values_.size(); ++column) {
      if (range_of_column(column) != Interval{}) continue;
      for (std::size_t row = tableau_.rows.size(); row-- > 0;) {
        if (tableau_.rows[row][column].high == 0) continue;
        if (program_.range(tableau_.basic[row]) == Interval{}) continue;
        tableau_.pivot(row, column);
        break;
      }
    }
  }

  /// Each goes to the bound that its cost favours. If that is infinite, the cost is shifted.
  void place_nonbasic_variables() {
    tableau_.shifted_costs.clear();
    for (std::size_t column = 0; column < values_.size(); ++column) {
      const auto [lower, upper] = range_of_column(column);
      const Wide cost = tableau_.reduced_costs[column];
      Wide& value = values_[column];
      const bool up =
          cost.high != 0 ? cost.high < 0 : upper.high - value.high < value.high - lower.high;
      value = up ? upper : lower;
      if (value.is_finite()) continue;
      const Wide other = up ? lower : upper;
      value = other.is_finite() ? other : 0;
      if (cost.high == 0) continue;
      if (tableau_.shifted_costs.empty()) tableau_.shifted_costs = tableau_.reduced_costs;
      tableau_.shifted_costs[column] = other.is_finite() ? -cost : 0;
    }
  }

  void note_support() {
    support_.clear();
    for (std::size_t column = 0; column < values_.size(); ++column) {
      if (values_[column].high != 0) support_.push_back({column, values_[column]});
    }
  }

  WideSum value_of(std::size_t row) const { return dot(support_, tableau_.rows[row]); }

  std::optional<Violation> violation_of(std::size_t row) const {
    const WideSum sum = value_of(row);
    const Wide bound = program_.range(tableau_.basic[row]).clamp(sum.value);
    const Wide distance = bound - sum.value;
    if (distance.size() <= sum.noise()) return std::nullopt;
    return Violation{row, bound, distance, sum.noise()};
  }

  /// By steepest edge. Plain doubles settle most rows, and the doubtful ones come last.
  std::optional<Violation> leaving_row() {
    doubtful_.clear();
    std::optional<std::size_t> best;
    double best_merit = -infinity;
    for (std::size_t row = 0; row < tableau_.rows.size(); ++row) {
      const Tableau::Form& form = tableau_.rows[row];
      double value = 0;
      double size = 0;
      for (const auto& [column, amount] : support_) {
        value += form[column].high * amount.high;
        size += std::abs(form[column].high * amount.high);
      }
      const auto& [lower, upper] = program_.range(tableau_.basic[row]);
      const double excess = std::max(lower.high - value, value - upper.high);
      if (excess <= 1e-12 * size) {
        if (excess > -1e-12 * size) doubtful_.push_back(row);
        continue;
      }
      const double merit =
          avoids_cycling_ ? -static_cast<double>(tableau_.basic[row]) : excess / edge_length(form);
      if (merit > best_merit) best = row;
      best_merit = std::max(best_merit, merit);
    }
    if (best) return violation_of(*best);
    for (const std::size_t row : doubtful_) {
      if (std::optional<Violation> violation = violation_of(row)) return violation;
    }
    return std::nullopt;
  }

  /// Of equals, the one with the largest pivot, or by Bland's rule the first.
  std::vector<Breakpoint>::iterator nearest_breakpoint() {
    return std::ranges::min_element(breakpoints_, [&](const auto& one, const auto& other) {
      const double ahead = (other.step - one.step).high;
      if (std::abs(ahead) > 1e-3 * wide_noise * one.step.size()) return ahead > 0;
      return avoids_cycling_ ? one.variable < other.variable
                             : std::abs(one.pivot) > std::abs(other.pivot);
    });
  }

  /// The bound-flipping ratio test. False if nothing can bring the variable to its bound.
  bool dual_step(const Violation& violation) {
    const Tableau::Form& form = tableau_.rows[violation.row];
    const Tableau::Form& costs =
        tableau_.shifted_costs.empty() ? tableau_.reduced_costs : tableau_.shifted_costs;
    const double direction = violation.distance.high > 0 ? 1 : -1;
    breakpoints_.clear();
    for (std::size_t column = 0; column < form.size(); ++column) {
      const double slope = direction * form[column].high;
      if (slope == 0 || !can_move(column, slope > 0)) continue;
      const Wide step = std::max(Wide(), costs[column] / form[column] * direction);
      breakpoints_.push_back({column, tableau_.nonbasic[column], step, slope});
    }
    for (Wide missing = violation.distance * direction; !breakpoints_.empty();) {
      const auto nearest = nearest_breakpoint();
      const std::size_t column = nearest->place;
      const Interval& range = range_of_column(column);
      const Wide end = nearest->pivot > 0 ? range.upper : range.lower;
      const Wide gain =
          end.is_finite() ? (end - values_[column]) * form[column] * direction : missing;
      missing = missing - gain;
      if (avoids_cycling_ || missing.high <= violation.noise + wide_noise * gain.size()) {
        tableau_.pivot(violation.row, column);
        values_[column] = violation.bound;
        return true;
      }
      values_[column] = end;
      breakpoints_.erase(nearest);
    }
    return false;
  }

  std::optional<std::size_t> entering_column() const {
    std::optional<std::size_t> best;
    const auto merit = [&](std::size_t column) {
      return avoids_cycling_ ? -static_cast<double>(tableau_.nonbasic[column])
                             : tableau_.reduced_costs[column].size();
    };
    for (std::size_t column = 0; column < values_.size(); ++column) {
      if (improves(column) && (!best || merit(column) > merit(*best))) best = column;
    }
    return best;
  }

  /// False if nothing limits the step.
  bool primal_step(std::size_t column) {
    const double direction = tableau_.reduced_costs[column].high < 0 ? 1 : -1;
    const auto end_of = [](const Interval& range, double slope) {
      return slope > 0 ? range.upper : range.lower;
    };
    breakpoints_.clear();
    for (std::size_t row = 0; row < tableau_.rows.size(); ++row) {
      const Wide entry = tableau_.rows[row][column];
      const Wide end = end_of(program_.range(tableau_.basic[row]), direction * entry.high);
      if (entry.high == 0 || !end.is_finite()) continue;
      WideSum overshoot = value_of(row);
      overshoot.add(-end);
      const Wide step = std::max(Wide(), overshoot.denoised() / entry * -direction);
      breakpoints_.push_back({row, tableau_.basic[row], step, direction * entry.high});
    }
    const Wide own_end = end_of(range_of_column(column), direction);
    const auto nearest = nearest_breakpoint();
    if (own_end.is_finite() &&
        (breakpoints_.empty() || (own_end - values_[column]) * direction <= nearest->step)) {
      values_[column] = own_end;
      return true;
    }
    if (breakpoints_.empty()) return false;
    values_[column] = end_of(program_.range(nearest->variable), nearest->pivot);
    tableau_.pivot(nearest->place, column);
    return true;
  }

  /// `form` has the multipliers of the nonbasic constraints.
  LpAnswer answer(Outcome outcome, const Tableau::Form& form) const {
    const std::size_t columns = values_.size();
    const std::size_t rows = tableau_.rows.size();
    LpAnswer result{outcome,
                    std::vector<Wide>(columns),
                    std::vector<Wide>(rows),
                    {},
                    std::vector<bool>(columns + rows)};
    for (std::size_t column = 0; column < columns; ++column) {
      const std::size_t variable = tableau_.nonbasic[column];
      if (variable < columns) result.values[variable] = values_[column];
      if (variable >= columns) result.multipliers[variable - columns] = form[column];
    }
    for (std::size_t row = 0; row < rows; ++row) {
      const std::size_t variable = tableau_.basic[row];
      result.is_basic[variable] = true;
      if (variable < columns) result.values[variable] = value_of(row).denoised();
    }
    return result;
  }

  LpAnswer infeasible(const Violation& violation) {
    note_support();
    LpAnswer result = answer(Outcome::infeasible, tableau_.rows[violation.row]);
    const std::size_t variable = tableau_.basic[violation.row];
    if (variable >= values_.size()) result.multipliers[variable - values_.size()] = -1;
    if (violation.distance.high > 0) {
      for (Wide& multiplier : result.multipliers) multiplier = -multiplier;
    }
    return result;
  }

  LpAnswer unbounded(std::size_t column) const {
    LpAnswer result = answer(Outcome::unbounded, tableau_.reduced_costs);
    const double direction = tableau_.reduced_costs[column].high < 0 ? 1 : -1;
    result.ray.resize(values_.size() + tableau_.rows.size());
    result.ray[tableau_.nonbasic[column]] = direction;
    for (std::size_t row = 0; row < tableau_.rows.size(); ++row)
      result.ray[tableau_.basic[row]] = tableau_.rows[row][column] * direction;
    result.ray.resize(values_.size());
    return result;
  }

  const LinearProgram& program_;
  Tableau tableau_;
  /// Of the nonbasic variables, by column, and those that are not 0.
  std::vector<Wide> values_;
  std::vector<WideTerm> support_;
  bool avoids_cycling_ = false;

  std::vector<std::size_t> doubtful_;
  std::vector<Breakpoint> breakpoints_;
};

}  // namespace

std::unique_ptr<Simplex> dense_simplex(const LinearProgram& program, const LpAnswer& start) {
  return std::make_unique<DenseSimplex>(program, start);
}

}  // namespace suffice::internal
