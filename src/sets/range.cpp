#include "sets/range.hpp"

#include "core/text.hpp"
#include "sets/orthant.hpp"
#include "suffice/errors.hpp"

namespace suffice {
namespace {

void require_fit(const Table& table, const FeasibleSet& set, const Deadline& deadline) {
  if (set.columns() != table.columns()) {
    throw InputError("the feasible set has " + count_of(set.columns(), "column") +
                     ", but the table has " + grouped(table.columns()));
  }
  const std::vector<double> no_costs(table.columns());
  if (set.minimize({no_costs, deadline}).bound == infinity) {
    throw EmptySetError("the feasible set is empty");
  }
}

void require_nonnegative(const Table& table, const FeasibleSet& set, Criterion criterion) {
  for (std::size_t column = 0; column < table.columns(); ++column) {
    if (!set.can_be_negative(column)) continue;
    const std::string name = table.names().empty() ? "column " + std::to_string(column)
                                                   : in_quotes(table.names()[column]);
    throw InputError(std::string(to_string(criterion)) + " needs decisions >= 0, but " + name +
                     " can be negative; use pairwise, hull or exact");
  }
}

}  // namespace

Range range_of(const Table& table, const Set& set, Criterion criterion, const Deadline& deadline) {
  if (set.members().empty()) {
    const bool one_row = criterion == Criterion::pareto || criterion == Criterion::pairwise;
    criterion = one_row ? Criterion::pareto : Criterion::convex;
  }
  Range range{criterion, set.members()};
  for (const Set::Member& member : set.members()) {
    require_fit(table, *member, deadline);
    if (range.is_orthant()) require_nonnegative(table, *member, criterion);
  }
  if (range.is_orthant()) range.members = {std::make_shared<Orthant>(table.columns())};
  range.all = range.members.front();
  return range;
}

}  // namespace suffice
