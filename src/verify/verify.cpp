#include "suffice/verify.hpp"

#include <algorithm>
#include <cmath>

#include "core/costs.hpp"
#include "sets/whole_objective.hpp"
#include "suffice/errors.hpp"
#include "verify/checker.hpp"

namespace suffice {
namespace {

double cost_factor(const Table& table, bool maximize) {
  double largest = std::numeric_limits<double>::min();
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (const double value : table.row(row)) largest = std::max(largest, std::abs(value));
  }
  return std::ldexp(maximize ? -1.0 : 1.0, -std::ilogb(largest));
}

/// Runs `check` on every item, a stretch at a time so that it ends soon after an objection.
template <class Item, class CheckOne>
Check check_each(const Claim& claim, std::string_view stage, const std::vector<Item>& items,
                 const CheckOne& check) {
  constexpr std::size_t stretch = 256;
  const double steps = claim.range.all->traits().oracle_steps + 1000;
  for (std::size_t first = 0; first < items.size(); first += stretch) {
    claim.run.note_progress(stage, first, items.size());
    std::vector<Check> checks(std::min(stretch, items.size() - first));
    claim.run.for_each(checks.size(), steps,
                       [&](std::size_t at, std::size_t) { checks[at] = check(items[first + at]); });
    if (Check objection = first_objection(checks)) return objection;
  }
  return {};
}

Check check_claim(const Claim& claim) {
  const Certificate& certificate = claim.certificate;

  std::vector<char> needs_search(claim.table.rows());
  Check objection = check_each(claim, "reasons", certificate.dropped, [&](const Drop& drop) {
    if (!drop.mixtures.empty()) return check_mixtures(claim, drop);
    Check by_cases = drop.cases.empty() ? undecided(claim, drop.row) : check_cases(claim, drop);
    if (by_cases && !by_cases->undecided) return by_cases;
    needs_search[drop.row] = static_cast<char>(by_cases.has_value());
    return Check{};
  });
  if (objection) return objection;

  std::vector<std::size_t> searched;
  for (std::size_t row = 0; row < needs_search.size(); ++row) {
    if (needs_search[row] != 0) searched.push_back(row);
  }

  objection = check_searched_rows(claim, searched);
  if (objection) return objection;

  return check_each(claim, "witnesses", certificate.witnesses,
                    [&](const Witness& witness) { return check_witness(claim, witness); });
}

Claim claim_of(const Table& table, const Certificate& certificate, const Range& range,
               bool maximize, const RunControl& run) {
  const double factor = cost_factor(table, maximize);
  Claim claim{table,
              certificate,
              range,
              run,
              factor,
              std::abs(factor) * typical_cost_in(table),
              std::vector<bool>(table.rows())};
  for (const std::size_t row : certificate.kept) claim.is_kept[row] = true;
  if (certificate.absolute) {
    claim.row_offset = certificate.tolerance * std::abs(factor);
  } else {
    claim.row_factor = maximize ? 1 + certificate.tolerance : 1 / (1 + certificate.tolerance);
  }
  return claim;
}

}  // namespace

Check first_objection(const std::vector<Check>& checks) {
  Check first;
  for (const Check& check : checks) {
    if (check && !check->undecided) return check;
    if (!first) first = check;
  }
  return first;
}

Verdict verify(const Table& table, const Certificate& certificate, const Set& set,
               const VerifyOptions& options) {
  const RunControl run(options.run);
  const Range range = range_of(table, set, certificate.criterion, run);
  if (range.criterion != certificate.criterion) {
    throw InputError("the certificate (criterion " + std::string(to_string(certificate.criterion)) +
                     ") was made for a feasible set; give the same set");
  }
  const bool maximize = certificate.maximize || set.maximizes();
  Check objection = check_structure(table, certificate);
  if (!objection && certificate.tolerance > 0) {
    const WholeObjective whole(table, set, certificate.criterion, certificate.absolute, run);
    objection = check_claim(claim_of(whole.table(), certificate, whole.range(), maximize, run));
  } else if (!objection) {
    objection = check_claim(claim_of(table, certificate, range, maximize, run));
  }

  Verdict verdict{.valid = !objection};
  if (objection) {
    verdict = {false, objection->row, objection->reason, objection->undecided};
    verdict.status = run.status();
  }
  verdict.seconds = run.seconds();
  return verdict;
}

}  // namespace suffice
