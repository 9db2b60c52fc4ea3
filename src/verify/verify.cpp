#include "suffice/verify.hpp"

#include <algorithm>
#include <cmath>

#include "core/magnitudes.hpp"
#include "core/text.hpp"
#include "sets/names.hpp"
#include "sets/solutions.hpp"
#include "verify/checker.hpp"

namespace suffice {
using namespace internal;
namespace {

/// A power of two that centres the costs on 1, so that they neither overflow nor underflow.
double cost_factor(const Magnitudes& magnitudes, bool maximize) {
  const int middle = magnitudes.largest > 0
                         ? (std::ilogb(magnitudes.smallest) + std::ilogb(magnitudes.largest)) / 2
                         : 0;
  const int too_large = magnitudes.largest > 0 ? std::ilogb(magnitudes.largest) - 990 : 0;
  return std::ldexp(maximize ? -1.0 : 1.0, -std::max({middle, too_large, -1022}));
}

/// Reasons that hold column by column need amounts >= 0, which a model may owe to its constraints.
Check check_signs(const Table& table, const Set& set, const RunControl& run) {
  for (const Set::Member& member : set.members()) {
    const ModelSolutions* model = as_model(*member);
    if (model == nullptr) continue;
    const ModelChecker checker(model->region());
    for (std::size_t column = 0; column < table.columns(); ++column) {
      if (model->can_be_negative(column) || checker.is_nonnegative(column, run) == Answer::yes)
        continue;
      return Objection{
          std::nullopt,
          "it could not be shown that " + column_name(table, column) + " is never negative", true};
    }
  }
  return {};
}

void warn_of_other_sense(const Certificate& certificate, const Set& set, Caveats& caveats) {
  if (certificate.maximize && set.minimizes())
    caveats.warn(
        "the model minimises, but the certificate is for maximising, and is checked for that");
  if (!certificate.maximize && set.maximizes())
    caveats.warn(
        "the model maximises, but the certificate is for minimising, and is checked for that");
}

/// Runs `check` on every item, a stretch at a time so that it ends soon after an objection.
template <class Item, class CheckOne>
Check check_each(const Claim& claim, std::string_view stage, const std::vector<Item>& items,
                 const CheckOne& check) {
  constexpr std::size_t stretch = 256;
  const double steps = claim.problem.plan.oracle_steps + 1000;
  for (std::size_t first = 0; first < items.size(); first += stretch) {
    claim.run.note_progress(stage, first, items.size());
    std::vector<Check> checks(std::min(stretch, items.size() - first));
    claim.run.for_each(checks.size(), steps,
                       [&](std::size_t at, std::size_t) { checks[at] = check(items[first + at]); });
    if (Check objection = first_objection(checks)) return objection;
  }
  claim.run.log(stage, "checked " + grouped(items.size()));
  return {};
}

Check check_claim(Claim claim) {
  const Certificate& certificate = claim.certificate;
  if (Check objection = check_witnesses_form(claim)) return objection;
  if (Check objection = take_levels(claim)) return objection;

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
  claim.run.log("search", "checked " + grouped(searched.size()));

  return check_each(claim, "witnesses", certificate.witnesses,
                    [&](const Witness& witness) { return check_witness(claim, witness); });
}

Claim claim_of(const Problem& problem, const Certificate& certificate, const RunControl& run) {
  const Table& table = problem.table();
  const Magnitudes magnitudes = magnitudes_in(table);
  const double factor = cost_factor(magnitudes, problem.maximize);
  Claim claim{problem,
              table,
              certificate,
              run,
              factor,
              std::abs(factor) * typical_cost_in(table, magnitudes.smallest),
              std::vector<bool>(table.rows())};
  for (const Set::Member& member : problem.members) {
    if (const ModelSolutions* model = as_model(*member))
      claim.models.emplace(model, model->region());
  }
  for (const std::size_t row : certificate.kept) claim.is_kept[row] = true;
  if (problem.absolute) {
    claim.row_offset = problem.tolerance * std::abs(factor);
  } else {
    claim.row_factor = problem.maximize ? 1 + problem.tolerance : 1 / (1 + problem.tolerance);
  }
  return claim;
}

}  // namespace

Check internal::first_objection(const std::vector<Check>& checks) {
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
  if (set.members().empty() && certificate.criterion != Criterion::pareto &&
      certificate.criterion != Criterion::convex) {
    throw InputError("the certificate (criterion " + std::string(to_string(certificate.criterion)) +
                     ") was made for a feasible set; give the same set");
  }
  warn_of_other_sense(certificate, set, run.caveats());
  Check objection = check_structure(table, certificate);
  const Problem problem(table, set,
                        {.criterion = certificate.criterion,
                         .maximize = certificate.maximize,
                         .absolute = certificate.absolute,
                         .tolerance = objection ? 0 : certificate.tolerance,
                         .within = objection ? std::nullopt : certificate.within,
                         .takes_models_sense = false},
                        run);
  if (!objection) objection = check_signs(table, set, run);
  if (!objection) objection = check_claim(claim_of(problem, certificate, run));

  Verdict verdict{.valid = !objection};
  if (objection) {
    verdict = {false, objection->row, objection->reason, objection->undecided};
    verdict.status = run.status();
  }
  verdict.seconds = run.seconds();
  verdict.maximize = certificate.maximize;
  return run.caveats().attached_to(std::move(verdict), !objection || !objection->undecided);
}

}  // namespace suffice
