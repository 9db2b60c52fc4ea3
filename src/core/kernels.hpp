#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "suffice/linear_model.hpp"

namespace suffice::internal {

/// Rows per block of a Panel. A block stores its rows column by column.
inline constexpr std::size_t block_rows = 16;

/// Words of a bit set that are intersected at once.
inline constexpr std::size_t group_words = 8;

/// The inner loops, compiled once per instruction set. All versions give bit-identical results.
struct Kernels {
  std::string_view name;

  /// Writes the cost of `decision` under each row of `count` blocks.
  void (*score)(const double* blocks, std::size_t count, std::size_t columns,
                std::span<const Term> decision, double* scores);

  /// The first row in [begin, end) that is at least `floor` in every column, or `end`.
  std::size_t (*first_above)(const double* blocks, std::size_t begin, std::size_t end,
                             std::span<const double> floor);

  /// result = base + factor * step. `result` may be `base`.
  void (*add_scaled)(const double* base, double factor, const double* step, double* result,
                     std::size_t size);

  /// -infinity if there are no values.
  double (*maximum)(const double* values, std::size_t size);

  /// The first group in [begin, end) in which all the bit sets have a bit in common, or `end`.
  /// Writes that group's common bits.
  std::size_t (*first_common)(std::span<const std::uint64_t* const> sets, std::size_t begin,
                              std::size_t end, std::uint64_t* common);

  /// The first of `rows` row-major rows that, times `factors`, exceeds `ceiling` in some column or
  /// is below it by more than `margin` in none. `rows` if there is no such row.
  std::size_t (*first_not_below)(const double* values, std::size_t rows, const double* factors,
                                 std::span<const double> ceiling, double margin);

  /// Each column's smallest magnitude but 0, its largest, and its mean, for row-major values. The
  /// first starts at infinity, and the others at 0.
  void (*measure_columns)(const double* values, std::size_t rows, std::size_t columns,
                          double* smallest, double* largest, double* means);
};

/// The versions that this processor can run, from "portable" to the widest.
std::vector<const Kernels*> supported_kernels();

/// The widest version, or the one that the environment variable SUFFICE_KERNELS names.
const Kernels& kernels();

}  // namespace suffice::internal
