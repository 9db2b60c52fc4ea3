#include "witness/cholesky.hpp"

#include <algorithm>
#include <cmath>

namespace suffice::internal {
namespace {

/// A squared pivot that has shrunk by more than this is mostly rounding error.
constexpr double smallest_pivot = 1e-14;

}  // namespace

bool Cholesky::append(std::span<double> column) {
  solve_transposed(column);
  const double pivot = column[size_] - dot(column.data(), column.data(), size_);
  if (!(pivot > smallest_pivot * column[size_])) return false;
  if (size_ == stride_) {
    const std::size_t stride = 2 * stride_ + 18;
    std::vector<double> wider(stride * stride);
    for (std::size_t at = 0; at < size_; ++at) std::copy_n(row(at), size_, &wider[at * stride]);
    upper_.swap(wider);
    stride_ = stride;
  }
  for (std::size_t at = 0; at < size_; ++at) row(at)[size_] = column[at];
  row(size_)[size_] = std::sqrt(pivot);
  ++size_;
  return true;
}

void Cholesky::remove(std::size_t index) {
  removed_.resize(size_);
  std::copy(row(index) + index + 1, row(index) + size_, removed_.data() + index);
  for (std::size_t at = 0; at < index; ++at) {
    std::copy(row(at) + index + 1, row(at) + size_, row(at) + index);
  }
  for (std::size_t at = index + 1; at < size_; ++at) {
    std::copy(row(at) + at, row(at) + size_, row(at - 1) + at - 1);
  }
  --size_;
  rotate_in(removed_, index);
}

void Cholesky::rotate_in(std::span<double> vector, std::size_t first) {
  for (std::size_t pivot = first; pivot < size_; ++pivot) {
    double* entries = row(pivot);
    const double length =
        std::sqrt(entries[pivot] * entries[pivot] + vector[pivot] * vector[pivot]);
    const double cosine = entries[pivot] / length;
    const double sine = vector[pivot] / length;
    entries[pivot] = length;
    for (std::size_t at = pivot + 1; at < size_; ++at) {
      const double entry = entries[at];
      entries[at] = cosine * entry + sine * vector[at];
      vector[at] = cosine * vector[at] - sine * entry;
    }
  }
}

bool Cholesky::downdate(std::span<double> vector) {
  for (std::size_t pivot = 0; pivot < size_; ++pivot) {
    double* entries = row(pivot);
    const double sine = vector[pivot] / entries[pivot];
    const double remaining = (1 - sine) * (1 + sine);
    if (!(remaining > smallest_pivot)) return false;
    const double cosine = std::sqrt(remaining);
    const double secant = 1 / cosine;
    entries[pivot] *= cosine;
    for (std::size_t at = pivot + 1; at < size_; ++at) {
      entries[at] = secant * (entries[at] - sine * vector[at]);
      vector[at] = cosine * vector[at] - sine * entries[at];
    }
  }
  return true;
}

void Cholesky::solve_transposed(std::span<double> vector) const {
  for (std::size_t pivot = 0; pivot < size_; ++pivot) {
    const double* entries = row(pivot);
    const double value = vector[pivot] /= entries[pivot];
    for (std::size_t at = pivot + 1; at < size_; ++at) vector[at] -= value * entries[at];
  }
}

void Cholesky::solve(std::span<double> vector) const {
  solve_transposed(vector);
  for (std::size_t pivot = size_; pivot-- > 0;) {
    const double* entries = row(pivot);
    const std::size_t next = pivot + 1;
    vector[pivot] -= dot(entries + next, vector.data() + next, size_ - next);
    vector[pivot] /= entries[pivot];
  }
}

}  // namespace suffice::internal
