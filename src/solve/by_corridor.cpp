// No path is better than its cost under a mixture of rows. So the mixture that bounds the optimum
// best leaves only a narrow corridor of links for a better path, and that is a small model. A
// corridor that is still too wide is split on a link, and each half gets a mixture of its own.

#include "sets/paths/wide_paths.hpp"
#include "solve/corridor.hpp"
#include "solve/member_solver.hpp"

namespace suffice::internal {
namespace {

constexpr int bisections = 10;

/// A corridor with costs of its own, which are the trip's times `costs.unit()`.
struct PricedCorridor {
  PricedCorridor(const Corridor& corridor, const Costs& whole)
      : table(corridor.table_from(whole)),
        costs(table, false, Costs::Scaling::whole_table),
        rows(costs, row_numbers(0, table.rows())) {}

  Table table;
  Costs costs;
  Panel rows;
};

class CorridorSearch {
 public:
  CorridorSearch(const Task& task, const RunControl& run)
      : task_(task), incumbent_(task.incumbent), paths_(*as_wide_paths(task.set)), run_(run) {}

  void solve() {
    solve_by_oracle(task_, bisections, false);
    if (!incumbent_.decision() || incumbent_.is_closed()) return;
    const Corridor whole(paths_.network(), paths_.source(), paths_.target());
    // The narrower ones are quick, and find a better path that narrows the last.
    for (const double share : {0.03, 0.1}) {
      const double limit = std::lerp(incumbent_.bound(), incumbent_.target(), share);
      const Corridor narrow = narrowed(whole, incumbent_.mixture, limit);
      if (is_narrow(narrow)) incumbent_.raise_bound(std::min(limit, solve_model(narrow, true)));
    }
    if (!incumbent_.is_closed()) incumbent_.raise_bound(bound_within(whole, incumbent_.mixture));
  }

 private:
  bool is_narrow(const Corridor& corridor) const {
    return corridor.links.size() <= std::min<std::size_t>(1000, paths_.columns() / 4);
  }

  Corridor narrowed(const Corridor& corridor, const Mixture& mixture, double limit) const {
    const std::vector<double> mixed = task_.costs.mixed(mixture);
    std::vector<double> costs(corridor.links.size());
    for (std::size_t link = 0; link < costs.size(); ++link) {
      for (const std::size_t column : corridor.stretches[link]) costs[link] += mixed[column];
    }
    return corridor.narrowed(costs, limit);
  }

  void offer(const Corridor& corridor, std::span<const Term> taken) {
    incumbent_.offer(paths_.path_in(corridor.columns_on(taken)));
  }

  /// These return a bound for the corridor's paths, of the incumbent's target at most.
  double bound_within(const Corridor& wider, const Mixture& mixture, double known = -infinity) {
    if (task_.deadline.passed()) return known;
    Corridor corridor = narrowed(wider, mixture, incumbent_.target());
    // A split can double the links, and where many paths tie, no mixture takes them away.
    if (is_narrow(corridor) || corridor.links.size() > paths_.columns())
      return std::max(known, solve_model(corridor, false));

    const auto [bound, own_mixture, shares] = bound_by_mixture(corridor);
    known = std::max(known, bound);
    if (known >= incumbent_.target()) return incumbent_.target();
    if (2 * narrowed(corridor, own_mixture, incumbent_.target()).links.size() <
        corridor.links.size())
      return bound_within(corridor, own_mixture, known);

    const auto doubt = [&](const Term& share) {
      const auto length = static_cast<double>(corridor.stretches[share.index].size());
      return share.value * (1 - share.value) * std::sqrt(length);
    };
    const auto split = std::ranges::max_element(shares, {}, doubt);
    if (split == shares.end() || doubt(*split) < 1e-3)
      return std::max(known, solve_model(corridor, false));
    const double with = bound_within(corridor.through(split->index), own_mixture, known);
    return std::min(with, bound_within(corridor.without(split->index), own_mixture, known));
  }

  struct HullBound {
    double bound;
    Mixture mixture;
    /// By link, in the best blend of paths.
    Decision shares;
  };

  HullBound bound_by_mixture(const Corridor& corridor) {
    const PricedCorridor priced(corridor, task_.costs);
    const auto network = std::make_shared<Network>(
        Network{corridor.nodes, corridor.links.size(), corridor.links, {}});
    const WidePaths walks(nullptr, std::make_shared<StreetMap>(network), corridor.source,
                          corridor.target);
    Incumbent own(priced.rows, 0, 0);
    solve_by_oracle({priced.costs, priced.rows, walks, task_.deadline, own}, bisections, false);
    if (own.decision()) offer(corridor, *own.decision());
    return {own.bound() / priced.costs.unit(), own.mixture, own.best_blend};
  }

  /// The gap comes from the rows and not from the model, so HiGHS's cuts would not close it.
  double solve_model(const Corridor& corridor, bool is_brief) {
    if (corridor.links.empty()) return incumbent_.target();
    const PricedCorridor priced(corridor, task_.costs);
    const double unit = priced.costs.unit();
    const Region region(corridor.flow_model());
    const auto tie = [&] { return 1e-13 * incumbent_.objective(); };
    double bound = -infinity;
    for (const bool is_quick_only : {true, false}) {
      const Goal goal{.cutoff = unit * (incumbent_.target() - tie()),
                      .relative_gap = incumbent_.relative_gap(),
                      .absolute_gap = unit * incumbent_.absolute_gap(),
                      .is_patient = true,
                      .is_quick_only = is_quick_only,
                      .most_work = is_brief ? 3e8 : infinity,
                      .run = &run_};
      const Minimum minimum =
          minimize(region, worst_row_of(priced.costs, priced.rows, 0), goal, task_.deadline);
      if (minimum.point) offer(corridor, nonzeros(*minimum.point));
      bound = std::max(bound, minimum.bound / unit);
      if (bound >= incumbent_.target() - 3 * tie()) return incumbent_.target();
      if (is_brief) break;
    }
    return bound;
  }

  const Task& task_;
  Incumbent& incumbent_;
  const WidePaths& paths_;
  const RunControl& run_;
};

}  // namespace

void solve_by_corridor(const Task& task, const RunControl& run) {
  CorridorSearch(task, run).solve();
}

}  // namespace suffice::internal
