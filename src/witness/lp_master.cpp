#include "witness/lp_master.hpp"

#include <cmath>

namespace suffice::internal {
namespace {

/// The factor that centres the terms' magnitudes on 1, unless that leaves the largest too large.
double balancing_scale(std::span<const Term> terms) {
  constexpr double largest_allowed = 1e6;
  double largest = 0;
  double smallest = infinity;
  for (const auto& [index, value] : terms) {
    largest = std::max(largest, std::abs(value));
    if (value != 0) smallest = std::min(smallest, std::abs(value));
  }
  if (largest == 0) return 1;
  return std::min(1 / (std::sqrt(largest) * std::sqrt(smallest)), largest_allowed / largest);
}

/// Undoes the scaling of weights. False if none is positive.
bool read_weights(std::span<const double> scaled, std::span<const double> scales,
                  std::vector<double>& weights) {
  weights.resize(scales.size());
  double total = 0;
  for (std::size_t at = 0; at < scales.size(); ++at) {
    weights[at] = std::max(0.0, scaled[at]) * scales[at];
    total += weights[at];
  }
  for (double& weight : weights) weight /= total;
  return total > 0 && std::isfinite(total);
}

}  // namespace

LpMaster::LpMaster(const Deadline& deadline, Aim aim)
    : deadline_(deadline),
      aim_(aim),
      solver_({{{-infinity, infinity}, {}}, {{.lower = 1, .upper = 1}}}) {
  solver_.set_cost(0, -1);
  solver_.set_cost(1, 1e6);
  solver_.tighten_tolerances();
}

bool LpMaster::solve(const Leads& leads, double /*ambition*/, Strategies& strategies) {
  while (decision_scales_.size() < leads.decisions()) add_decision(leads);
  while (rival_scales_.size() < leads.rivals()) add_rival(leads);
  const SolverResult solution = solver_.solve(deadline_);
  return solution.outcome == SolverResult::Outcome::optimal &&
         read_weights(std::span(solution.values).subspan(2), decision_scales_,
                      strategies.decisions) &&
         read_weights(std::span(solution.duals).subspan(1), rival_scales_, strategies.rivals);
}

void LpMaster::add_rival(const Leads& leads) {
  Constraint constraint{.lower = 0};
  for (std::size_t decision = 0; decision < decision_scales_.size(); ++decision) {
    const double lead = leads.of(decision)[rival_scales_.size()];
    constraint.terms.push_back({decision + 2, decision_scales_[decision] * lead});
  }
  const bool is_limit = leads.is_limit(rival_scales_.size());
  rival_scales_.push_back(aim_ == Aim::winner ? balancing_scale(constraint.terms) : 1);
  for (Term& term : constraint.terms) term.value *= rival_scales_.back();
  constraint.terms.push_back(is_limit ? Term{1, 1} : Term{0, -1});
  solver_.add_constraint(constraint);
}

void LpMaster::add_decision(const Leads& leads) {
  std::vector<Term> entries;
  entries.reserve(rival_scales_.size() + 1);
  for (std::size_t rival = 0; rival < rival_scales_.size(); ++rival) {
    entries.push_back({rival + 1, rival_scales_[rival] * leads.of(decision_scales_.size())[rival]});
  }
  decision_scales_.push_back(aim_ == Aim::winner ? balancing_scale(entries) : 1);
  for (Term& entry : entries) entry.value *= decision_scales_.back();
  entries.push_back({0, 1});
  solver_.add_variable({}, entries);
}

}  // namespace suffice::internal
