// The baseline for `solve --recourse`: column-and-constraint generation on HiGHS, with our default
// gap. A warm master gains a copy of the recourse for each of the COUNT worst rows of a round, and
// one warm LP scores every row. It calls HiGHS directly, so that no LP pays for our wrapper.
//
//     recourse_generation TABLE MODEL MAP RECOURSE add COUNT
//     recourse_generation TABLE MODEL MAP RECOURSE score AMOUNT...
//
// `add` prints the optimum and the rounds as JSON. `score` takes a decision, and prints the number
// of rows in which it fails and the most that it leaves unmet in one. The model must be an LP that
// minimises, and the recourse's own coefficients must be certain.

#include <interfaces/highs_c_api.h>

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <numeric>

#include "baseline.hpp"
#include "core/indices.hpp"
#include "core/run_control.hpp"
#include "sets/two_stage.hpp"
#include "suffice/suffice.hpp"

namespace suffice {
using namespace internal;
namespace {

/// A row fails if more than this is unmet.
constexpr double tolerance = 1e-6;
/// The cost of an unmet unit, far above that of meeting it in the benchmark's models.
constexpr double penalty = 1e3;

HighsInt highs_int(std::size_t number) { return static_cast<HighsInt>(number); }

void check(HighsInt status) {
  if (status == kHighsStatusError) throw std::runtime_error("HiGHS has failed");
}

/// Restarts from its last basis.
class WarmLp {
 public:
  WarmLp() {
    Highs_setBoolOptionValue(highs(), "output_flag", 0);
    Highs_setIntOptionValue(highs(), "threads", 1);
    Highs_setStringOptionValue(highs(), "presolve", "off");
    // Devex pricing without scaling is faster here than the defaults.
    Highs_setIntOptionValue(highs(), "simplex_dual_edge_weight_strategy", 1);
    Highs_setIntOptionValue(highs(), "simplex_scale_strategy", 0);
  }

  void* highs() const { return highs_.get(); }

  std::size_t add_variable(const Variable& variable, double cost) {
    check(Highs_addCol(highs(), cost, variable.lower, variable.upper, 0, nullptr, nullptr));
    values_.push_back(0);
    return values_.size() - 1;
  }

  void add_constraints(const std::vector<Constraint>& constraints) {
    std::vector<double> lowers;
    std::vector<double> uppers;
    std::vector<HighsInt> starts;
    std::vector<HighsInt> indices;
    std::vector<double> values;
    for (const auto& [terms, lower, upper] : constraints) {
      lowers.push_back(lower);
      uppers.push_back(upper);
      starts.push_back(highs_int(values.size()));
      for (const auto& [index, value] : terms) {
        indices.push_back(highs_int(index));
        values.push_back(value);
      }
    }
    check(Highs_addRows(highs(), highs_int(starts.size()), lowers.data(), uppers.data(),
                        highs_int(values.size()), starts.data(), indices.data(), values.data()));
  }

  /// Returns the optimum, and throws if there is none.
  double solve() {
    check(Highs_run(highs()));
    if (Highs_getModelStatus(highs()) != kHighsModelStatusOptimal)
      throw std::runtime_error("an LP has no optimum");
    Highs_getSolution(highs(), values_.data(), nullptr, nullptr, nullptr);
    return Highs_getObjectiveValue(highs());
  }

  std::span<const double> values() const { return values_; }

 private:
  std::unique_ptr<void, void (*)(void*)> highs_{Highs_create(), Highs_destroy};
  std::vector<double> values_;
};

double value_in(std::span<const double> row, const UncertainNumber& number) {
  return number.constant + cost_of(number.factors, row);
}

class Master {
 public:
  explicit Master(const TwoStageModel& model) : model_(model), places_(model.is_recourse.size()) {
    for (std::size_t variable = 0; variable < places_.size(); ++variable) {
      if (!model.is_recourse[variable])
        places_[variable] = lp_.add_variable(model.certain.region.variables[variable], 0);
    }
    worst_case_ = lp_.add_variable({-infinity, infinity}, 1);
  }

  void add_copy(std::span<const double> row) {
    Program copy = model_.in_scenario(row);
    for (std::size_t variable = 0; variable < places_.size(); ++variable) {
      if (model_.is_recourse[variable])
        places_[variable] = lp_.add_variable(copy.region.variables[variable], 0);
    }
    std::vector<Constraint>& constraints = copy.region.constraints;
    constraints.push_back({nonzeros(copy.costs), -infinity, -copy.constant});
    for (Constraint& constraint : constraints) {
      for (Term& term : constraint.terms) term.index = places_[term.index];
    }
    constraints.back().terms.push_back({worst_case_, -1});
    lp_.add_constraints(constraints);
  }

  double solve() { return lp_.solve(); }
  std::span<const double> decision() const { return lp_.values().first(worst_case_); }

 private:
  const TwoStageModel& model_;
  WarmLp lp_;
  /// By the model's variable, in the latest copy.
  std::vector<std::size_t> places_;
  std::size_t worst_case_ = 0;
};

/// Rows that fail are the worst, by what they leave unmet.
struct Score {
  double unmet = 0;
  double cost = 0;

  auto operator<=>(const Score&) const = default;
};

/// The recourse of one decision. Each uncertain constraint has slack, and a certain one with a
/// single recourse variable is a bound.
class Recourse {
 public:
  Recourse(const TwoStageModel& model, std::span<const double> decision)
      : model_(model),
        amounts_(model.is_recourse.size()),
        places_(amounts_.size()),
        positions_(model.certain.region.constraints.size()) {
    std::size_t decided = 0;
    for (std::size_t variable = 0; variable < amounts_.size(); ++variable) {
      if (model.is_recourse[variable]) {
        places_[variable] = variables_.size();
        variables_.push_back(model.certain.region.variables[variable]);
        costs_.push_back(model.certain.costs[variable]);
      } else {
        amounts_[variable] = decision[decided++];
      }
    }
    std::vector<bool> is_uncertain(positions_.size());
    for (const UncertainNumber& number : model.numbers) {
      if (number.constraint != UncertainNumber::objective) is_uncertain[number.constraint] = true;
    }
    for (std::size_t index = 0; index < positions_.size(); ++index) {
      if (is_uncertain[index]) add_uncertain(index);
    }
    for (std::size_t index = 0; index < positions_.size(); ++index) {
      if (!is_uncertain[index]) add_certain(index);
    }
    for (std::size_t place = 0; place < variables_.size(); ++place)
      lp_.add_variable(variables_[place], place < costs_.size() ? costs_[place] : penalty);
    lp_.add_constraints(constraints_);
    decision_cost_ = model.certain.constant + cost_of(nonzeros(model.certain.costs), amounts_);
  }

  Score score(std::span<const double> row) {
    const double fixed_cost = load(row);
    const double optimum = lp_.solve();
    const std::span<const double> slacks = lp_.values().subspan(costs_.size());
    const double unmet = std::accumulate(slacks.begin(), slacks.end(), 0.0);
    return {unmet > tolerance ? unmet : 0, fixed_cost + optimum - penalty * unmet};
  }

 private:
  Constraint without_decision(std::size_t index) const {
    const auto& [terms, lower, upper] = model_.certain.region.constraints[index];
    const double decided = cost_of(terms, amounts_);
    Constraint rest{{}, lower - decided, upper - decided};
    for (const auto& [variable, value] : terms) {
      if (model_.is_recourse[variable]) rest.terms.push_back({places_[variable], value});
    }
    return rest;
  }

  void add_uncertain(std::size_t index) {
    positions_[index] = constraints_.size();
    Constraint& constraint = constraints_.emplace_back(without_decision(index));
    for (const double sign : {1.0, -1.0}) {
      if (std::isinf(sign > 0 ? constraint.lower : constraint.upper)) continue;
      constraint.terms.push_back({variables_.size(), sign});
      variables_.emplace_back();
    }
    lowers_.push_back(0);
    uppers_.push_back(0);
  }

  void add_certain(std::size_t index) {
    Constraint constraint = without_decision(index);
    if (constraint.terms.size() > 1) {
      constraints_.push_back(std::move(constraint));
    } else if (!constraint.terms.empty()) {
      const auto [place, factor] = constraint.terms[0];
      const auto [lower, upper] =
          std::minmax({constraint.lower / factor, constraint.upper / factor});
      Variable& variable = variables_[place];
      variable.lower = std::max(variable.lower, lower);
      variable.upper = std::max(variable.lower, std::min(variable.upper, upper));
    }
  }

  /// Puts a row into the LP, and returns the cost that no recourse changes.
  double load(std::span<const double> row) {
    for (std::size_t at = 0; at < lowers_.size(); ++at) {
      lowers_[at] = constraints_[at].lower;
      uppers_[at] = constraints_[at].upper;
    }
    double fixed_cost = decision_cost_;
    bool have_costs_changed = false;
    for (const UncertainNumber& number : model_.numbers) {
      const double value = value_in(row, number);
      const bool is_side = number.variable == UncertainNumber::side;
      if (!is_side && model_.is_recourse[number.variable]) {
        if (number.constraint != UncertainNumber::objective)
          throw InputError(model_.name_of(number) + " must be certain");
        costs_[places_[number.variable]] = value;
        have_costs_changed = true;
      } else if (number.constraint == UncertainNumber::objective) {
        fixed_cost += is_side ? value : value * amounts_[number.variable];
      } else {
        const double shift = is_side ? value : -value * amounts_[number.variable];
        lowers_[positions_[number.constraint]] += shift;
        uppers_[positions_[number.constraint]] += shift;
      }
    }
    check(Highs_changeRowsBoundsByRange(lp_.highs(), 0, highs_int(lowers_.size()) - 1,
                                        lowers_.data(), uppers_.data()));
    if (have_costs_changed) {
      const HighsInt last = highs_int(costs_.size()) - 1;
      check(Highs_changeColsCostByRange(lp_.highs(), 0, last, costs_.data()));
    }
    return fixed_cost;
  }

  const TwoStageModel& model_;
  /// By the model's variable: the decision with 0 for the recourse, and the recourse's places.
  std::vector<double> amounts_;
  std::vector<std::size_t> places_;
  /// By the model's constraint, for the uncertain ones, which come first in the LP.
  std::vector<std::size_t> positions_;
  /// The slacks come last, and are not among the costs.
  std::vector<Variable> variables_;
  std::vector<double> costs_;
  std::vector<Constraint> constraints_;
  /// Of the uncertain constraints, in the latest row.
  std::vector<double> lowers_;
  std::vector<double> uppers_;
  double decision_cost_ = 0;
  WarmLp lp_;
};

std::vector<Score> scores_of(std::span<const double> decision, const TwoStageModel& model,
                             const Table& table) {
  Recourse recourse(model, decision);
  std::vector<Score> scores;
  scores.reserve(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row)
    scores.push_back(recourse.score(table.row(row)));
  return scores;
}

/// Such as the day with the most demand.
std::size_t row_with_largest_sides(const TwoStageModel& model, const Table& table) {
  return std::ranges::max(row_numbers(0, table.rows()), {}, [&](std::size_t row) {
    double total = 0;
    for (const UncertainNumber& number : model.numbers) {
      if (number.variable == UncertainNumber::side) total += value_in(table.row(row), number);
    }
    return total;
  });
}

void generate(const TwoStageModel& model, const Table& table, std::size_t count) {
  Master master(model);
  Rows used;
  std::size_t rounds = 0;
  double bound = 0;
  for (Rows added{row_with_largest_sides(model, table)}; !added.empty(); ++rounds) {
    for (const std::size_t row : added) {
      if (std::ranges::count(used, row) > 0) throw std::runtime_error("the rounds have stalled");
      master.add_copy(table.row(row));
      used.push_back(row);
    }
    bound = master.solve();
    const std::vector<Score> scores = scores_of(master.decision(), model, table);
    const auto score = [&](std::size_t row) { return scores[row]; };
    added.resize(std::min(count, table.rows()));
    std::ranges::partial_sort_copy(row_numbers(0, table.rows()), added, std::greater{}, score,
                                   score);
    const Score enough{0, bound + SolveOptions{}.gap * std::abs(bound)};
    std::erase_if(added, [&](std::size_t row) { return scores[row] <= enough; });
  }
  std::cout << "{\"objective\": " << bound << ", \"rounds\": " << rounds;
}

void count_failures(const TwoStageModel& model, const Table& table,
                    std::span<const std::string> amounts) {
  if (amounts.size() != model.variable_names().size())
    throw InputError("expected an amount for each variable of the decision");
  std::vector<double> decision;
  decision.reserve(amounts.size());
  for (const std::string& amount : amounts) decision.push_back(std::stod(amount));
  const std::vector<Score> scores = scores_of(decision, model, table);
  const auto fails = [](const Score& score) { return score.unmet > 0; };
  std::cout << "{\"failures\": " << std::ranges::count_if(scores, fails)
            << ", \"unmet\": " << std::ranges::max(scores).unmet;
}

}  // namespace

void run_baseline(const std::vector<std::string>& words) {
  if (words.size() < 7 || (words[5] != "add" && words[5] != "score"))
    throw InputError("expected TABLE MODEL MAP RECOURSE, and then add COUNT or score AMOUNT...");
  const Table table = read_table(words[1]);
  const Model set(table, read_model(words[2]), read_map(words[3]), {words[4]});
  const TwoStageModel* model = as_two_stage(*set.members()[0]);
  if (model == nullptr || set.maximizes() ||
      std::ranges::any_of(model->certain.region.variables, &Variable::integer))
    throw InputError("expected an LP with recourse that minimises");

  const RunControl clock(RunOptions{});
  std::cout << std::setprecision(15);
  if (words[5] == "add") {
    generate(*model, table, std::stoul(words[6]));
  } else {
    count_failures(*model, table, std::span{words}.subspan(6));
  }
  std::cout << ", \"seconds\": " << clock.seconds() << "}\n";
}

}  // namespace suffice
