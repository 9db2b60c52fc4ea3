#include "verify/model_checker.hpp"

#include <algorithm>
#include <utility>

#include "core/indices.hpp"
#include "solver/minimize.hpp"

namespace suffice::internal {
namespace {

LinearModel deduced(LinearModel model, const std::vector<Deduction>& deductions) {
  for (const Deduction& deduction : deductions) apply_deduction(model, deduction);
  return model;
}

/// The largest bound, or the largest number of a constraint in units of one of its variables.
double largest_amount_in(const LinearModel& model) {
  const auto size_of = [](double number) { return std::isfinite(number) ? std::abs(number) : 0; };
  double amount = 1;
  for (const auto& [lower, upper, integer] : model.variables)
    amount = std::max({amount, size_of(lower), size_of(upper)});
  for (const auto& [terms, lower, upper] : model.constraints) {
    double largest = std::max(size_of(lower), size_of(upper));
    for (const Term& term : terms) largest = std::max(largest, std::abs(term.value));
    for (const Term& term : terms) amount = std::max(amount, size_of(largest / term.value));
  }
  return amount;
}

/// Checks the solver's proof as it is found, and writes it down.
class TreeWriter final : public ProofLog {
 public:
  /// The solver has the question's limits as constraints, after so many given ones.
  TreeWriter(const LinearModel& model, const MarginQuestion& question, std::size_t given)
      : check_(model, question), first_limit_(given), limits_(question.limits.size()) {}

  void split(std::size_t variable, double threshold, bool lower_first) override {
    add({.split = {{variable, threshold, lower_first}}});
  }

  void use(const Multipliers& multipliers) override {
    pending_ = {.margins = multipliers.pieces};
    for (const auto& [index, value] : multipliers.constraints) {
      if (index < first_limit_) {
        pending_->constraints.push_back({index, value});
      } else if (index < first_limit_ + limits_) {
        pending_->limits.push_back({index - first_limit_, -value});
      } else {
        pending_->constraints.push_back({index - limits_, value});
      }
    }
  }

  void close() override { add({.duals = std::exchange(pending_, std::nullopt)}); }

  bool is_complete() const { return check_.is_complete(); }

  /// Empty if it is too long.
  Tree tree() && {
    if (tree_.size() > longest) return {};
    for (TreeNode& node : tree_) {
      if (!node.duals || check_.needs_rationals()) continue;
      for (auto* terms : {&node.duals->margins, &node.duals->limits, &node.duals->constraints}) {
        for (WideTerm& term : *terms) term.value.low = 0;
      }
    }
    return std::move(tree_);
  }

 private:
  static constexpr std::size_t longest = 200'000;

  void add(TreeNode node) {
    if (check_.take(node) && tree_.size() <= longest) tree_.push_back(std::move(node));
  }

  TreeCheck check_;
  std::size_t first_limit_;
  std::size_t limits_;
  /// Most multipliers close no case.
  std::optional<Duals> pending_;
  Tree tree_;
};

/// A little stricter than the margin, so that the hints have room to spare.
Piece hint_for(const Margin& margin) {
  Piece piece;
  for (std::size_t column = 0; column < margin.slopes.size(); ++column) {
    const Cost cost{column, margin.slopes[column], 0.98 * std::max(0.0, margin.tolerances[column])};
    if (cost.value != 0 || cost.tolerance != 0) piece.push_back(cost);
  }
  return piece;
}

double value_of(const Margin& margin, std::span<const Term> point) {
  double value = margin.constant;
  for (const auto& [column, amount] : point) {
    if (column < margin.slopes.size())
      value += margin.slopes[column] * amount + margin.tolerances[column] * std::abs(amount);
  }
  return value;
}

/// The margins must outlive it.
Minimax largest_margin(const MarginQuestion& question) {
  const std::span<const Margin> margins = question.margins;
  const auto score = [margins](std::span<const Term> point, std::vector<double>& scores) {
    scores.clear();
    for (const Margin& margin : margins) scores.push_back(value_of(margin, point));
    return std::span<const double>(scores);
  };
  return {.constant = margins[0].constant,
          .typical_cost = question.typical_cost,
          .pieces = margins.size(),
          .columns = margins[0].slopes.size(),
          .piece = [margins](std::size_t at) { return hint_for(margins[at]); },
          .scores = score};
}

std::vector<Goal> attempts(Patience patience) {
  const Goal quick{.cutoff = 0, .takes_any = true, .is_quick_only = true, .most_work = 4e9};
  if (patience == Patience::brief) return {quick};
  if (patience == Patience::moderate)
    return {quick, {.cutoff = 0, .takes_any = true, .effort = 2, .may_believe_highs = false}};
  return {quick, {.cutoff = 0, .takes_any = true, .is_patient = true, .is_second_opinion = true}};
}

}  // namespace

ModelChecker::ModelChecker(std::shared_ptr<const Region> region,
                           const std::vector<Deduction>* recorded)
    : region_(std::move(region)),
      model_(
          deduced(region_->model, recorded != nullptr ? *recorded : region_->tightened.deductions)),
      largest_amount_(largest_amount_in(region_->model)),
      is_recorded_(recorded != nullptr) {}

const LinearModel& ModelChecker::solvers_model() const {
  if (!is_recorded_) return model_;
  std::call_once(has_solvers_model_,
                 [&] { solvers_model_ = deduced(region_->model, region_->tightened.deductions); });
  return solvers_model_;
}

bool ModelChecker::follows_from_bounds(const MarginQuestion& question) const {
  return TreeCheck(model_, question).holds_plainly({.margins = {{0, 1}}});
}

bool ModelChecker::is_shown(const MarginQuestion& question, const Tree& tree,
                            const Deadline& deadline) const {
  return is_proof(model_, question, tree, deadline);
}

bool ModelChecker::is_never_negative(std::size_t variable) const {
  return model_.variables[variable].lower >= 0;
}

bool ModelChecker::is_solution(std::span<const Term> point, double share) const {
  const auto& [variables, constraints] = region_->model;
  std::vector<double> amounts(variables.size());
  for (const auto& [variable, amount] : point) {
    if (variable >= amounts.size() || amounts[variable] != 0 || !std::isfinite(amount))
      return false;
    amounts[variable] = amount;
  }
  const auto is_allowed = [](double amount, const Variable& variable) {
    return amount >= variable.lower && amount <= variable.upper &&
           (!variable.integer || amount == std::round(amount));
  };
  const auto is_met = [&](const Constraint& constraint) {
    long double activity = 0;
    double size = 0;
    double unit = infinity;
    for (const auto& [variable, value] : constraint.terms) {
      activity += static_cast<long double>(value) * amounts[variable];
      size += std::abs(value * amounts[variable]);
      if (value != 0) unit = std::min(unit, std::abs(value));
    }
    const double slack = std::min(share * size, 1e-6 * unit) + 0x1p-51 * size;
    return size < infinity && activity + slack >= constraint.lower &&
           activity - slack <= constraint.upper;
  };
  return std::ranges::equal(amounts, variables, is_allowed) &&
         std::ranges::all_of(constraints, is_met);
}

bool ModelChecker::is_in_proportion(std::span<const Term> point, std::size_t columns) const {
  double largest_column = 1;
  for (const auto& [variable, amount] : point) {
    if (variable < columns) largest_column = std::max(largest_column, std::abs(amount));
  }
  return std::ranges::all_of(point, [&](const Term& term) {
    return std::abs(term.value) <= 1e3 * largest_amount_ * largest_column;
  });
}

ModelChecker::Finding ModelChecker::search(const MarginQuestion& question, Patience patience,
                                           const Deadline& deadline) const {
  std::vector<Constraint> limits;
  limits.reserve(question.limits.size());
  for (const Margin& limit : question.limits)
    limits.push_back({nonzeros(limit.slopes), -infinity, -limit.constant});
  const std::shared_ptr<const Region> region = limits.empty() ? region_ : region_->limited(limits);
  const Minimax objective = largest_margin(question);
  for (Goal goal : attempts(patience)) {
    TreeWriter writer(solvers_model(), question, region_->given_constraints.size());
    goal.log = &writer;
    const Minimum hint = minimize(*region, objective, goal, deadline);
    if (writer.is_complete()) return {Answer::yes, std::move(writer).tree()};
    if (hint.rests_on_solver && hint.bound >= 0) return {Answer::yes};
    if (!hint.point) continue;
    const std::vector<Term> point = nonzeros(*hint.point);
    const auto is_negative = [&](const Margin& margin) { return value_of(margin, point) < 0; };
    // The limits have a little room of their own, so a point on one of them counts.
    const auto is_within = [&](const Margin& limit) {
      return value_of(limit, point) <= 1e-14 * std::abs(limit.constant);
    };
    if (is_solution(point, 1e-9) && std::ranges::all_of(question.margins, is_negative) &&
        std::ranges::all_of(question.limits, is_within))
      return {Answer::no};
  }
  return {};
}

std::optional<std::vector<Term>> ModelChecker::completion(std::span<const Term> decision,
                                                          std::size_t columns,
                                                          const Deadline& deadline) const {
  std::vector<double> amounts(columns);
  for (const auto& [column, amount] : decision) amounts[column] = amount;
  for (const double share : {0.0, 1e-14}) {
    Box box = region_->bounds;
    for (std::size_t column = 0; column < columns; ++column) {
      const double room = region_->is_integer(column) ? 0 : share * std::abs(amounts[column]);
      box[column] = {box[column].clamp(amounts[column] - room),
                     box[column].clamp(amounts[column] + room)};
      if ((box[column].lower - amounts[column]).size() > 1e-13 * std::abs(amounts[column]) ||
          (region_->is_integer(column) && amounts[column] != std::round(amounts[column])))
        return std::nullopt;
    }
    const Goal goal{.takes_any = true, .effort = 2, .may_believe_highs = false, .box = &box};
    if (const Minimum any = minimize(*region_, {}, goal, deadline); any.point)
      return nonzeros(*any.point);
  }
  return std::nullopt;
}

}  // namespace suffice::internal
