#include "problem/directions.hpp"

#include <cmath>

#include "core/text.hpp"
#include "sets/two_stage.hpp"

namespace suffice::internal {
namespace {

/// The signs that some quantity can take.
struct Signs {
  Signs times(const Signs& other) const {
    return {(positive && other.positive) || (negative && other.negative),
            (positive && other.negative) || (negative && other.positive)};
  }

  bool positive = false;
  bool negative = false;
};

Signs sign_of(double number) { return {number > 0, number < 0}; }

/// From their bounds, which some tools write as certain constraints on one variable.
std::vector<Signs> signs_of_variables(const TwoStageModel& model) {
  const LinearModel& region = model.certain.region;
  std::vector<Signs> signs;
  signs.reserve(region.variables.size());
  for (const auto& [lower, upper, integer] : region.variables)
    signs.push_back({upper > 0, lower < 0});
  std::vector<bool> is_uncertain(region.constraints.size());
  for (const UncertainNumber& number : model.numbers) {
    if (number.constraint != UncertainNumber::objective) is_uncertain[number.constraint] = true;
  }
  for (std::size_t index = 0; index < is_uncertain.size(); ++index) {
    const auto& [terms, lower, upper] = region.constraints[index];
    if (is_uncertain[index] || terms.size() != 1) continue;
    const Signs allowed = Signs{upper > 0, lower < 0}.times(sign_of(terms[0].value));
    Signs& own = signs[terms[0].index];
    own = {own.positive && allowed.positive, own.negative && allowed.negative};
  }
  return signs;
}

/// Whether a rise of the number can hurt (positive), and whether it can help.
Signs effect_of(const UncertainNumber& number, const TwoStageModel& model,
                const std::vector<Signs>& variables, bool maximize) {
  const bool is_side = number.variable == UncertainNumber::side;
  if (number.constraint == UncertainNumber::objective)
    return sign_of(maximize ? -1 : 1).times(is_side ? sign_of(1) : variables[number.variable]);
  const Constraint& constraint = model.certain.region.constraints[number.constraint];
  const Signs of_activity{std::isfinite(constraint.upper), std::isfinite(constraint.lower)};
  return of_activity.times(is_side ? sign_of(-1) : variables[number.variable]);
}

}  // namespace

Table oriented(const Table& table, std::span<const Set::Member> members, bool maximize) {
  std::vector<Signs> effects(table.columns());
  for (const Set::Member& member : members) {
    const TwoStageModel& model = *as_two_stage(*member);
    const std::vector<Signs> variables = signs_of_variables(model);
    for (const UncertainNumber& number : model.numbers) {
      for (const auto& [column, factor] : number.factors) {
        const Signs effect = effect_of(number, model, variables, maximize).times(sign_of(factor));
        effects[column].positive |= effect.positive;
        effects[column].negative |= effect.negative;
      }
    }
  }
  const double worse = maximize ? -1 : 1;
  std::vector<Term> sources;
  sources.reserve(2 * effects.size());
  for (const auto& [hurts, helps] : effects)
    sources.push_back({sources.size(), hurts ? worse : helps ? -worse : 0});
  for (std::size_t column = 0; column < effects.size(); ++column) {
    if (effects[column].positive && effects[column].negative) sources.push_back({column, -worse});
  }
  std::vector<double> values;
  values.reserve(table.rows() * sources.size());
  std::vector<std::size_t> numbers(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (const auto& [column, sign] : sources) values.push_back(sign * table.row(row)[column] + 0);
    numbers[row] = table.number_of(row);
  }
  return {sources.size(), std::move(values), {}, {}, std::move(numbers)};
}

std::optional<std::string> obstacle_to_convexity(std::span<const Set::Member> members) {
  for (const Set::Member& member : members) {
    const TwoStageModel& model = *as_two_stage(*member);
    for (std::size_t variable = 0; variable < model.is_recourse.size(); ++variable) {
      if (model.is_recourse[variable] && model.certain.region.variables[variable].integer)
        return "the recourse " + in_quotes(model.certain.names[variable]) + " is integer";
    }
    for (const UncertainNumber& number : model.numbers) {
      if (number.variable != UncertainNumber::side && model.is_recourse[number.variable])
        return model.name_of(number) + ", which is recourse, is uncertain";
    }
  }
  return std::nullopt;
}

}  // namespace suffice::internal
