#include "suffice/verify.hpp"

#include <algorithm>
#include <cmath>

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
  if (Check objection = check_structure(claim.table, certificate)) return objection;

  Check objection = check_each(claim, "mixtures", certificate.dropped, [&](const Drop& drop) {
    return drop.mixtures.empty() ? Check{} : check_mixtures(claim, drop);
  });
  if (objection) return objection;

  std::vector<std::size_t> searched;
  for (const auto& [row, mixtures] : certificate.dropped) {
    if (mixtures.empty()) searched.push_back(row);
  }
  std::ranges::sort(searched);
  objection = check_searched_rows(claim, searched);
  if (objection) return objection;

  return check_each(claim, "witnesses", certificate.witnesses,
                    [&](const Witness& witness) { return check_witness(claim, witness); });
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
  const Check objection =
      check_claim({table, certificate, range, run, cost_factor(table, certificate.maximize)});

  Verdict verdict{.valid = !objection};
  if (objection) {
    verdict = {false, objection->row, objection->reason, objection->undecided};
    verdict.status = run.status();
  }
  verdict.seconds = run.seconds();
  return verdict;
}

}  // namespace suffice
