#include <cstdint>

#include "core/kernels.hpp"
#include "core/running_scores.hpp"
#include "evaluate/comparison.hpp"
#include "sets/share_of_decisions.hpp"

namespace suffice::internal {
namespace {

constexpr std::size_t most_weak_points = 1000;

struct WeakDecision {
  double figure;
  std::uint64_t place;
  Decision decision;
};

/// Of equals the first, so that the order does not depend on the number of parts.
bool is_weaker(const WeakDecision& one, const WeakDecision& other) {
  return one.figure > other.figure || (one.figure == other.figure && one.place < other.place);
}

std::vector<WeakDecision> weakest_of_part(const Comparison& comparison, std::size_t part,
                                          std::size_t parts) {
  std::vector<WeakDecision> heap;
  RunningScores scores(comparison.costs, row_numbers(0, comparison.costs.rows()));
  const std::size_t true_rows = comparison.true_rows.size();
  visit_share(*comparison.problem.all, part, parts, comparison.run, "guarantee",
              [&](std::span<const Term> decision, std::uint64_t place) {
                const std::span<const double> costs = scores.score(decision);
                const double figure = comparison.measure.figure(
                    kernels().maximum(costs.data(), true_rows),
                    kernels().maximum(costs.data() + true_rows, costs.size() - true_rows));
                if (heap.size() == most_weak_points) {
                  if (!(figure > heap.front().figure)) return;
                  std::ranges::pop_heap(heap, is_weaker);
                  heap.pop_back();
                }
                heap.push_back({figure, place, {decision.begin(), decision.end()}});
                std::ranges::push_heap(heap, is_weaker);
              });
  return heap;
}

}  // namespace

void bound_by_enumeration(Comparison& comparison) {
  const RunControl& run = comparison.run;
  auto parts = in_shares(*comparison.problem.all, comparison.costs.rows(), run,
                         std::bind_front(weakest_of_part, std::cref(comparison)));
  const bool is_finished = run.status() == Status::complete;

  std::vector<WeakDecision> weakest;
  for (auto& part : parts) std::ranges::move(part, std::back_inserter(weakest));
  std::ranges::sort(weakest, is_weaker);
  std::vector<Decision> decisions;
  for (std::size_t at = std::min(weakest.size(), most_weak_points); at-- > 0;)
    decisions.push_back(std::move(weakest[at].decision));
  comparison.visit(std::move(decisions));

  Excess& result = comparison.result;
  if (is_finished)
    result.bound = result.attained > -infinity ? result.attained : comparison.measure.perfect();
}

}  // namespace suffice::internal
