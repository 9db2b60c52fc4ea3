#pragma once

#include <cstddef>

// The inner loops of the quick solver. Each line has a multiple of `line_lanes` entries.

namespace suffice::internal {

inline constexpr std::size_t line_lanes = 8;

inline std::size_t padded(std::size_t size) {
  return (size + line_lanes - 1) / line_lanes * line_lanes;
}

double line_product(const double* first, const double* second, std::size_t size);

/// sum += factor * line.
void add_line(double* sum, double factor, const double* line, std::size_t size);

/// Entries of size `noise` or less become 0. Returns the number of the others.
std::size_t scale_line(double* line, double factor, double noise, std::size_t size);

/// The dual ratio test's view of a row: it is `direction` times `form`, and each variable can move
/// up and down by its room.
struct RatioTest {
  const double* form;
  double direction;
  const double* costs;
  const double* room_up;
  const double* room_down;
};

/// Writes the step at which each column's reduced cost changes its sign, or infinity.
void write_ratios(const RatioTest& test, double* ratios, std::size_t size);

/// The longest step after which no reduced cost has the wrong sign by more than `tolerance`.
double longest_step(const double* form, const double* ratios, double tolerance, std::size_t size);

/// Over the variables, the least of slope * x + kink * |x| between the bounds, which are finite.
/// Also adds up the sizes of those terms.
double least_over_box(const double* slopes, const double* kinks, const double* lowers,
                      const double* uppers, std::size_t size, double& sizes);

}  // namespace suffice::internal
