// No path is better than its cost under a mixture of rows. So the mixture that bounds the optimum
// best leaves only a narrow corridor of links for a better path, and that is a small model.

#include "sets/paths/wide_paths.hpp"
#include "solve/member_solver.hpp"

namespace suffice::internal {
namespace {

/// Cycles cost something, so the flow needs no constraint against them.
void search_corridor(const Task& task, const WidePaths& paths, std::span<const double> mixed,
                     double limit, const RunControl& run) {
  Incumbent& incumbent = task.incumbent;
  WidePaths::Corridor corridor = paths.corridor(mixed, limit);
  const Rows& columns = corridor.columns;
  if (columns.empty()) return incumbent.raise_bound(limit);
  const auto by_column = [&](std::span<const Term> links) {
    Decision flow(links.begin(), links.end());
    for (Term& term : flow) term.index = columns[term.index];
    return flow;
  };
  const auto piece = [&](std::size_t row) {
    std::vector<double> costs(columns.size());
    for (std::size_t at = 0; at < costs.size(); ++at) costs[at] = task.costs.at(row, columns[at]);
    return piece_of(costs, 0);
  };
  const auto scores = [&](std::span<const Term> links, std::vector<double>& buffer) {
    return task.all_rows.score(by_column(links), buffer);
  };
  const Minimum minimum =
      minimize(Region(std::move(corridor.model)),
               {{}, 0, task.costs.typical_cost(), task.costs.rows(), columns.size(), piece, scores},
               {.cutoff = incumbent.target() - 1e-13 * incumbent.objective(),
                .relative_gap = incumbent.relative_gap(),
                .absolute_gap = incumbent.absolute_gap(),
                .is_patient = true,
                .run = &run},
               task.deadline);
  if (minimum.point) incumbent.offer(paths.path_in(by_column(nonzeros(*minimum.point))));
  const bool is_best = minimum.bound >= incumbent.target() - 2e-13 * incumbent.objective();
  incumbent.raise_bound(std::min(limit, is_best ? incumbent.target() : minimum.bound));
}

}  // namespace

void solve_by_corridor(const Task& task, const RunControl& run) {
  Incumbent& incumbent = task.incumbent;
  solve_by_oracle(task, 12, false);
  if (!incumbent.decision()) return;
  const std::vector<double> mixed = task.costs.mixed(incumbent.mixture);
  // The narrower ones are quick, and find a better path that narrows the last.
  for (const double share : {0.1, 0.3, 1.0}) {
    if (incumbent.is_closed() || task.deadline.passed()) return;
    search_corridor(task, *as_wide_paths(task.set), mixed,
                    std::lerp(incumbent.bound(), incumbent.target(), share), run);
  }
}

}  // namespace suffice::internal
