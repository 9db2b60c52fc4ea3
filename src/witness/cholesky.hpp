#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace suffice::internal {

/// The factor of a positive definite matrix G that changes a little at a time.
/// Every change takes quadratic time. Those that return false found G no longer safely definite.
class Cholesky {
 public:
  std::size_t size() const { return size_; }
  void clear() { size_ = 0; }

  /// Adds a last row and column. `column` ends with the diagonal, and is overwritten.
  /// On failure, the factor is unchanged.
  bool append(std::span<double> column);
  void remove(std::size_t index);

  /// G += v v' and G -= v v'. Both overwrite `vector`. On failure, the factor is unusable.
  void update(std::span<double> vector) { rotate_in(vector, 0); }
  bool downdate(std::span<double> vector);

  /// Overwrites b with the x for which G x = b.
  void solve(std::span<double> vector) const;

 private:
  double* row(std::size_t index) { return &upper_[index * stride_]; }
  const double* row(std::size_t index) const { return &upper_[index * stride_]; }
  void solve_transposed(std::span<double> vector) const;
  void rotate_in(std::span<double> vector, std::size_t first);

  std::size_t size_ = 0;
  std::size_t stride_ = 0;
  /// R, with G = R'R, row by row.
  std::vector<double> upper_;
  std::vector<double> removed_;
};

/// With several partial sums, which the compiler may not introduce by itself.
inline double dot(const double* first, const double* second, std::size_t size) {
  double sums[4] = {};
  std::size_t at = 0;
  for (; at + 4 <= size; at += 4) {
    for (std::size_t lane = 0; lane < 4; ++lane) sums[lane] += first[at + lane] * second[at + lane];
  }
  for (; at < size; ++at) sums[0] += first[at] * second[at];
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

}  // namespace suffice::internal
