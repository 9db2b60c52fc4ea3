#include "witness/branching.hpp"

#include <cmath>
#include <set>
#include <utility>

#include "sets/paths/wide_paths.hpp"

namespace suffice::internal {

Branching::Branching(const Costs& costs, const FeasibleSet& set, const Deadline& deadline)
    : costs_(costs),
      deadline_(deadline),
      traits_(set.traits()),
      paths_(as_wide_paths(set)),
      double_oracle_(costs, paths_ != nullptr ? *paths_->flows() : set, deadline) {}

/// The cycles of a flow can have no end, so a search among them is cut short, and the sooner the
/// larger the graph, since more rows will need one.
double Branching::most_nodes() const {
  if (paths_ == nullptr) return infinity;
  const double nodes = std::min(3e3, 1e14 / (traits_.oracle_steps * traits_.oracle_steps));
  return traits_.fixable && nodes >= 10 ? nodes : 1;
}

std::optional<Term> Branching::split_node(const Question& question, const Branch& node,
                                          const Blend& blend, std::vector<Branch>& open) const {
  const Rows closest = double_oracle_.closest_rivals();
  if (paths_ != nullptr && !blend.empty()) {
    // A flow's cycle is no part of any path, so one of its links must go.
    const Decision& flow = std::ranges::max_element(blend, {}, &Share::weight)->decision;
    const Decision path = paths_->path_in(flow);
    std::optional<Term> dearest;
    for (const Term& term : flow) {
      if (node.fixings[term.index] != Fixing::free || std::ranges::binary_search(path, term))
        continue;
      const double cost = costs_.at(question.row.row, term.index);
      if (!dearest || cost > dearest->value) dearest = {term.index, cost};
    }
    if (dearest) return split_on({dearest->index, 0}, closest, node, blend, open);
  }
  return split(costs_, question.row, closest, node, blend, open);
}

Finding Branching::ask(const Question& question) {
  std::size_t nodes = 0;
  Finding finding = search(question, nodes);
  finding.steps = static_cast<double>(nodes + 1) *
                  game_steps(traits_.oracle_steps, question.rivals.size(), costs_.columns());
  return finding;
}

Finding Branching::search(const Question& question, std::size_t& nodes) {
  constexpr std::size_t most_recorded_cases = 20'000;
  const bool wants_cases = question.wants_cases;
  Cases cases;
  const double allowed_nodes = 100 * std::pow(8.0, question.effort);
  std::set<std::size_t> used;
  bool undecided = false;
  std::vector<Branch> open{{std::vector<Fixing>(costs_.columns(), Fixing::free)}};
  for (; !open.empty(); ++nodes) {
    if (static_cast<double>(nodes) >= most_nodes() || deadline_.passed()) return {};
    if (static_cast<double>(nodes) >= allowed_nodes) return {Kind::postponed};
    Branch node = std::move(open.back());
    open.pop_back();
    // A fixing rules out more flows than those that disobey it.
    std::erase_if(node.opening.decisions, [&](const Decision& flow) {
      return paths_ != nullptr && paths_->path_in(flow) != flow;
    });

    Finding finding = double_oracle_.play(
        {.row = question.row, .rivals = question.rivals, .level = question.level}, node.fixings,
        node.opening);
    for (const Mixture& mixture : finding.proof.mixtures) {
      for (const Term& term : mixture) used.insert(term.index);
    }
    for (const Share& share : finding.witness) {
      Decision decision = paths_ != nullptr ? paths_->path_in(share.decision) : share.decision;
      if (leads_all(costs_, question, decision, scores_))
        return {Kind::leads, {}, {{std::move(decision), 1}}};
    }
    Case record;
    if (finding.kind != Kind::covered) {
      record.split = split_node(question, node, finding.witness, open);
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
      const bool is_limit = rival >= costs.rows();
      const double gap =
          is_limit ? costs.at(rival - costs.rows(), term.index)
                   : row.factor * costs.at(row.row, term.index) - costs.at(rival, term.index);
      spread += gap * gap;
    }
    const double effect = term.value * (1 - term.value) * std::sqrt(spread);
    if (effect <= greatest) continue;
    greatest = effect;
    chosen = term;
  }
  if (greatest == 0) return std::nullopt;
  return split_on(chosen, closest, node, blend, open);
}

Term split_on(const Term& chosen, const Rows& closest, const Branch& node, const Blend& blend,
              std::vector<Branch>& open) {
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
  return {chosen.index, chosen.value < 0.5 ? 0.0 : 1.0};
}

}  // namespace suffice::internal
