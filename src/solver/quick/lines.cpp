#include "solver/quick/lines.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "solver/vector_versions.hpp"
#include "suffice/linear_model.hpp"

namespace suffice::internal {
namespace {

using Lanes = std::array<double, line_lanes>;

[[gnu::always_inline]] inline double total_of(const Lanes& sums) {
  return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

[[gnu::always_inline]] inline double lesser(double one, double other) {
  return one < other ? one : other;
}

}  // namespace

SUFFICE_VECTOR_VERSIONS double line_product(const double* first, const double* second,
                                            std::size_t size) {
  Lanes sums{};
  for (std::size_t at = 0; at < size; at += line_lanes) {
#pragma omp simd
    for (std::size_t lane = 0; lane < line_lanes; ++lane)
      sums[lane] += first[at + lane] * second[at + lane];
  }
  return total_of(sums);
}

SUFFICE_VECTOR_VERSIONS void add_line(double* sum, double factor, const double* line,
                                      std::size_t size) {
  for (std::size_t at = 0; at < size; at += line_lanes) {
#pragma omp simd
    for (std::size_t lane = 0; lane < line_lanes; ++lane)
      sum[at + lane] += factor * line[at + lane];
  }
}

SUFFICE_VECTOR_VERSIONS std::size_t scale_line(double* line, double factor, double noise,
                                               std::size_t size) {
  Lanes counts{};
  for (std::size_t at = 0; at < size; at += line_lanes) {
#pragma omp simd
    for (std::size_t lane = 0; lane < line_lanes; ++lane) {
      const double kept = std::abs(line[at + lane]) > noise ? 1 : 0;
      line[at + lane] *= kept * factor;
      counts[lane] += kept;
    }
  }
  return static_cast<std::size_t>(total_of(counts));
}

SUFFICE_VECTOR_VERSIONS void write_ratios(const RatioTest& test, double* ratios, std::size_t size) {
  constexpr double smallest_pivot = 1e-8;
  const RatioTest own = test;
  for (std::size_t first = 0; first < size; first += line_lanes) {
#pragma omp simd
    for (std::size_t lane = 0; lane < line_lanes; ++lane) {
      const std::size_t at = first + lane;
      const double slope = own.direction * own.form[at];
      const double up = own.room_up[at];
      const double down = own.room_down[at];
      const double room = slope > 0 ? up : down;
      const double ratio = own.costs[at] / slope;
      const double step = ratio > 0 ? ratio : 0;
      ratios[at] = lesser(room, std::abs(slope) - smallest_pivot) > 0 ? step : infinity;
    }
  }
}

SUFFICE_VECTOR_VERSIONS double longest_step(const double* form, const double* ratios,
                                            double tolerance, std::size_t size) {
  Lanes least;
  least.fill(infinity);
  for (std::size_t at = 0; at < size; at += line_lanes) {
#pragma omp simd
    for (std::size_t lane = 0; lane < line_lanes; ++lane)
      least[lane] = lesser(ratios[at + lane] + tolerance / std::abs(form[at + lane]), least[lane]);
  }
  return std::ranges::min(least);
}

SUFFICE_VECTOR_VERSIONS double least_over_box(const double* slopes, const double* kinks,
                                              const double* lowers, const double* uppers,
                                              std::size_t size, double& sizes) {
  Lanes sums{};
  Lanes magnitudes{};
  for (std::size_t first = 0; first < size; first += line_lanes) {
#pragma omp simd
    for (std::size_t lane = 0; lane < line_lanes; ++lane) {
      const std::size_t at = first + lane;
      const auto term = [&](double amount) {
        return (slopes[at] + (amount > 0 ? kinks[at] : -kinks[at])) * amount;
      };
      const double lower = lowers[at];
      const double upper = uppers[at];
      const double least =
          lesser(lesser(term(lower), term(upper)), term(lesser(upper, lower > 0 ? lower : 0)));
      sums[lane] += least;
      magnitudes[lane] += std::abs(least);
    }
  }
  sizes += total_of(magnitudes);
  return total_of(sums);
}

}  // namespace suffice::internal
