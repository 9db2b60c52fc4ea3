#include <array>

#include "approximate/descent.hpp"
#include "approximate/dinkelbach.hpp"
#include "core/kernels.hpp"

namespace suffice::internal {
namespace {

/// Losses further below the largest than this many temperatures have no say.
constexpr double reach = 12;

class HullLoss final : public Loss {
 public:
  HullLoss(const Instance& instance, Set::Member set, std::size_t count, const Deadline& deadline)
      : instance_(instance),
        set_(std::move(set)),
        deadline_(deadline),
        mixtures_(std::vector<double>(instance.rows() * count, 1), count),
        spots_(instance.rows()),
        shown_(instance.columns()),
        room_(instance.columns()),
        slopes_(count) {}

  double evaluate(std::span<const double> representatives, const Step& step,
                  std::span<double> gradient) override {
    // A row that is far from the worst is looked at only now and then.
    constexpr std::size_t rest = 16;
    const double relevant = largest_ * (1 - std::max(reach * step.temperature, 0.05));
    active_.clear();
    largest_ = 0;
    for (std::size_t row = 0; row < spots_.size(); ++row) {
      if (step.number >= rest && spots_[row].loss() < relevant && (row + step.number) % rest != 0)
        continue;
      if (row % 64 == 63 && deadline_.passed()) return infinity;
      find_weak_spot(row, representatives);
      active_.push_back(row);
      largest_ = std::max(largest_, spots_[row].loss());
    }
    if (largest_ == 0) return 0;

    double total = 0;
    const std::size_t columns = instance_.columns();
    for (const std::size_t row : active_) {
      const Dinkelbach& spot = spots_[row];
      const double say = std::exp((spot.loss() / largest_ - 1) / step.temperature);
      total += say;
      for (std::size_t at = 0; at < slopes_.size(); ++at) {
        slopes_[at] =
            -spot.weight() * cost_of(spot.decision(), representatives.subspan(at * columns));
        const double pull = say * mixtures_[row][at];
        if (pull < 1e-5) continue;
        for (const auto& [column, amount] : spot.decision()) {
          gradient[at * columns + column] -= pull * spot.weight() * amount;
        }
      }

      mixtures_.step(row, slopes_, step.rate);
    }
    for (double& slope : gradient) slope /= total;
    return largest_;
  }

  double steps() const override {
    return static_cast<double>(instance_.rows()) *
           (oracle_steps(*set_) + static_cast<double>(slopes_.size() * (50 + instance_.columns())));
  }

 private:
  void find_weak_spot(std::size_t row, std::span<const double> representatives) {
    std::ranges::fill(shown_, 0);
    for (std::size_t at = 0; at < slopes_.size(); ++at) {
      kernels().add_scaled(shown_.data(), mixtures_[row][at], &representatives[at * shown_.size()],
                           shown_.data(), shown_.size());
    }
    spots_[row].update(instance_, *set_, instance_.row(row), shown_, room_, deadline_);
  }

  const Instance& instance_;
  Set::Member set_;
  const Deadline& deadline_;
  Simplices mixtures_;
  std::vector<Dinkelbach> spots_;
  double largest_ = 0;
  Rows active_;
  std::vector<double> shown_;
  std::vector<double> room_;
  std::vector<double> slopes_;
};

class PointLoss final : public Loss {
 public:
  PointLoss(const Instance& instance, std::span<const WeightedPoint> points, std::size_t count,
            const RunControl& run)
      : run_(run),
        columns_(instance.columns()),
        count_(count),
        points_(points),
        losses_(points.size() * count),
        least_(points.size()) {
    for (const WeightedPoint& point : points) terms_ += point.amounts.size();
  }

  double evaluate(std::span<const double> representatives, const Step& step,
                  std::span<double> gradient) override {
    constexpr std::size_t rest = 8;
    const double relevant = largest_ * (1 - std::max(reach * step.temperature, 0.1));
    active_.clear();
    for (std::size_t point = 0; point < points_.size(); ++point) {
      if (step.number == 0 || least_[point] >= relevant || (point + step.number) % rest == 0)
        active_.push_back(point);
    }
    // Column by column, a point meets all the representatives in one pass over its terms.
    by_column_.resize(representatives.size() + 3);
    for (std::size_t at = 0; at < count_; ++at) {
      for (std::size_t column = 0; column < columns_; ++column)
        by_column_[column * count_ + at] = representatives[at * columns_ + column];
    }
    constexpr std::size_t stretch = 128;
    run_.for_each((active_.size() + stretch - 1) / stretch,
                  stretch * steps() / static_cast<double>(points_.size()),
                  [&](std::size_t part, std::size_t) {
                    for (std::size_t at = part * stretch;
                         at < std::min(active_.size(), (part + 1) * stretch); ++at)
                      measure(active_[at]);
                  });
    largest_ = 0;
    for (const std::size_t point : active_) largest_ = std::max(largest_, least_[point]);
    if (largest_ == 0) return 0;

    const double temperature = step.temperature * largest_;
    double total = 0;
    for (std::size_t point = 0; point < points_.size(); ++point) {
      if (least_[point] < largest_ - reach * temperature) continue;
      const double say = std::exp(std::min(0.0, least_[point] - largest_) / temperature);
      total += say;
      pull_nearest(point, say, temperature, gradient);
    }
    for (double& slope : gradient) slope /= total;
    return largest_;
  }

  double steps() const override {
    return static_cast<double>(count_ * (terms_ + 20 * points_.size()));
  }

 private:
  void measure(std::size_t point) {
    const auto& [amounts, truth] = points_[point];
    const std::span<double> losses = losses_of(point);
    // Four sums stay in registers. Those past the last representative are ignored.
    for (std::size_t first = 0; first < count_; first += 4) {
      std::array<double, 4> sums{};
      for (const auto& [column, amount] : amounts) {
        for (std::size_t lane = 0; lane < 4; ++lane)
          sums[lane] += amount * by_column_[column * count_ + first + lane];
      }
      for (std::size_t at = first; at < std::min(count_, first + 4); ++at)
        losses[at] = truth - sums[at - first];
    }
    least_[point] = std::ranges::min(losses);
  }

  std::span<double> losses_of(std::size_t point) { return {&losses_[point * count_], count_}; }

  /// Representatives that are nearly as good as the best share the pull, so a point can change
  /// sides.
  void pull_nearest(std::size_t point, double say, double temperature, std::span<double> gradient) {
    shares_.clear();
    double total = 0;
    for (const double loss : losses_of(point)) {
      const double behind = (loss - least_[point]) / (2 * temperature);
      shares_.push_back(behind < reach / 2 ? std::exp(-behind) : 0);
      total += shares_.back();
    }
    for (std::size_t at = 0; at < count_; ++at) {
      if (shares_[at] == 0) continue;
      const double pull = say * shares_[at] / total;
      for (const auto& [column, amount] : points_[point].amounts)
        gradient[at * columns_ + column] -= pull * amount;
    }
  }

  const RunControl& run_;
  std::size_t columns_;
  std::size_t count_;
  std::span<const WeightedPoint> points_;
  Rows active_;
  std::vector<double> by_column_;
  std::size_t terms_ = 0;
  /// By point and representative, and each point's smallest.
  std::vector<double> losses_;
  std::vector<double> least_;
  double largest_ = 0;
  std::vector<double> shares_;
};

}  // namespace

std::unique_ptr<Loss> hull_loss(const Instance& instance, Set::Member set, std::size_t count,
                                const Deadline& deadline) {
  return std::make_unique<HullLoss>(instance, std::move(set), count, deadline);
}

WeightedPoint::WeightedPoint(const Instance& instance, Decision point) : amounts(std::move(point)) {
  std::vector<double> buffer;
  truth = std::ranges::max(instance.panel.score(amounts, buffer));
  const double weight = instance.measure.weight(truth);
  for (Term& term : amounts) term.value *= weight;
  truth *= weight;
}

std::unique_ptr<Loss> point_loss(const Instance& instance, std::span<const WeightedPoint> points,
                                 std::size_t count, const RunControl& run) {
  return std::make_unique<PointLoss>(instance, points, count, run);
}

}  // namespace suffice::internal
