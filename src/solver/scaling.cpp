#include "solver/scaling.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace suffice::internal {
namespace {

double power_of_two_near(double size) {
  return std::ldexp(1.0, std::clamp(std::ilogb(size), -1000, 1000));
}

struct WeightedMean {
  void add(double value, double weight) {
    total += weight * value;
    weights += weight;
  }
  double mean() const { return weights > 0 ? total / weights : 0; }

  double total = 0;
  double weights = 0;
};

/// The amount that a constraint speaks of: its side, or what is left of that beside a big-M. It is
/// 0 if the side is.
double stated_amount(const LinearModel& model, const Constraint& constraint) {
  double amount = infinity;
  for (const double side : {constraint.lower, constraint.upper}) {
    if (side == 0 || !std::isfinite(side)) continue;
    amount = std::min(amount, std::abs(side));
    for (const auto& [variable, value] : constraint.terms) {
      const double rest = std::abs(side - value);
      if (model.variables[variable].integer && rest > 1e-14 * std::abs(side))
        amount = std::min(amount, rest);
    }
  }
  return amount < infinity ? amount : 0;
}

/// Least squares on the logarithms, by alternating means (Curtis and Reid, "On the automatic
/// scaling of matrices for Gaussian elimination"), in which the stated amounts are fixed points.
class UnitFit {
 public:
  explicit UnitFit(const LinearModel& model) : model_(model) {
    WeightedMean usual;
    for (const Constraint& constraint : model.constraints) {
      amounts_.push_back(stated_amount(model, constraint));
      for (const auto& [variable, value] : constraint.terms) {
        if (amounts_.back() > 0 && is_scaled({variable, value}))
          usual.add(std::log2(amounts_.back() / std::abs(value)), 1);
      }
    }
    for (const Variable& variable : model.variables)
      logs_.push_back(variable.integer ? 0 : usual.mean());
  }

  void improve() {
    std::vector<WeightedMean> wishes(logs_.size());
    for (std::size_t index = 0; index < amounts_.size(); ++index) add_wishes(index, wishes);
    for (std::size_t index = 0; index < logs_.size(); ++index) {
      const auto [lower, upper, integer] = model_.variables[index];
      const double extent = std::max(std::abs(lower), std::abs(upper));
      if (integer) continue;
      if (extent > 0 && extent < infinity) wishes[index].add(std::log2(extent), weak);
      logs_[index] = std::min(wishes[index].mean(), extent > 0 ? std::log2(extent) : infinity);
    }
  }

  std::vector<double> units() const {
    std::vector<double> result = logs_;
    for (double& unit : result) unit = std::exp2(std::round(unit));
    return result;
  }

 private:
  static constexpr double weak = 0.02;

  bool is_scaled(const Term& term) const {
    return term.value != 0 && !model_.variables[term.index].integer;
  }

  void add_wishes(std::size_t index, std::vector<WeightedMean>& wishes) const {
    const std::vector<Term>& terms = model_.constraints[index].terms;
    const bool is_stated = amounts_[index] > 0;
    WeightedMean size;
    for (const auto& [variable, value] : terms) {
      if (value != 0) size.add(std::log2(std::abs(value)) + logs_[variable], 1);
    }
    const bool has_integer =
        !std::ranges::all_of(terms, [&](const Term& term) { return is_scaled(term); });
    for (const Term& term : terms) {
      if (!is_scaled(term)) continue;
      const double wanted = is_stated ? std::log2(amounts_[index]) : size.mean();
      wishes[term.index].add(wanted - std::log2(std::abs(term.value)),
                             !is_stated && has_integer ? weak : 1);
    }
  }

  const LinearModel& model_;
  std::vector<double> amounts_;
  std::vector<double> logs_;
};

struct Spread {
  void add(double number) {
    if (number == 0) return;
    smallest = std::min(smallest, std::abs(number));
    largest = std::max(largest, std::abs(number));
  }

  double smallest = infinity;
  double largest = 0;
};

}  // namespace

std::vector<double> variable_units(const LinearModel& model) {
  UnitFit fit(model);
  for (int round = 0; round < 8; ++round) fit.improve();
  return fit.units();
}

double scale_constraint(Constraint& constraint, std::span<const double> variable_units) {
  Spread spread;
  for (auto& [variable, value] : constraint.terms) spread.add(value *= variable_units[variable]);
  if (spread.largest == 0) return 1;
  // Terms that are far below the largest must not push it out of reach.
  const double unit = power_of_two_near(
      std::max(std::sqrt(spread.smallest) * std::sqrt(spread.largest), 1e-3 * spread.largest));
  for (Term& term : constraint.terms) term.value /= unit;
  constraint.lower /= unit;
  constraint.upper /= unit;
  return unit;
}

double cost_unit(const Region& region, const Minimax& objective, double involved) {
  double amount = infinity;
  for (std::size_t column = 0; column < objective.columns; ++column)
    amount = std::min(amount, region.units[column]);
  for (const Cost& cost : objective.common) amount = std::min(amount, region.units[cost.variable]);
  const double unit = involved > 0 ? involved / 256 : objective.typical_cost * amount / 16;
  return unit > 0 && unit < infinity ? power_of_two_near(unit) : 1;
}

double within_reach(double scaled) { return std::clamp(scaled, -1e12, 1e12); }

std::optional<std::string> scaling_fault(const Region& region) {
  constexpr double widest = 1e5;
  const LinearModel& model = region.tightened.model;
  std::optional<std::string> fault;
  double worst = widest;
  for (std::size_t index = 0; index < model.constraints.size(); ++index) {
    Spread spread;
    spread.add(stated_amount(model, model.constraints[index]));
    for (const auto& [variable, value] : model.constraints[index].terms)
      spread.add(value * region.units[variable]);
    if (spread.largest <= worst * spread.smallest || spread.largest == 0) continue;
    worst = spread.largest / spread.smallest;
    fault = "the terms of " + region.constraint_name(index) +
            " differ in size by a factor of about 1e" +
            std::to_string(std::lround(std::log10(worst)));
  }
  return fault;
}

std::optional<std::string> scaling_fault(const Region& region, const Piece& piece,
                                         double cost_unit) {
  for (const auto& [variable, value, tolerance] : piece) {
    if (std::abs(value) * region.units[variable] > 1e6 * cost_unit)
      return "a cost of " + region.variable_name(variable) + " dwarfs the others";
  }
  return std::nullopt;
}

}  // namespace suffice::internal
