#pragma once

#include "suffice/linear_model.hpp"
#include "suffice/table.hpp"

namespace suffice::internal {

/// The sizes between which some costs lie, but for those that are 0.
struct Magnitudes {
  double smallest = infinity;
  double largest = 0;
};

Magnitudes magnitudes_in(const Table& table);

/// The power of two that brings the largest just below 1, or as near to that as it can without
/// pushing the smallest towards underflow. Throws InputError if both cannot be held.
double scale_for(const Magnitudes& magnitudes);

/// The size of an ordinary cost, or 0 if all are 0. Most of a table can be 1e9 for "closed", so
/// this is the lower quartile of just those costs that no wide gap parts from the smallest.
double typical_cost_in(const Table& table, double smallest);

/// Summed in extended precision.
std::vector<double> column_means(const Table& table);

}  // namespace suffice::internal
