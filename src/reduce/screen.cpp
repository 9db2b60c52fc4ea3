#include <numeric>

#include "core/kernels.hpp"
#include "core/tolerance.hpp"
#include "reduce/stages.hpp"

namespace suffice::internal {
namespace {

/// A few bad rows, against which the others are held in table order. A row never goes for one that
/// it nearly ties with, since the first of those must stay.
class Screen {
 public:
  /// Takes the worst rows of the sample that do not lie below one another.
  Screen(const Costs& costs, const Rows& sample) : costs_(costs), rivals_(costs) {
    const Decision all = every_column(costs.columns());
    margin_ = 2 * tolerance::check * costs.most_involved(all);
    std::vector<Term> ranking;
    for (const std::size_t row : sample) ranking.push_back({row, costs.cost(row, all)});
    std::ranges::stable_sort(ranking, std::greater{}, &Term::value);
    std::vector<double> own(costs.columns());
    for (const auto& [row, sum] : ranking) {
      if (rival_above(row, own)) {
        ++hits_;
      } else if (rivals_.size() < 2 * block_rows) {
        rivals_.add(row);
        ceilings_.push_back(own);
      }
    }
  }

  /// How many rows of the sample lie below the rivals.
  std::size_t hits() const { return hits_; }

  void drop_among(std::size_t begin, std::size_t end, Ledger& ledger) const {
    std::vector<double> own(costs_.columns());
    // The worst row of the stretch so far lies above most, and runs of those go at memory's pace.
    std::vector<double> ceiling = ceilings_[0];
    std::size_t leader = rivals_.rows()[0];
    for (std::size_t row = begin; row < end; ++row) {
      for (const std::size_t stop = costs_.first_not_below(ceiling, margin_, row, end); row < stop;
           ++row)
        ledger.drop_for(row, leader);
      if (row == end) break;
      if (const std::optional<std::size_t> rival = rival_above(row, own)) {
        ledger.drop_for(row, *rival);
      } else if (std::reduce(own.begin(), own.end()) >
                 std::reduce(ceiling.begin(), ceiling.end())) {
        ceiling = own;
        leader = row;
      }
    }
  }

 private:
  /// Loads the row into `own`.
  std::optional<std::size_t> rival_above(std::size_t row, std::span<double> own) const {
    costs_.load(row, own);
    const std::size_t position = rivals_.first_above(own, 0, rivals_.size());
    if (position == rivals_.size() ||
        costs_.first_not_below(ceilings_[position], margin_, row, row + 1) == row)
      return std::nullopt;
    return rivals_.rows()[position];
  }

  const Costs& costs_;
  Panel rivals_;
  std::vector<std::vector<double>> ceilings_;
  double margin_;
  std::size_t hits_ = 0;
};

}  // namespace

bool drop_by_screen(const Job& job) {
  constexpr std::size_t fewest_rows = 1000;
  constexpr std::size_t stretch = 1 << 15;
  const std::size_t rows = job.costs.rows();
  if (rows < fewest_rows) return false;
  const Rows sample = even_sample(rows, std::min<std::size_t>(rows / 64, 2048) + 64);
  const Screen screen(job.costs, sample);
  if (5 * screen.hits() < sample.size()) return false;
  job.run.for_each(
      (rows + stretch - 1) / stretch, stretch * static_cast<double>(job.costs.columns()),
      [&](std::size_t part, std::size_t) {
        if (!job.run.passed())
          screen.drop_among(part * stretch, std::min(rows, (part + 1) * stretch), job.ledger);
      });
  return false;
}

}  // namespace suffice::internal
