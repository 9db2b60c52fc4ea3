#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "suffice/linear_model.hpp"

namespace suffice {

/// Rows per block of a Panel. A block stores its rows column by column.
inline constexpr std::size_t block_rows = 16;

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
};

/// The versions that this processor can run, from "portable" to the widest.
std::vector<const Kernels*> supported_kernels();

/// The widest version, or the one that the environment variable SUFFICE_KERNELS names.
const Kernels& kernels();

}  // namespace suffice
