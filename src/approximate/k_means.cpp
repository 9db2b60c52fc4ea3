#include <numeric>

#include "approximate/methods.hpp"
#include "witness/cholesky.hpp"

namespace suffice::internal {
namespace {

class Lloyd {
 public:
  Lloyd(const Costs& costs, std::size_t count, std::uint64_t seed)
      : costs_(costs),
        clusters_(costs.rows()),
        distances_(costs.rows(), infinity),
        row_(costs.columns()),
        gap_(row_.size()) {
    // Arthur and Vassilvitskii's seeding: far rows are likely to become centres.
    std::mt19937_64 random(seed);
    for (std::size_t row = random() % costs.rows(); centres_.size() < count;) {
      costs.load(row, centres_.emplace_back(costs.columns()));
      assign(centres_.size() - 1);
      double left = uniform(random) * spread();
      for (row = 0; row + 1 < costs.rows() && left >= distances_[row]; ++row)
        left -= distances_[row];
    }
  }

  void converge(const Deadline& deadline) {
    constexpr int most_rounds = 100;
    for (int round = 0; round < most_rounds && !deadline.passed(); ++round) {
      const double before = spread();
      move_centres();
      std::ranges::fill(distances_, infinity);
      assign(0);
      if (spread() >= before * (1 - 1e-6)) return;
    }
  }

  double spread() const { return std::accumulate(distances_.begin(), distances_.end(), 0.0); }

  std::vector<Rows> members() const {
    std::vector<Rows> rows(centres_.size());
    for (std::size_t row = 0; row < clusters_.size(); ++row) rows[clusters_[row]].push_back(row);
    return rows;
  }

 private:
  /// Moves rows to the centres from `first` on, where those are nearer.
  void assign(std::size_t first) {
    for (std::size_t row = 0; row < costs_.rows(); ++row) {
      costs_.load(row, row_);
      for (std::size_t cluster = first; cluster < centres_.size(); ++cluster) {
        std::ranges::transform(row_, centres_[cluster], gap_.begin(), std::minus{});
        const double distance = dot(gap_.data(), gap_.data(), gap_.size());
        if (distance < distances_[row]) clusters_[row] = cluster;
        distances_[row] = std::min(distances_[row], distance);
      }
    }
  }

  void move_centres() {
    const std::vector<Rows> rows = members();
    for (std::size_t cluster = 0; cluster < rows.size(); ++cluster) {
      if (rows[cluster].empty()) continue;
      std::vector<double>& centre = centres_[cluster];
      std::ranges::fill(centre, 0);
      for (const std::size_t row : rows[cluster]) {
        costs_.load(row, row_);
        std::ranges::transform(centre, row_, centre.begin(), std::plus{});
      }
      for (double& value : centre) value /= static_cast<double>(rows[cluster].size());
    }
  }

  const Costs& costs_;
  std::vector<std::vector<double>> centres_;
  Rows clusters_;
  std::vector<double> distances_;
  std::vector<double> row_;
  std::vector<double> gap_;
};

}  // namespace

std::vector<Rows> k_means(const Table& table, std::size_t count, const RunControl& run) {
  constexpr std::size_t starts = 10;
  const Costs costs(table, false, Costs::Scaling::whole_table);
  std::vector<std::pair<double, std::vector<Rows>>> results(starts, {infinity, {}});
  const auto steps = static_cast<double>(20 * count * table.rows() * table.columns());
  run.for_each(starts, steps, [&](std::size_t start, std::size_t) {
    if (start > 0 && run.passed()) return;
    Lloyd lloyd(costs, std::min(count, table.rows()), run.seed() * starts + start);
    lloyd.converge(run);
    results[start] = {lloyd.spread(), lloyd.members()};
  });
  std::vector<Rows> best = std::ranges::min(results).second;
  std::erase(best, Rows{});
  std::ranges::sort(best);
  return best;
}

}  // namespace suffice::internal
