#include "solver/quick/quick_search.hpp"

#include <algorithm>

#include "core/run_control.hpp"

namespace suffice::internal {
namespace {

constexpr std::size_t most_dives = 8;
constexpr double work_alone = 3e7;
constexpr double work_per_round = 2e6;

}  // namespace

QuickSearch::QuickSearch(const Region& region, const QuickRegion& quick, const Minimax& objective,
                         const Goal& goal, const Deadline& deadline)
    : region_(region), quick_(quick), objective_(objective), goal_(goal), deadline_(deadline) {
  dives_.emplace_back(region, quick, objective, goal, deadline).start_at_root();
}

void QuickSearch::run(double until_nodes, double until_work) {
  if (goal_.run == nullptr) return dives_[0].run(until_nodes, until_work);
  if (dives_.size() == 1) dives_[0].run(until_nodes, std::min(until_work, work_alone));
  while (nodes() < until_nodes && work() < until_work && can_go_on()) {
    share_out();
    goal_.run->for_each(dives_.size(), work_per_round, [&](std::size_t at, std::size_t) {
      dives_[at].run(infinity, dives_[at].work + work_per_round);
    });
    share_best_point();
  }
}

void QuickSearch::share_out() {
  while (dives_.size() < most_dives)
    dives_.emplace_back(region_, quick_, objective_, goal_, deadline_).best = dives_[0].best;
  for (Dive& dive : dives_) {
    if (!dive.is_idle()) continue;
    Dive& donor = *std::ranges::min_element(dives_, {}, &Dive::spare_bound);
    if (donor.spare_bound() < infinity) dive.steal_from(donor);
  }
}

void QuickSearch::share_best_point() {
  const BestPoint best =
      std::ranges::min_element(dives_, {}, [](const Dive& dive) { return dive.best.value; })->best;
  for (Dive& dive : dives_) dive.best = best;
}

bool QuickSearch::is_finished() const {
  return dives_[0].has_good_point() || bound() >= dives_[0].target();
}

bool QuickSearch::is_stuck() const { return std::ranges::any_of(dives_, &Dive::is_stuck); }

bool QuickSearch::can_go_on() const {
  return !is_finished() && !is_stuck() && !std::ranges::all_of(dives_, &Dive::is_idle) &&
         !deadline_.passed();
}

double QuickSearch::total(double Dive::* figure) const {
  double sum = 0;
  for (const Dive& dive : dives_) sum += dive.*figure;
  return sum;
}

double QuickSearch::bound() const {
  double least = infinity;
  for (const Dive& dive : dives_) least = std::min(least, dive.bound());
  return least;
}

Minimum QuickSearch::result() const {
  const BestPoint& best = dives_[0].best;
  Minimum minimum{.point = best.point,
                  .value = best.value,
                  .bound = goal_.rounded_bound(objective_, bound(), best.value, best.involved)};
  for (const Dive& dive : dives_)
    minimum.pieces.insert(minimum.pieces.end(), dive.used_pieces.begin(), dive.used_pieces.end());
  std::ranges::sort(minimum.pieces);
  const auto repeats = std::ranges::unique(minimum.pieces, {}, &Term::index);
  minimum.pieces.erase(repeats.begin(), repeats.end());
  minimum.is_one_mixture = !dives_[0].has_split && !minimum.pieces.empty();
  minimum.multipliers = dives_[0].multipliers;
  minimum.work = work();
  return minimum;
}

}  // namespace suffice::internal
