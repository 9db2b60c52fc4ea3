#pragma once

#include <cstdint>
#include <deque>

#include "core/memory.hpp"
#include "solver/minimax.hpp"
#include "solver/quick/lines.hpp"

namespace suffice::internal {

/// A piece, and the same as two lines.
struct DensePiece {
  /// `rounding` is the share of each value that is taken off its tolerance.
  DensePiece(Piece given, std::size_t variables, double rounding)
      : terms(std::move(given)), width(padded(variables)), lines(2 * width, 0) {
    for (const auto& [variable, value, tolerance] : terms) {
      lines[variable] = value;
      lines[width + variable] = tolerance * (1 - rounding) - rounding * std::abs(value);
    }
  }

  const double* values() const { return lines.data(); }
  const double* kinks() const { return lines.data() + width; }

  Piece terms;
  std::size_t width;
  std::vector<double> lines;
};

/// The pieces of an objective that have come up. References to them stay valid.
class PieceCache {
 public:
  PieceCache(const Minimax& objective, double rounding)
      : objective_(objective), rounding_(rounding), places_(objective.pieces) {}

  const DensePiece& operator[](std::size_t number) {
    if (places_[number] == 0) {
      pieces_.emplace_back(objective_.piece(number), objective_.columns, rounding_);
      places_[number] = static_cast<std::uint32_t>(pieces_.size());
    }
    return pieces_[places_[number] - 1];
  }

 private:
  const Minimax& objective_;
  double rounding_;
  /// By number: 1 + its place, or 0.
  std::vector<std::uint32_t> places_;
  std::deque<DensePiece> pieces_;
};

}  // namespace suffice::internal
