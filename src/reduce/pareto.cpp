#include <cmath>

#include "core/tolerance.hpp"
#include "reduce/level_index.hpp"
#include "reduce/sweep.hpp"

namespace suffice::internal {
namespace {

class ColumnByColumn final : public Dominance {
 public:
  ColumnByColumn(const Costs& costs, double tolerance) : costs_(costs), tolerance_(tolerance) {}

  void note_kept(const Panel& kept) override {
    // Asking the index takes time for each column, and a plain scan for each row.
    if (kept.size() < 256 + 32 * costs_.columns()) return;
    if (!index_) index_.emplace(costs_, even_sample(costs_.rows(), 256));
    index_->catch_up(kept);
    indexed_ = &kept;
  }

  std::optional<std::size_t> find(std::size_t row, const Panel& rivals, std::size_t begin,
                                  std::size_t end) const override {
    thread_local std::vector<double> floor;
    floor.resize(costs_.columns());
    costs_.load(row, floor);
    for (double& cost : floor) cost -= tolerance_ * std::abs(cost);
    // The first rivals are the likeliest, and quicker to try than the index is to ask.
    const bool is_far = &rivals == indexed_ && end == rivals.size() && begin + 512 <= end;
    const std::size_t near = is_far ? begin + 64 : end;
    std::size_t position = rivals.first_above(floor, begin, near);
    if (is_far && position == near) position = index_->first_above(rivals, floor, near);
    if (position == end) return std::nullopt;
    return rivals.rows()[position];
  }

  double steps(std::size_t rivals) const override {
    return static_cast<double>(costs_.columns() + 2 * std::min(rivals, 512 + rivals / 50));
  }

 private:
  const Costs& costs_;
  double tolerance_;
  std::optional<LevelIndex> index_;
  const Panel* indexed_ = nullptr;
};

}  // namespace

bool drop_plainly_dominated(const Job& job) {
  // With no tolerance, these drops add no slack to those of later stages.
  constexpr std::size_t most_rivals = 256;
  ColumnByColumn dominance(job.costs, 0);
  sweep(job, "pareto", dominance, every_column(job.costs.columns()), most_rivals);
  return false;
}

bool reduce_pareto(const Job& job) {
  ColumnByColumn dominance(job.costs, tolerance::drop);
  return sweep(job, "pareto", dominance, every_column(job.costs.columns()));
}

}  // namespace suffice::internal
