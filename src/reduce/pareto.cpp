#include "core/tolerance.hpp"
#include "reduce/level_index.hpp"
#include "reduce/rank_front.hpp"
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
    for (double& cost : floor) cost = floor_of(cost, tolerance_);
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

/// Drops rows by their ranks in each column. Returns the rows that ranks cannot tell apart, which
/// may still dominate one another. No other remaining row dominates or is dominated.
Rows drop_by_ranks(const Job& job, const Rows& rows) {
  job.run.note_progress("pareto", 0, rows.size());
  std::vector<ColumnRanks> columns(job.costs.columns());
  job.run.for_each(columns.size(), 50 * static_cast<double>(rows.size()),
                   [&](std::size_t column, std::size_t) {
                     if (!job.run.passed())
                       columns[column] = rank_column(job.costs, rows, column, tolerance::drop);
                   });
  if (job.run.passed()) return rows;
  std::vector<bool> is_blurred(rows.size());
  for (const ColumnRanks& column : columns) {
    for (const std::uint32_t place : column.blurred) is_blurred[place] = true;
  }
  const std::vector<std::uint32_t> dominators = front_dominators(columns, job.run);
  Rows blurred;
  for (std::size_t place = 0; place < rows.size(); ++place) {
    const std::size_t dominator = dominators[place];
    if (is_blurred[place] && is_blurred[dominator]) {
      blurred.push_back(rows[place]);
    } else if (dominator != place) {
      job.ledger.drop_for(rows[place], rows[dominator]);
    }
  }
  return blurred;
}

/// The rows that may dominate or be dominated. If one of two columns only rises and the other only
/// falls, those are the rows that tie with a neighbour. Otherwise they are all.
Rows contested(const Costs& costs, Rows rows) {
  if (costs.columns() != 2) return rows;
  const std::size_t rising = costs.at(rows.front(), 0) < costs.at(rows.back(), 0) ? 0 : 1;
  Rows tied;
  for (std::size_t at = 1; at < rows.size(); ++at) {
    const auto [before, after] = std::pair(rows[at - 1], rows[at]);
    bool ties = false;
    for (const auto& [lower, higher] :
         {std::pair(costs.at(before, rising), costs.at(after, rising)),
          std::pair(costs.at(after, 1 - rising), costs.at(before, 1 - rising))}) {
      if (lower > higher) return rows;
      ties = ties || lower >= floor_of(higher, tolerance::drop);
    }
    if (!ties) continue;
    if (tied.empty() || tied.back() != before) tied.push_back(before);
    tied.push_back(after);
  }
  return tied;
}

/// The sweep is quicker where it keeps few rows, as is likely if few of the table are left.
bool ranks_pay(const Costs& costs, const Rows& rows) {
  return costs.columns() >= 2 && costs.columns() <= most_front_columns &&
         rows.size() >= std::clamp<std::size_t>(costs.rows() / 8, 1000, 30'000);
}

}  // namespace

bool drop_plainly_dominated(const Job& job) {
  // With no tolerance, these drops add no slack to those of later stages.
  constexpr std::size_t most_rivals = 256;
  ColumnByColumn dominance(job.costs, 0);
  sweep(job, "pareto", dominance, every_column(job.costs.columns()), most_rivals);
  return false;
}

bool reduce_pareto(const Job& job) {
  Rows rows = contested(job.costs, job.ledger.remaining());
  if (ranks_pay(job.costs, rows)) rows = drop_by_ranks(job, rows);
  ColumnByColumn dominance(job.costs, tolerance::drop);
  return !job.run.passed() &&
         sweep_among(job, rows, "pareto", dominance, every_column(job.costs.columns()));
}

}  // namespace suffice::internal
