// K mixtures reach a loss only if the points of the range can be dealt out to them so that each
// mixture reaches it at all of its points. What is impossible for some of the points is impossible
// for all. So this collects points, and refutes ever higher targets on them. Where a design meets
// a target, its weak points join.

#include "approximate/lower_bound.hpp"

#include <utility>

#include <ranges>

#include "approximate/dealing.hpp"
#include "approximate/dinkelbach.hpp"

namespace suffice::internal {
namespace {

/// The rows, by how far they are above the mean row.
Rows outliers_first(const Instance& instance) {
  std::vector<double> distances(instance.rows());
  for (std::size_t row = 0; row < instance.rows(); ++row) {
    for (std::size_t column = 0; column < instance.columns(); ++column) {
      const double above = instance.row(row)[column] - instance.costs.center()[column];
      distances[row] += above > 0 || !instance.problem.plan.is_nonnegative ? above * above : 0;
    }
  }
  Rows rows = row_numbers(0, instance.rows());
  std::ranges::stable_sort(rows, std::greater{}, [&](std::size_t row) { return distances[row]; });
  return rows;
}

}  // namespace

Prover::Prover(const Instance& instance)
    : instance_(instance), losses_(instance), groups_(losses_) {}

Prover::Result Prover::prove(Task task, const RunControl& run) {
  // One search keeps every group that it meets, so this bounds the memory.
  constexpr double most_steps = 2e9;
  Ration ration{std::min(task.steps, most_steps), run};
  task.closing_steps = std::min(task.closing_steps, most_steps);
  Candidate found;
  double proven = loss_against(task.hardest);
  const auto is_open = [&] { return figure_of(proven) * (1 + 1e-6) + tie() < task.guarantee; };
  if (is_open()) seed(task.count, ration);

  // By how much the next target is above what is proven.
  double stride = 0.16;
  while (is_open()) {
    const double ceiling = loss_of(task.guarantee);
    if (proven >= 0.9 * ceiling) ration.steps += std::exchange(task.closing_steps, 0);
    if (ration.is_spent()) break;
    groups_.forget_if_many();
    const double target = std::max(proven * (1 + stride), 0.01 * std::min(ceiling, 1.0));
    const double before = ration.steps;
    Deal deal =
        deal_out(losses_, groups_, task.count, std::min(target, ceiling * (1 - 1e-8)), ration);
    const bool has_risen = deal.bound > proven;
    proven = std::max(proven, deal.bound);
    // The work grows steeply with the target, and a search that does not finish proves little.
    if (before - ration.steps > 0.05 * ration.steps) stride = std::max(stride / 2, 0.005);
    if (deal.design.empty()) {
      if (has_risen) continue;
      break;
    }
    if (ration.steps > 0) ration.steps += std::exchange(task.closing_steps, 0);
    if (!pay_for_judging(task, ration)) break;
    Candidate candidate{std::move(deal.design)};
    const bool has_learned = learn_from(candidate, ration);
    if (candidate.guarantee < found.guarantee) found = std::move(candidate);
    task.guarantee = std::min(task.guarantee, found.guarantee);
    if (!has_learned) break;
  }
  const double bound = figure_of(proven);
  return {task.guarantee - bound <= tie() ? task.guarantee : bound, std::move(found)};
}

double Prover::loss_of(double figure) const {
  if (instance_.measure.is_absolute()) return figure * instance_.costs.unit();
  return instance_.costs.holds_profits() ? figure - 1 : 1 - 1 / figure;
}

double Prover::figure_of(double loss) const {
  if (instance_.measure.is_absolute()) return loss / instance_.costs.unit();
  return instance_.costs.holds_profits() ? 1 + loss : 1 / (1 - loss);
}

double Prover::tie() const {
  constexpr double share = 1e-9;
  if (!instance_.measure.is_absolute()) return share;
  return share * std::min(largest_amount_, 1.0) * figure_of(instance_.costs.typical_cost());
}

double Prover::loss_against(const Blend& blend) {
  std::vector<std::vector<double>> losses;
  std::vector<Term> shares;
  for (const auto& [decision, weight] : blend) {
    shares.push_back({losses.size(), weight});
    losses.push_back(losses_at(instance_, decision));
    note_amounts(decision);
  }
  return blend.empty() ? 0 : best_reply(losses, shares).value;
}

void Prover::seed(std::size_t count, Ration& ration) {
  const Rows rows = outliers_first(instance_);
  // A slow oracle gets these calls whatever the ration. Finding the rows that matter took more.
  const std::size_t fewest_rows = 2 * count + std::min<std::size_t>(rows.size() / 2, 50);
  Ration own{0.2 * ration.steps, ration.run};
  ration.steps -= own.steps;
  std::vector<double> room(instance_.columns());
  for (; seeded_rows_ < rows.size() && 2 * losses_.points() < losses_.capacity(); ++seeded_rows_) {
    if (ration.run.passed() || (own.is_spent() && seeded_rows_ >= fewest_rows)) return;
    Dinkelbach spot;
    const auto update = [&] {
      spot.update(instance_, *instance_.problem.all, instance_.row(rows[seeded_rows_]),
                  instance_.costs.center(), room, ration.run);
      own.steps -= 200 + instance_.problem.plan.oracle_steps;
    };
    update();
    if (!instance_.measure.is_absolute() && !own.is_spent()) update();
    if (spot.weight() > 0) add(spot.decision(), own);
  }
  ration.steps += std::max(own.steps, 0.0);
}

bool Prover::pay_for_judging(Task& task, Ration& ration) const {
  const Plan& plan = instance_.problem.plan;
  const Estimates estimates = plan.estimates(instance_.rows());
  double steps = 5e4 + 2e3 * static_cast<double>(instance_.rows()) + estimates.hull;
  if (plan.searches_decisions) steps += std::min(estimates.enumeration, estimates.search);
  if (steps > ration.steps) return !ration.is_spent() && task.judgements-- > 0;
  ration.steps -= steps;
  return true;
}

bool Prover::learn_from(Candidate& candidate, Ration& ration) {
  // More points make every search slower, and seldom its bound better.
  constexpr std::size_t most_joining = 5;
  const Excess excess = instance_.judge(mixed_rows(instance_.table, candidate.design), ration.run);
  candidate.guarantee = excess.bound;
  // Under `exact`, a judgement can fall back on the hull, whose points are out of range.
  const Problem& problem = instance_.problem;
  const bool takes_blends = problem.criterion != Criterion::exact || problem.plan.is_convex;
  const auto take = [&](const Blend& blend) {
    if (takes_blends && !blend.empty()) return add(instance_.point(blend), ration);
    for (const Share& share : blend) add(share.decision, ration);
  };
  const std::size_t before = losses_.points();
  take(excess.point);
  // The weakest come last.
  for (const Blend& blend : std::views::reverse(excess.weak_points)) {
    if (losses_.points() < before + most_joining) take(blend);
  }
  return losses_.points() > before;
}

void Prover::add(const Decision& point, Ration& ration) {
  note_amounts(point);
  if (losses_.add(point))
    ration.steps -= static_cast<double>(instance_.rows() * (10 + point.size()));
}

void Prover::note_amounts(const Decision& point) {
  for (const Term& term : point) largest_amount_ = std::max(largest_amount_, std::abs(term.value));
}

}  // namespace suffice::internal
