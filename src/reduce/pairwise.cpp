#include <atomic>

#include "core/tolerance.hpp"
#include "reduce/sweep.hpp"
#include "witness/lead_oracle.hpp"

namespace suffice::internal {
namespace {

class OnEveryDecision final : public Dominance {
 public:
  explicit OnEveryDecision(const Job& job)
      : job_(job),
        oracle_(job.costs, *job.problem.all, job.run),
        oracle_steps_(job.problem.plan.oracle_steps) {}

  /// The oracle is asked about the likeliest rival only. Each decision that refutes one rival is
  /// scored against them all, which refutes most of the others.
  std::optional<std::size_t> find(std::size_t row, const Panel& rivals, std::size_t begin,
                                  std::size_t end) const override {
    // By position: the rival's smallest slack so far, or -infinity once it is refuted.
    std::vector<double> slacks(rivals.size(), -infinity);
    std::ranges::fill(std::span(slacks).subspan(begin, end - begin), infinity);
    std::vector<double> buffer;
    std::optional<Decision> decision = oracle_.reply_to_mean(row).decision;
    while (!job_.run.passed()) {
      if (decision) refute(row, rivals.score(*decision, buffer), *decision, slacks);
      const auto likeliest = std::ranges::max_element(slacks);
      if (*likeliest == -infinity) break;
      *likeliest = -infinity;
      const std::size_t rival = rivals.rows()[static_cast<std::size_t>(likeliest - slacks.begin())];
      LeadOracle::Answer answer = oracle_.ask(row, {{rival, 1}});
      if (answer.covered) return rival;
      decision = std::move(answer.decision);
      if (!decision || !job_.costs.leads(row, rival, *decision, tolerance::tie)) undecided_ = true;
    }
    return std::nullopt;
  }

  double steps(std::size_t rivals) const override {
    return 3 * (oracle_steps_ + static_cast<double>(rivals * job_.costs.columns()) / 4);
  }

  /// Some pair was neither proven nor refuted.
  bool undecided() const { return undecided_; }

  /// A point of the hull that few rows tie at.
  Decision central_point() const {
    const Rows rows = even_sample(job_.costs.rows(), 8);
    Blend blend;
    for (std::size_t sample = 0; sample < rows.size(); ++sample) {
      Optimum reply = oracle_.reply_to_mean(rows[sample]);
      if (!reply.decision) continue;
      blend.push_back({std::move(*reply.decision), 1 / static_cast<double>(sample + 7)});
    }
    return point_of(blend, job_.costs.columns());
  }

 private:
  void refute(std::size_t row, std::span<const double> scores, const Decision& decision,
              std::span<double> slacks) const {
    const double own = job_.costs.cost(row, decision);
    const double window = tolerance::drop * job_.costs.most_involved(decision);
    for (std::size_t position = 0; position < scores.size(); ++position) {
      const double slack = scores[position] - own;
      slacks[position] = slack < -window ? -infinity : std::min(slacks[position], slack);
    }
  }

  const Job& job_;
  LeadOracle oracle_;
  double oracle_steps_;
  mutable std::atomic<bool> undecided_ = false;
};

}  // namespace

bool reduce_pairwise(const Job& job) {
  OnEveryDecision dominance(job);
  return sweep(job, "pairwise", dominance, dominance.central_point()) && !dominance.undecided();
}

}  // namespace suffice::internal
