#include "sets/range.hpp"

#include "core/text.hpp"
#include "sets/names.hpp"
#include "sets/orthant.hpp"
#include "sets/union.hpp"
#include "suffice/errors.hpp"

namespace suffice {
namespace {

void require_decision(const Set& set, std::size_t member, const Deadline& deadline) {
  const FeasibleSet& checked = *set.members()[member];
  const std::vector<double> no_costs(checked.columns());
  if (checked.minimize({no_costs, deadline}).bound < infinity) return;
  const std::string what = set.members().size() == 1
                               ? "the feasible set"
                               : "member " + grouped(member + 1) + " of the family";
  const bool is_checked = caveats_of(deadline).proof() == ProofKind::checked;
  throw EmptySetError(what + " is empty" + (is_checked ? "" : ", by the solver's word"));
}

void require_nonnegative(const Table& table, const FeasibleSet& set, Criterion criterion) {
  for (std::size_t column = 0; column < table.columns(); ++column) {
    if (!set.can_be_negative(column)) continue;
    throw InputError(std::string(to_string(criterion)) + " needs decisions >= 0, but " +
                     column_name(table, column) + " can be negative; use pairwise, hull or exact");
  }
}

}  // namespace

bool is_nonnegative(const FeasibleSet& set) {
  for (std::size_t column = 0; column < set.columns(); ++column) {
    if (set.can_be_negative(column)) return false;
  }
  return true;
}

Range range_of(const Table& table, const Set& set, Criterion criterion, const RunControl& run) {
  if (set.members().empty()) {
    const bool one_row = criterion == Criterion::pareto || criterion == Criterion::pairwise;
    criterion = one_row ? Criterion::pareto : Criterion::convex;
  }
  Range range{criterion, set.members()};
  for (const Set::Member& member : set.members()) {
    if (member->columns() == table.columns()) continue;
    throw InputError("the feasible set has " + count_of(member->columns(), "column") +
                     ", but the table has " + grouped(table.columns()));
  }
  std::atomic<std::size_t> prepared = 0;
  run.for_each(set.members().size(), 1e5, [&](std::size_t at, std::size_t) {
    const FeasibleSet& member = *set.members()[at];
    member.prepare(run);
    require_decision(set, at, run);
    if (range.is_orthant()) require_nonnegative(table, member, criterion);
    run.note_progress("preparing", ++prepared, set.members().size());
  });
  if (range.is_orthant()) range.members = {std::make_shared<Orthant>(table.columns())};
  range.all = union_of(range.members);
  return range;
}

}  // namespace suffice
