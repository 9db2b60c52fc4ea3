#include "problem/problem.hpp"

#include "core/magnitudes.hpp"
#include "core/text.hpp"
#include "problem/certain_costs.hpp"
#include "problem/directions.hpp"
#include "sets/names.hpp"
#include "sets/orthant.hpp"
#include "sets/paths/simple_paths.hpp"
#include "sets/paths/wide_paths.hpp"
#include "sets/solutions.hpp"
#include "sets/two_stage.hpp"
#include "sets/union.hpp"

namespace suffice::internal {
namespace {

void require_decision(std::span<const Set::Member> members, std::size_t at, const RunControl& run) {
  const std::vector<double> no_costs(members[at]->columns());
  if (members[at]->minimize({no_costs, run}).bound < infinity) return;
  const std::string what =
      members.size() == 1 ? "the feasible set" : "member " + grouped(at + 1) + " of the family";
  const bool is_checked = run.caveats().proof() == ProofKind::checked;
  throw EmptySetError(what + " is empty" + (is_checked ? "" : ", by the solver's word"));
}

void require_nonnegative(const Table& table, const FeasibleSet& set, Criterion criterion) {
  for (std::size_t column = 0; column < table.columns(); ++column) {
    if (!set.can_be_negative(column)) continue;
    throw InputError(std::string(to_string(criterion)) + " needs decisions >= 0, but " +
                     column_name(table, column) + " can be negative; use pairwise, hull or exact");
  }
}

[[noreturn]] void refuse_ratio(const std::string& cause) {
  throw InputError("a ratio is undefined, because " + cause +
                   "; use --absolute (absolute=True) for a difference");
}

void require_no_negative_cost(const Table& table, const std::string& what) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (std::size_t column = 0; column < table.columns(); ++column) {
      if (table.row(row)[column] >= 0) continue;
      refuse_ratio("row " + std::to_string(table.number_of(row)) + " of " + what + " has " +
                   shortest(table.row(row)[column]) + " in " + column_name(table, column));
    }
  }
}

void require_no_negative_cost(const CertainCosts& certain) {
  if (certain.constant < 0) refuse_ratio("the model's constant is negative");
  if (std::ranges::any_of(certain.terms, [](const Term& term) { return term.value < 0; }))
    refuse_ratio("a variable without a column has a negative cost in the model");
}

bool is_costly(const Set::Member& member) { return has_certain_costs(*member); }

bool needs_one_row(Criterion criterion) {
  return criterion == Criterion::pareto || criterion == Criterion::pairwise;
}

void require_level(const Request& request, const Set& set) {
  require_valid_within(*request.within);
  if (request.tolerance > 0) throw InputError("--within and --tolerance exclude each other");
  if (set.members().empty()) throw InputError("--within needs a feasible set");
  if (request.criterion == Criterion::hull || request.criterion == Criterion::exact) return;
  throw InputError("--within needs the criterion hull or exact, not " +
                   std::string(to_string(request.criterion)));
}

constexpr std::string_view two_stage = "a model with recourse or uncertain constraints";

void require_no_measure(const Request& request) {
  if (request.within) {
    throw InputError("--within is not built for " + std::string(two_stage) +
                     "; solve --support finds the rows that decide the optimum");
  }
  if (!request.is_measured && request.tolerance == 0) return;
  throw InputError("a guarantee is not defined for " + std::string(two_stage) +
                   ", since a decision that serves a few rows may fail in another; use solve "
                   "--support, or reduce without a tolerance");
}

/// Negative costs need a diagram. The table is read only if it matters.
void prefer_street_maps(std::vector<Set::Member>& members, const Table& table) {
  std::vector<Set::Member> preferred = members;
  avoid_diagrams(preferred);
  if (preferred != members && has_no_negative_cost(table)) members = std::move(preferred);
}

}  // namespace

void require_valid_within(double within) {
  if (!(within >= 0 && within < infinity))
    throw InputError("--within must be a finite number of 0 or more");
}

Problem::Problem(const Table& table, const Set& set, const Request& request, const RunControl& run)
    : criterion(request.criterion),
      maximize(request.maximize || (request.takes_models_sense && set.maximizes())),
      absolute(request.absolute),
      tolerance(request.tolerance),
      within(request.within),
      members(set.members()),
      given_(&table),
      takes_models_as_given_(request.takes_models_as_given) {
  if (!(tolerance >= 0 && tolerance < infinity))
    throw InputError("the tolerance must be a finite number of 0 or more");
  const bool is_oriented = set.is_two_stage() && !request.is_only_solved;
  if (is_oriented) require_no_measure(request);
  if (within) require_level(request, set);
  const bool is_measured = request.is_measured || tolerance > 0;
  if (is_measured && needs_one_row(criterion)) {
    throw InputError("a guarantee needs the criterion convex, hull or exact, not " +
                     std::string(to_string(criterion)));
  }
  for (const Set::Member& member : members) {
    if (member->columns() == table.columns()) continue;
    throw InputError("the feasible set has " + count_of(member->columns(), "column") +
                     ", but the table has " + grouped(table.columns()));
  }
  if (is_oriented) {
    orient(request);
    apply(criterion, true, run);
    return;
  }
  if ((within || request.is_only_solved) && !maximize) prefer_street_maps(members, table);
  if (is_orthant()) avoid_diagrams(members);
  prepare_members(request, run);
  apply(criterion, !members.empty(), run);
  if (is_measured) require_measure(set, run);
  if (within && std::ranges::any_of(members, is_costly)) {
    take_in_certain_costs(run);
    apply(criterion, true, run);
  }
  run.log("preparing", count_of(set.members().size(), "set") + ", criterion " +
                           std::string(to_string(criterion)));
}

void Problem::prepare_members(const Request& request, const RunControl& run) const {
  std::atomic<std::size_t> prepared = 0;
  run.for_each(members.size(), 1e5, [&](std::size_t at, std::size_t) {
    if (as_two_stage(*members[at]) != nullptr) return;
    const ModelSolutions* model = as_model(*members[at]);
    if (model != nullptr && request.is_only_solved && members.size() == 1)
      return model->warn_of_rounded_sides(run.caveats());
    if (model != nullptr && takes_models_as_given_) {
      model->warn_of_rounded_sides(run.caveats());
    } else {
      members[at]->prepare(run);
      require_decision(members, at, run);
    }
    if (is_orthant()) require_nonnegative(*given_, *members[at], criterion);
    run.note_progress("preparing", ++prepared, members.size());
  });
}

void Problem::apply(Criterion wanted, bool has_set, const Deadline& deadline) {
  criterion = has_set ? wanted : needs_one_row(wanted) ? Criterion::pareto : Criterion::convex;
  if (is_orthant()) members = {std::make_shared<Orthant>(table().columns())};
  if (!all || members.size() == 1) all = union_of(members);
  plan = Plan(members, *all, criterion, deadline);
}

void Problem::orient(const Request& request) {
  const auto is_plain = [](const Set::Member& member) { return as_two_stage(*member) == nullptr; };
  if (std::ranges::any_of(members, is_plain))
    throw InputError("one reduction is not built to serve both " + std::string(two_stage) +
                     " and another set");
  const std::string no_stronger =
      "stronger ones do not work with recourse or uncertain constraints";
  const std::optional<std::string> obstacle = obstacle_to_convexity(members);
  if (criterion == Criterion::exact && !request.is_criterion_firm) {
    criterion = obstacle ? Criterion::pareto : Criterion::convex;
    criterion_reason = obstacle ? "convex is not valid, because " + *obstacle : no_stronger;
  }
  if (!is_orthant()) {
    throw InputError(
        std::string(to_string(criterion)) + " needs a cost that is linear in the scenario, which " +
        std::string(two_stage) + " lacks; use " + (obstacle ? "pareto" : "convex or pareto"));
  }
  if (criterion == Criterion::convex && obstacle)
    throw InputError("convex is not valid, because " + *obstacle + "; use pareto");
  extended_ = std::make_shared<Table>(oriented(*given_, members, maximize));
}

void Problem::require_measure(const Set& set, const RunControl& run) {
  if (absolute && is_orthant()) {
    throw InputError(
        "a difference has no bound over all x >= 0; with --absolute, give a bounded "
        "feasible set and the criterion hull or exact");
  }
  if (absolute) return;
  require_no_negative_cost(*given_, "the table");
  for (std::size_t column = 0; column < given_->columns(); ++column) {
    if (all->can_be_negative(column))
      refuse_ratio("the amount of " + column_name(*given_, column) + " can be negative");
  }
  if (std::ranges::none_of(set.members(), is_costly)) return;
  members = set.members();
  for (const Set::Member& member : members) require_no_negative_cost(member->certain_costs());
  take_in_certain_costs(run);
  if (all->can_be_negative(given_->columns()))
    refuse_ratio("the model's own costs can be negative");
  all = nullptr;
  apply(criterion, true, run);
}

void Problem::take_in_certain_costs(const RunControl& run) {
  // A power of ten keeps the model's costs the short decimals that they are.
  const double typical = typical_cost_in(*given_, magnitudes_in(*given_).smallest);
  certain_unit_ = typical > 0 ? std::pow(10.0, std::floor(std::log10(typical))) : 1;
  extended_ = std::make_shared<Table>(with_certain_column(*given_));
  for (Set::Member& member : members) {
    member = with_certain_amount(member, certain_unit_);
    if (!takes_models_as_given_) member->prepare(run);
  }
  all = union_of(members);
}

Problem Problem::under(Criterion other, const Deadline& deadline) const {
  Problem problem = *this;
  problem.apply(other, !is_orthant(), deadline);
  if (problem.is_orthant()) {
    problem.within.reset();
    problem.levels.clear();
  }
  return problem;
}

std::optional<Problem> Problem::relaxed(const Deadline& deadline) const {
  Problem problem = *this;
  for (Set::Member& member : problem.members) {
    const ModelSolutions* model = as_model(*member);
    if (model != nullptr && !model->traits().convex) member = model->relaxed();
    if (const WidePaths* paths = as_wide_paths(*member)) member = Set::Member(paths->flows());
  }
  if (problem.members == members) return std::nullopt;
  problem.all = nullptr;
  problem.apply(Criterion::hull, true, deadline);
  return problem;
}

Problem Problem::united() const {
  Problem problem = *this;
  problem.members = {all};
  problem.tolerance = 0;
  return problem;
}

Table Problem::extend(const Table& small) const {
  if (!absolute) require_no_negative_cost(small, "the small table");
  return extended_ ? with_certain_column(small) : small;
}

Table Problem::with_certain_column(const Table& table) const {
  std::vector<double> values;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    values.insert(values.end(), table.row(row).begin(), table.row(row).end());
    values.push_back(certain_unit_);
  }
  return {table.columns() + 1, std::move(values)};
}

}  // namespace suffice::internal
