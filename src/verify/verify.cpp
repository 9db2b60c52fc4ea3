#include "suffice/verify.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "sets/solutions.hpp"
#include "verify/checker.hpp"

namespace suffice {
using namespace internal;
namespace {

/// Reasons that hold column by column need amounts >= 0, which a model may owe to its constraints.
Check check_signs(const Claim& claim, const Set& set) {
  const bool is_orthant = claim.problem.is_orthant();
  const std::vector<Set::Member>& members = is_orthant ? set.members() : claim.problem.members;
  for (std::size_t member = 0; member < members.size(); ++member) {
    const ModelSolutions* model = as_model(*members[member]);
    std::optional<ModelChecker> own;
    for (std::size_t column = 0; model != nullptr && column < model->columns(); ++column) {
      const Region& region = *model->region();
      if (model->can_be_negative(column) || region.model.variables[column].lower >= 0) continue;
      if (!is_orthant && claim.models.checker(member)->is_never_negative(column)) continue;
      if (!own) own.emplace(model->region());
      if (own->is_never_negative(column)) continue;
      for (const Drop& drop : claim.certificate.dropped) claim.models.note_asked(drop.row);
      Margin amount{std::vector<double>(column + 1), std::vector<double>(column + 1)};
      amount.slopes[column] = 1;
      if (own->search({{&amount, 1}, region.units[column]}, Patience::full, claim.run).answer ==
          Answer::yes)
        continue;
      return Objection{
          std::nullopt,
          "it could not be shown that " + region.variable_name(column) + " is never negative",
          true};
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

Check check_claim(Claim& claim) {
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

}  // namespace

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
  const Problem problem(
      table, set,
      {.criterion = certificate.criterion,
       .maximize = certificate.maximize,
       .absolute = certificate.absolute,
       .tolerance = objection ? 0 : certificate.tolerance,
       .within = objection ? std::nullopt : certificate.within,
       .takes_models_sense = false,
       .takes_models_as_given = certificate.record && certificate.record->has_plain_signs},
      run);
  Verdict verdict;
  if (!objection) {
    Models models(problem, certificate.record.get(), nullptr, run);
    Claim claim(problem, certificate, models, run);
    objection = check_signs(claim, set);
    if (!objection) objection = check_claim(claim);
    if (!objection) {
      const std::optional<std::string> doubt = doubt_about_minimum(claim);
      verdict = {.valid = true, .minimum = !doubt, .minimum_reason = doubt.value_or("")};
      run.log("minimum", doubt.value_or("checked"));
    }
    verdict.solver_rows = models.asked();
  }
  if (objection) {
    verdict.row = objection->row;
    verdict.reason = objection->reason;
    verdict.undecided = objection->undecided;
  }
  if (!verdict.minimum) verdict.status = run.status();
  verdict.seconds = run.seconds();
  verdict.maximize = certificate.maximize;
  return run.caveats().attached_to(std::move(verdict), !objection || !objection->undecided);
}

}  // namespace suffice
