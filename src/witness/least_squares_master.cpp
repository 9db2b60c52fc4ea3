#include "witness/least_squares_master.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace suffice::internal {
namespace {

/// Relative differences below this are rounding noise.
constexpr double noise = 1e-13;

double sum(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

void add_scaled(std::span<double> total, double factor, std::span<const double> step) {
  for (std::size_t at = 0; at < total.size(); ++at) total[at] += factor * step[at];
}

}  // namespace

void LeastSquaresMaster::reset() {
  support_.clear();
  weights_.clear();
  tracked_.clear();
  factor_.clear();
}

bool LeastSquaresMaster::solve(const Leads& leads, double ambition, Strategies& strategies) {
  leads_ = &leads;
  ambition_ = ambition;
  tracked_.resize(leads.rivals());
  if (support_.empty()) {
    if (!add_to_support(0)) return false;
    weights_[0] = 1;
  }
  catch_up();
  for (std::size_t steps = 20 + 6 * (leads.rivals() + leads.decisions()); steps > 0; --steps) {
    if (!descend()) continue;
    if (!std::isfinite(sum(blend_leads_))) return false;
    if (std::ranges::min(blend_leads_) < enough_ * ambition) {
      if (const std::size_t rival = most_exceeded(); rival < leads.rivals()) {
        tracked_[rival] = shortfalls_[rival] = 0;
        if (!factor_.downdate(leads_over(rival))) return false;
        continue;
      }
      if (extend_support()) continue;
    }
    return report(strategies);
  }
  return false;
}

void LeastSquaresMaster::catch_up() {
  blend_leads_.assign(leads_->rivals(), 0);
  for (std::size_t at = 0; at < support_.size(); ++at) {
    add_scaled(blend_leads_, weights_[at], leads_->of(support_[at]));
  }
  for (std::size_t rival = 0; rival < tracked_.size(); ++rival) {
    if (tracked_[rival] == 0 && blend_leads_[rival] < ambition_) track(rival);
  }
  measure_shortfalls();
}

void LeastSquaresMaster::measure_shortfalls() {
  shortfalls_.resize(tracked_.size());
  for (std::size_t rival = 0; rival < tracked_.size(); ++rival) {
    shortfalls_[rival] = tracked_[rival] * (ambition_ - blend_leads_[rival]);
  }
}

void LeastSquaresMaster::find_direction() {
  direction_.resize(support_.size());
  for (std::size_t at = 0; at < support_.size(); ++at) {
    direction_[at] = dot(leads_->of(support_[at]).data(), shortfalls_.data(), shortfalls_.size());
  }
  // A common part of the gradient has no effect on the simplex, and would only cost accuracy.
  const double common = dot(direction_.data(), weights_.data(), weights_.size());
  for (double& slope : direction_) slope -= common;
  factor_.solve(direction_);
  by_decision_.assign(support_.size(), 1);
  factor_.solve(by_decision_);
  add_scaled(direction_, -sum(direction_) / sum(by_decision_), by_decision_);
}

bool LeastSquaresMaster::descend() {
  if (support_.size() == 1) return true;
  find_direction();
  std::vector<double>& changes = by_rival_;
  changes.assign(tracked_.size(), 0);
  double length = 1;
  std::size_t emptied = support_.size();
  for (std::size_t at = 0; at < support_.size(); ++at) {
    add_scaled(changes, direction_[at], leads_->of(support_[at]));
    if (weights_[at] + length * direction_[at] >= 0) continue;
    length = -weights_[at] / direction_[at];
    emptied = at;
  }
  std::size_t reached = tracked_.size();
  for (std::size_t rival = 0; rival < tracked_.size(); ++rival) {
    const double surplus = std::max(0.0, blend_leads_[rival] - ambition_);
    if (tracked_[rival] != 0 || surplus + length * changes[rival] >= 0) continue;
    length = -surplus / changes[rival];
    reached = rival;
  }
  for (std::size_t at = 0; at < support_.size(); ++at) {
    weights_[at] = std::max(0.0, weights_[at] + length * direction_[at]);
  }
  add_scaled(blend_leads_, length, changes);

  const bool arrived = reached == tracked_.size() && emptied == support_.size();
  if (reached < tracked_.size()) {
    track(reached);
  } else if (!arrived) {
    factor_.remove(emptied);
    support_.erase(support_.begin() + static_cast<std::ptrdiff_t>(emptied));
    weights_.erase(weights_.begin() + static_cast<std::ptrdiff_t>(emptied));
  }
  measure_shortfalls();
  return arrived;
}

std::size_t LeastSquaresMaster::most_exceeded() const {
  const auto lowest = std::ranges::min_element(shortfalls_);
  if (*lowest >= -noise * ambition_) return shortfalls_.size();
  return static_cast<std::size_t>(lowest - shortfalls_.begin());
}

bool LeastSquaresMaster::extend_support() {
  by_decision_.resize(leads_->decisions());
  for (std::size_t decision = 0; decision < by_decision_.size(); ++decision) {
    by_decision_[decision] = dot(leads_->of(decision).data(), shortfalls_.data(), tracked_.size());
  }
  double present = by_decision_[support_[0]];
  for (const std::size_t decision : support_) present = std::max(present, by_decision_[decision]);
  const auto best = std::ranges::max_element(by_decision_);
  return *best > present + noise * sum(shortfalls_) &&
         add_to_support(static_cast<std::size_t>(best - by_decision_.begin()));
}

bool LeastSquaresMaster::add_to_support(std::size_t decision) {
  by_rival_.resize(tracked_.size());
  for (std::size_t rival = 0; rival < tracked_.size(); ++rival) {
    by_rival_[rival] = tracked_[rival] * leads_->of(decision)[rival];
  }
  support_.push_back(decision);
  by_decision_.resize(support_.size());
  for (std::size_t at = 0; at < support_.size(); ++at) {
    by_decision_[at] = 1 + dot(leads_->of(support_[at]).data(), by_rival_.data(), by_rival_.size());
  }
  const bool independent = factor_.append(by_decision_);
  support_.resize(factor_.size());
  weights_.resize(factor_.size());
  return independent;
}

void LeastSquaresMaster::track(std::size_t rival) {
  tracked_[rival] = 1;
  factor_.update(leads_over(rival));
}

std::span<double> LeastSquaresMaster::leads_over(std::size_t rival) {
  by_decision_.resize(support_.size());
  for (std::size_t at = 0; at < support_.size(); ++at) {
    by_decision_[at] = leads_->of(support_[at])[rival];
  }
  return by_decision_;
}

bool LeastSquaresMaster::report(Strategies& strategies) const {
  strategies.decisions.assign(leads_->decisions(), 0);
  const double total = sum(weights_);
  if (!(total > 0)) return false;
  for (std::size_t at = 0; at < support_.size(); ++at) {
    strategies.decisions[support_[at]] = weights_[at] / total;
  }
  strategies.rivals.clear();
  if (std::ranges::min(blend_leads_) >= enough_ * ambition_) return true;
  for (const double shortfall : shortfalls_) {
    strategies.rivals.push_back(shortfall > noise * ambition_ ? shortfall : 0);
  }
  const double shortfall = sum(strategies.rivals);
  for (double& weight : strategies.rivals) weight /= shortfall;
  return shortfall > 0;
}

}  // namespace suffice::internal
