#pragma once

#include "approximate/instance.hpp"

namespace suffice::internal {

/// Follows the decision at which a changing mixture covers one row worst.
class Dinkelbach {
 public:
  /// One step of Dinkelbach's method from the present decision. True if it found a worse one.
  /// `room` is scratch space for one row.
  bool update(const Instance& instance, const FeasibleSet& set, std::span<const double> row,
              std::span<const double> shown, std::span<double> room, const Deadline& deadline) {
    loss_ = weight_ * (truth_ - cost_of(decision_, shown));
    const double factor = instance.measure.factor_for(loss_);
    for (std::size_t column = 0; column < room.size(); ++column)
      room[column] = shown[column] - factor * row[column];
    std::optional<Decision> reply =
        set.minimize(
               {.costs = room, .deadline = deadline, .typical_cost = instance.costs.typical_cost()})
            .decision;
    if (!reply) return false;
    const double truth = cost_of(*reply, row);
    const double weight = instance.measure.weight(truth);
    const double loss = weight * (truth - cost_of(*reply, shown));
    if (loss <= loss_ && weight_ > 0) return false;
    decision_ = std::move(*reply);
    truth_ = truth;
    weight_ = weight;
    loss_ = loss;
    return weight > 0;
  }

  const Decision& decision() const { return decision_; }
  /// As in Measure::weight.
  double weight() const { return weight_; }
  double loss() const { return loss_; }

 private:
  Decision decision_;
  double truth_ = 0;
  double weight_ = 0;
  double loss_ = 0;
};

}  // namespace suffice::internal
