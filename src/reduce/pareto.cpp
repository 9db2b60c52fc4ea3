#include <cmath>

#include "core/tolerance.hpp"
#include "reduce/sweep.hpp"

namespace suffice {
namespace {

class ColumnByColumn final : public Dominance {
 public:
  ColumnByColumn(const Costs& costs, double tolerance) : costs_(costs), tolerance_(tolerance) {}

  std::optional<std::size_t> find(std::size_t row, const Panel& rivals,
                                  std::size_t begin) const override {
    thread_local std::vector<double> floor;
    floor.resize(costs_.columns());
    costs_.load(row, floor);
    for (double& cost : floor) cost -= tolerance_ * std::abs(cost);
    const std::size_t position = rivals.first_above(floor, begin);
    if (position == rivals.size()) return std::nullopt;
    return rivals.rows()[position];
  }

  double steps(std::size_t rivals) const override {
    return static_cast<double>(costs_.columns() + 2 * rivals);
  }

 private:
  const Costs& costs_;
  double tolerance_;
};

Decision every_column(const Costs& costs) {
  return nonzeros(std::vector<double>(costs.columns(), 1));
}

}  // namespace

void drop_plainly_dominated(const Job& job) {
  // With no tolerance, these drops add no slack to those of later stages.
  constexpr std::size_t most_rivals = 256;
  sweep(job, "pareto", ColumnByColumn(job.costs, 0), every_column(job.costs), most_rivals);
}

bool reduce_pareto(const Job& job) {
  return sweep(job, "pareto", ColumnByColumn(job.costs, tolerance::drop), every_column(job.costs));
}

}  // namespace suffice
