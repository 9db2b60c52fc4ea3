#pragma once

#include <algorithm>
#include <atomic>
#include <memory>

namespace suffice::internal {

/// An array that its copies share until one of them writes. It starts at a cache line.
class SharedLine {
 public:
  SharedLine() = default;
  /// Its entries are unspecified.
  explicit SharedLine(std::size_t size) {
    // An allocation that is aligned by itself takes several times as long.
    constexpr std::size_t cache_line = 64;
    std::size_t bytes = size * sizeof(double) + cache_line;
    memory_ = std::make_shared_for_overwrite<double[]>(bytes / sizeof(double));
    void* start = memory_.get();
    entries_ = static_cast<double*>(std::align(cache_line, size * sizeof(double), start, bytes));
  }

  const double* read() const { return entries_; }

  double* write(std::size_t size) {
    if (memory_.use_count() > 1) {
      SharedLine own(size);
      std::copy_n(entries_, size, own.entries_);
      *this = std::move(own);
    }
    // Another thread may just have let go of it.
    std::atomic_thread_fence(std::memory_order_acquire);
    return entries_;
  }

 private:
  std::shared_ptr<double[]> memory_;
  double* entries_ = nullptr;
};

}  // namespace suffice::internal
