#include "solve/incumbent.hpp"

#include <algorithm>

#include "core/kernels.hpp"

namespace suffice::internal {

std::size_t Incumbent::offer(const Decision& decision, double certain,
                             const std::vector<Term>& others) {
  const std::span<const double> scores = rows_.score(decision, scores_);
  const double worst = kernels().maximum(scores.data(), scores.size());
  if (worst + certain < objective_) {
    objective_ = worst + certain;
    best_ = decision;
    others_ = others;
  }
  return rows_.rows()[static_cast<std::size_t>(std::ranges::find(scores, worst) - scores.begin())];
}

void Incumbent::raise_bound(double bound) {
  if (grain_ > 0) bound = std::max(bound, grain_ * std::ceil(bound / grain_ - 1e-3));
  bound_ = std::max(bound_, bound);
}

double Incumbent::target() const {
  if (!best_) return infinity;
  return std::min(cutoff,
                  objective_ - std::max(relative_gap() * std::abs(objective_), absolute_gap()));
}

}  // namespace suffice::internal
