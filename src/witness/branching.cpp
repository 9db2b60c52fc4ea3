#include "witness/branching.hpp"

#include <cmath>
#include <set>
#include <utility>

namespace suffice::internal {

Branching::Branching(const Costs& costs, const FeasibleSet& set, const Deadline& deadline)
    : costs_(costs), deadline_(deadline), double_oracle_(costs, set, deadline) {}

Finding Branching::ask(const Question& question) {
  constexpr std::size_t most_recorded_cases = 20'000;
  const auto& [row, rivals, effort, known, wants_cases] = question;
  Cases cases;
  const double most_nodes = 100 * std::pow(8.0, effort);
  std::set<std::size_t> used;
  bool undecided = false;
  std::vector<Branch> open{{std::vector<Fixing>(costs_.columns(), Fixing::free)}};
  for (std::size_t nodes = 0; !open.empty(); ++nodes) {
    if (static_cast<double>(nodes) >= most_nodes) return {Kind::postponed};
    if (deadline_.passed()) return {};
    const Branch node = std::move(open.back());
    open.pop_back();

    Finding finding = double_oracle_.play({row, rivals}, node.fixings, node.opening);
    for (const Mixture& mixture : finding.proof.mixtures) {
      for (const Term& term : mixture) used.insert(term.index);
    }
    for (const Share& share : finding.witness) {
      if (leads_all(costs_, row, rivals, share.decision, scores_)) {
        return {Kind::leads, {}, {{share.decision, 1}}};
      }
    }
    Case record;
    if (finding.kind != Kind::covered) {
      record.split =
          split(costs_, row, double_oracle_.closest_rivals(), node, finding.witness, open);
      undecided = undecided || !record.split;
    } else if (!finding.proof.mixtures.empty()) {
      record.mixture = std::move(finding.proof.mixtures[0]);
    }
    if (wants_cases && cases.size() < most_recorded_cases) cases.push_back(std::move(record));
  }
  if (undecided) return {};
  Proof proof{.searched_against = {used.begin(), used.end()}};
  if (wants_cases && cases.size() < most_recorded_cases) proof.cases.push_back(std::move(cases));
  return {Kind::covered, std::move(proof)};
}

std::optional<Term> split(const Costs& costs, const Challenger& row, const Rows& closest,
                          const Branch& node, const Blend& blend, std::vector<Branch>& open) {
  // The column to fix is the one whose rounding moves the closest leads most.

  Term chosen;
  double greatest = 0;
  for (const Term& term : point_of(blend, costs.columns())) {
    if (node.fixings[term.index] != Fixing::free) continue;
    double spread = 1e-200;
    for (const std::size_t rival : closest) {
      const double gap = row.factor * costs.at(row.row, term.index) - costs.at(rival, term.index);
      spread += gap * gap;
    }
    const double effect = term.value * (1 - term.value) * std::sqrt(spread);
    if (effect <= greatest) continue;
    greatest = effect;
    chosen = term;
  }
  if (greatest == 0) return std::nullopt;

  Branch with{node.fixings, {closest}};
  Branch without = with;
  with.fixings[chosen.index] = Fixing::one;
  without.fixings[chosen.index] = Fixing::zero;
  for (const auto& [decision, weight] : blend) {
    const bool holds = std::ranges::find(decision, chosen.index, &Term::index) != decision.end();
    (holds ? with : without).opening.decisions.push_back(decision);
  }
  if (chosen.value < 0.5) std::swap(with, without);
  open.push_back(std::move(without));
  open.push_back(std::move(with));
  return Term{chosen.index, chosen.value < 0.5 ? 0.0 : 1.0};
}

}  // namespace suffice::internal
