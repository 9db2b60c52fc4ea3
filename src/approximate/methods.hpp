#pragma once

#include <random>

#include "approximate/instance.hpp"

// The ways to a design. Each returns its best so far at the deadline.

namespace suffice::internal {

struct Single {
  Mixture mixture;
  /// Decisions in the terms of the instance's costs, against whose blend no row does much better.
  Blend hardest;
};

/// The mixture with the best guarantee for the first `served` rows. With one representative, it is
/// the same for `hull` and `exact`, and for a family and its union.
Single best_single(const Instance& instance, std::size_t served, const RunControl& run);

/// The best of several runs of Lloyd's algorithm. At most `count` clusters, none of them empty.
std::vector<Rows> k_means(const Table& table, std::size_t count, const RunControl& run);

/// `count` of the rows, fewer than all. `start` is a design of at most so many rows to improve on,
/// or empty.
Candidate choose_subset(const Instance& instance, std::size_t count, const Design& start,
                        const RunControl& run);

struct Optimized {
  Candidate best;
  /// How many designs were judged on the way.
  int judgements = 0;
};

/// `count` mixtures, more than one and fewer than the rows. `start` is a design of at most so many
/// to improve on, or empty. `effort` scales the work, and is 1 for a single design.
Optimized optimize(const Instance& instance, std::size_t count, const Design& start, double effort,
                   const RunControl& run);

/// The rough work of one search of `optimize`, in steps of about half a nanosecond.
double optimize_steps(const Instance& instance, std::size_t count, double effort,
                      const RunControl& run);

/// Uniform on [0, 1). Unlike the standard distributions, it is the same with every library.
inline double uniform(std::mt19937_64& random) {
  return std::ldexp(static_cast<double>(random() >> 11U), -53);
}

}  // namespace suffice::internal
