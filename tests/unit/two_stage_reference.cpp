#include "two_stage_reference.hpp"

#include <map>

namespace suffice::testing {
namespace {

constexpr std::size_t none = TwoStageCase::none;

/// By variable, with the constant under `none`.
using Sum = std::map<std::size_t, Rational>;

/// Minimises its first variable by branch and bound.
struct ExactModel {
  double optimum() const {
    std::optional<Rational> best;
    if (search(1, variables, best) && best) return best->get_d();
    search(0, variables, best);
    return best ? -infinity : infinity;
  }

  /// False if the relaxation has no optimum.
  bool search(int weight, std::vector<Variable> bounds, std::optional<Rational>& best) const {
    const std::optional<ExactVertex> vertex = relax(weight, bounds);
    if (!vertex || (best && vertex->value >= *best)) return vertex.has_value();
    for (std::size_t at = 0; at < bounds.size(); ++at) {
      if (!bounds[at].integer || vertex->point[at].get_den() == 1) continue;
      const Variable whole = bounds[at];
      const mpz_class steps(vertex->point[at]);
      bounds[at].upper = whole.lower + steps.get_d();
      search(weight, bounds, best);
      bounds[at] = {bounds[at].upper + 1, whole.upper, true};
      if (best != vertex->value) search(weight, bounds, best);
      return true;
    }
    best = vertex->value;
    return true;
  }

  /// The point counts from the lower bounds. A variable with none is a difference of two.
  std::optional<ExactVertex> relax(int weight, const std::vector<Variable>& bounds) const {
    std::vector<std::size_t> negative_parts;
    negative_parts.reserve(bounds.size());
    std::size_t width = bounds.size();
    for (const Variable& bound : bounds)
      negative_parts.push_back(bound.lower == -infinity ? width++ : none);
    const auto form_of = [&](const Sum& sum) {
      std::vector<Rational> form(width + 1);
      for (const auto& [variable, value] : sum) {
        form[std::min(variable, width)] += value;
        if (variable == none) continue;
        if (negative_parts[variable] != none) {
          form[negative_parts[variable]] = -value;
        } else if (bounds[variable].lower != 0) {
          form[width] += value * rational(bounds[variable].lower);
        }
      }
      return form;
    };
    std::vector<std::vector<Rational>> forms;
    std::ranges::transform(conditions, std::back_inserter(forms), form_of);
    for (std::size_t at = 0; at < bounds.size(); ++at) {
      if (bounds[at].upper < infinity)
        forms.push_back(form_of({{at, -1}, {none, rational(bounds[at].upper)}}));
    }
    return exact_minimum(std::move(forms), form_of({{0, weight}}));
  }

  std::vector<Variable> variables{{-infinity, infinity}};
  /// Each is 0 or more.
  std::vector<Sum> conditions = {};
};

/// The numbers of a constraint, or under `none` the costs, with the map's in place of the model's.
Sum numbers_in(const TwoStageCase& posed, std::size_t row, std::size_t constraint) {
  Sum numbers;
  for (const TwoStageCase::Line& line : posed.lines) {
    if (line.constraint != constraint) continue;
    numbers[line.variable] +=
        rational(line.factor) * rational(line.column == none ? 1 : posed.rows[row][line.column]);
  }
  const Program& program = posed.program;
  if (constraint == none) {
    numbers.try_emplace(none, rational(program.constant));
    for (std::size_t at = 0; at < program.costs.size(); ++at)
      numbers.try_emplace(at, rational(program.costs[at]));
  } else {
    for (const auto& [variable, value] : program.region.constraints[constraint].terms)
      numbers.try_emplace(variable, rational(value));
  }
  return numbers;
}

/// The decision is `fixed`, or without one, it is the model's variables from 1 on.
void add_row(ExactModel& model, const TwoStageCase& posed, std::size_t row,
             const std::vector<double>* fixed, double slack) {
  const auto& [variables, constraints] = posed.program.region;
  const std::size_t first = model.variables.size();
  for (std::size_t at = posed.decisions; at < variables.size(); ++at)
    model.variables.push_back(variables[at]);
  const auto require = [&](const Sum& numbers, double sign, double share) {
    Sum& sum = model.conditions.emplace_back();
    for (const auto& [variable, number] : numbers) {
      const Rational value = sign * number;
      if (variable == none || (variable < posed.decisions && fixed != nullptr)) {
        const Rational part = value * rational(variable == none ? 1 : (*fixed)[variable]);
        sum[none] += part + rational(share) * abs(part);
      } else {
        sum[variable < posed.decisions ? 1 + variable : first + variable - posed.decisions] = value;
      }
    }
  };
  for (std::size_t at = 0; at < constraints.size(); ++at) {
    for (const double sign : {1, -1}) {
      const double side = sign > 0 ? constraints[at].lower : constraints[at].upper;
      if (std::isinf(side)) continue;
      Sum numbers = numbers_in(posed, row, at);
      numbers.try_emplace(none, rational(side)).first->second *= -1;
      require(numbers, sign, slack);
    }
  }
  require(numbers_in(posed, row, none), -posed.sign(), 0);
  model.conditions.back()[0] = 1;
}

}  // namespace

double exact_optimum(const TwoStageCase& posed, const Rows& rows) {
  ExactModel model;
  for (std::size_t at = 0; at < posed.decisions; ++at)
    model.variables.push_back(posed.program.region.variables[at]);
  for (const std::size_t row : rows) add_row(model, posed, row, nullptr, 0);
  return model.optimum();
}

double exact_cost(const TwoStageCase& posed, const std::vector<double>& decision, std::size_t row,
                  double slack) {
  ExactModel model;
  add_row(model, posed, row, &decision, slack);
  return model.optimum();
}

}  // namespace suffice::testing
