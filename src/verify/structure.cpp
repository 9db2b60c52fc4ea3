#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "verify/checker.hpp"

namespace suffice::internal {
namespace {

/// After `absent`, by distance from the kept rows.
enum class Role { absent, kept, searched, mixed };

/// Rounding in the weights is tolerated; the checks divide by their sum.
bool are_weights(const std::vector<double>& weights, bool may_exceed = false) {
  double total = 0;
  for (const double weight : weights) {
    if (!(weight >= 0)) return false;
    total += weight;
  }
  return total >= 1 - 1e-9 && total <= (may_exceed ? 1e100 : 1 + 1e-9);
}

/// Its rows may have no role beyond `furthest`.
Check check_mixture_form(const Table& table, std::size_t row, const Mixture& mixture,
                         const std::vector<Role>& roles, Role furthest, bool has_level) {
  std::vector<double> weights;
  for (const auto& [other, weight] : mixture) {
    if (other >= roles.size())
      return Objection{row, "its reason rests on a row that the table lacks"};
    if (roles[other] > furthest) {
      return Objection{row, "its reason rests on row " + std::to_string(table.number_of(other)) +
                                ", which is not kept"};
    }
    weights.push_back(weight);
  }
  if (!are_weights(weights, has_level))
    return Objection{
        row, std::string("its weights are not >= 0 with sum 1") + (has_level ? " or more" : "")};
  return {};
}

Check check_cases_form(const Table& table, std::size_t row, const Cases& cases,
                       const std::vector<Role>& roles, bool has_level) {
  Objection malformed{row, "its cases are not a complete distinction"};
  std::size_t expected = 1;
  for (const auto& [split, mixture] : cases) {
    if (expected-- == 0) return malformed;
    if (split) {
      if (split->index >= table.columns() || (split->value != 0 && split->value != 1))
        return malformed;
      expected += 2;
    } else if (!mixture.empty()) {
      if (Check objection = check_mixture_form(table, row, mixture, roles, Role::kept, has_level))
        return objection;
    }
  }
  return expected == 0 ? Check{} : malformed;
}

Check check_kind_of_reason(const Drop& drop, Criterion criterion) {
  if (criterion == Criterion::exact) return {};
  if (drop.mixtures.empty()) {
    return Objection{drop.row, "it has no mixture, which only the exact criterion allows"};
  }
  if (!drop.cases.empty())
    return Objection{drop.row, "it has cases, which only the exact criterion allows"};
  const bool needs_one_row = criterion == Criterion::pareto || criterion == Criterion::pairwise;
  if (needs_one_row && (drop.mixtures.size() > 1 || drop.mixtures[0].size() > 1)) {
    return Objection{drop.row, "its reason mixes rows, but the " +
                                   std::string(to_string(criterion)) +
                                   " criterion needs a single one"};
  }
  return {};
}

Check check_drop_form(const Table& table, const Drop& drop, const Certificate& certificate,
                      const std::vector<Role>& roles) {
  const bool has_level = certificate.within.has_value();
  if (Check objection = check_kind_of_reason(drop, certificate.criterion)) return objection;
  for (const Mixture& mixture : drop.mixtures) {
    if (Check objection =
            check_mixture_form(table, drop.row, mixture, roles, Role::searched, has_level))
      return objection;
  }
  for (const Cases& cases : drop.cases) {
    if (Check objection = check_cases_form(table, drop.row, cases, roles, has_level))
      return objection;
  }
  return {};
}

Check assign_roles(const Certificate& certificate, std::vector<Role>& roles) {
  const auto assign = [&](std::size_t row, Role role) -> Check {
    if (row >= roles.size()) return Objection{row, "the table has no such row"};
    if (roles[row] != Role::absent) return Objection{row, "the certificate lists it twice"};
    roles[row] = role;
    return {};
  };
  for (const std::size_t row : certificate.kept) {
    if (Check objection = assign(row, Role::kept)) return objection;
  }
  for (const auto& [row, mixtures, cases] : certificate.dropped) {
    if (Check objection = assign(row, mixtures.empty() ? Role::searched : Role::mixed)) {
      return objection;
    }
  }
  const auto absent = std::ranges::find(roles, Role::absent);
  if (absent == roles.end()) return {};
  return Objection{absent - roles.begin(), "it is neither kept nor dropped with a reason"};
}

}  // namespace

std::optional<std::size_t> bad_column(const Decision& decision, std::size_t columns) {
  std::vector<bool> named(columns);
  for (const auto& [column, amount] : decision) {
    if (column >= columns || named[column] || !std::isfinite(amount)) return column;
    named[column] = true;
  }
  return std::nullopt;
}

Check check_structure(const Table& table, const Certificate& certificate) {
  if (certificate.scenarios != table.rows() || certificate.columns != table.columns()) {
    return Objection{std::nullopt,
                     "the certificate is for " + count_of(certificate.scenarios, "row") + " of " +
                         count_of(certificate.columns, "column") + ", but the table has " +
                         grouped(table.rows()) + " of " + grouped(table.columns())};
  }
  if (!(certificate.tolerance >= 0 && certificate.tolerance < infinity)) {
    return Objection{std::nullopt, "its tolerance is not a finite number of 0 or more"};
  }
  if (const std::optional<double> within = certificate.within) {
    const bool takes_level =
        certificate.criterion == Criterion::hull || certificate.criterion == Criterion::exact;
    if (!(*within >= 0 && *within < infinity) || certificate.tolerance > 0 || !takes_level)
      return Objection{std::nullopt,
                       "its `within` is not 0 or more, or does not fit its criterion or tolerance"};
  }
  std::vector<Role> roles(table.rows());
  if (Check objection = assign_roles(certificate, roles)) return objection;
  if (certificate.kept.empty()) return Objection{0, "no row is kept"};
  for (const Drop& drop : certificate.dropped) {
    if (Check objection = check_drop_form(table, drop, certificate, roles)) return objection;
  }
  return {};
}

Check check_point_form(const Witness& witness, std::size_t columns) {
  std::vector<double> weights;
  for (const auto& [decision, weight] : witness.point) {
    if (const std::optional<std::size_t> column = bad_column(decision, columns))
      return Objection{witness.row,
                       "its witness has a bad entry for column " + std::to_string(*column)};
    weights.push_back(weight);
  }
  if (are_weights(weights)) return {};
  return Objection{witness.row, "the weights of its witness are not >= 0 with sum 1"};
}

Check check_witnesses_form(const Claim& claim) {
  for (const Witness& witness : claim.certificate.witnesses) {
    if (witness.row >= claim.is_kept.size() || !claim.is_kept[witness.row])
      return Objection{witness.row, "it has a reason to stay, but is not kept"};
    if (Check objection = check_point_form(witness, claim.table.columns())) return objection;
  }
  return {};
}

}  // namespace suffice::internal
