#include "evaluate/ceilings.hpp"

#include "sets/orthant.hpp"
#include "witness/searches.hpp"

namespace suffice::internal {

Ceilings::Ceilings(const Comparison& comparison)
    : comparison_(comparison),
      ceilings_(comparison.true_rows.size()),
      rest_(comparison.true_rows.rows()) {
  comparison.run.for_each(ceilings_.size(), 20 * static_cast<double>(comparison.costs.columns()),
                          [&](std::size_t row, std::size_t) {
                            ceilings_[row] = rough_bound(comparison, row, comparison.run);
                          });
}

double Ceilings::of_rest() const {
  double highest = -infinity;
  for (const std::size_t row : rest_) highest = std::max(highest, ceilings_[row]);
  return highest;
}

Rows Ceilings::take_highest(double level) {
  Rows taken;
  while (taken.empty() && of_rest() > level && !comparison_.run.passed()) {
    const double room = std::min(of_rest() - level, 4 * level);
    taken = lower_to(room < 0.05 * level ? level : level + 0.75 * room);
  }
  return taken;
}

Rows Ceilings::lower_to(double rung) {
  const RunControl& run = comparison_.run;
  const Orthant orthant(comparison_.costs.columns());
  std::vector<std::unique_ptr<Search>> searches(run.threads());
  run.for_each(rest_.size(), 1e4, [&](std::size_t at, std::size_t worker) {
    const std::size_t row = rest_[at];
    if (ceilings_[row] <= rung || run.passed()) return;
    if (!searches[worker]) searches[worker] = hull_search(comparison_.costs, orthant, run);
    const Finding finding =
        searches[worker]->ask({comparison_.measure.challenger(row, rung), comparison_.shown_rows});
    if (finding.kind != Kind::covered) return;
    ceilings_[row] = rung;
    for (const Mixture& mixture : finding.proof.mixtures)
      ceilings_[row] = std::min(ceilings_[row], ratio_by_columns(comparison_, row, mixture));
  });
  const auto above =
      std::ranges::stable_partition(rest_, [&](std::size_t row) { return ceilings_[row] <= rung; });
  Rows taken(above.begin(), above.end());
  rest_.erase(above.begin(), above.end());
  return taken;
}

}  // namespace suffice::internal
