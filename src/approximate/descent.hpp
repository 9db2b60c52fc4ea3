#pragma once

#include <memory>

#include "approximate/instance.hpp"

// A first-order search for representatives. The largest loss is smoothed into a soft maximum, whose
// temperature falls as the search goes on, so that early steps find a good basin and late steps
// its bottom.

namespace suffice::internal {

/// Points of a simplex, one a row, each moved by exponentiated gradient with Adam's step sizes.
class Simplices {
 public:
  /// `weights` are positive, and each run of `size` is scaled to sum to 1.
  Simplices(std::vector<double> weights, std::size_t size);

  std::span<const double> operator[](std::size_t index) const {
    return {&weights_[index * size_], size_};
  }
  std::size_t count() const { return weights_.size() / size_; }

  /// Moves one point against the gradient, which is with respect to its weights.
  void step(std::size_t index, std::span<const double> gradient, double rate);

 private:
  void normalize(std::size_t index);

  std::size_t size_;
  std::vector<double> weights_;
  std::vector<double> means_;
  std::vector<double> squares_;
};

struct Step {
  std::size_t number;
  /// Of the soft maximum, as a share of the largest loss.
  double temperature;
  double rate;
};

/// The largest loss of some representatives, as far as it can see. Matrices are row-major.
class Loss {
 public:
  virtual ~Loss() = default;

  /// Returns the largest loss, and adds the soft maximum's gradient to `gradient`.
  virtual double evaluate(std::span<const double> representatives, const Step& step,
                          std::span<double> gradient) = 0;
  /// The rough cost of `evaluate`.
  virtual double steps() const = 0;
};

/// The loss over the hull of a set, where each row has a mixture of the representatives of its own.
std::unique_ptr<Loss> hull_loss(const Instance& instance, Set::Member set, std::size_t count,
                                const Deadline& deadline);

/// Scaled by Measure::weight, so that its loss is `truth` less what a representative shows.
struct WeightedPoint {
  WeightedPoint(const Instance& instance, Decision point);

  Decision amounts;
  double truth;
};

/// The loss at some points, where each point takes the representative that suits it best. They must
/// outlive it.
std::unique_ptr<Loss> point_loss(const Instance& instance, std::span<const WeightedPoint> points,
                                 std::size_t count, const RunControl& run);

struct Schedule {
  /// The part of the cooling to go through, which runs from 0 to 1.
  double from;
  double to;
  std::size_t steps;
  /// The share of each starting mixture that is spread over all rows, so that any can enter.
  double blur;
};

struct Attempt {
  Design design;
  double loss = infinity;
};

/// The best design on the way, or `start` if the deadline comes early.
Attempt descend_from(const Design& start, const Instance& instance, Loss& loss,
                     const Schedule& schedule, const RunControl& run);

}  // namespace suffice::internal
