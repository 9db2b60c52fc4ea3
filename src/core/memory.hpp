#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <new>
#include <vector>

namespace suffice::internal {

/// Starts at a cache line, so that no vector load straddles two.
template <class Value>
struct LineAllocator {
  using value_type = Value;  // NOLINT(readability-identifier-naming)
  static constexpr std::align_val_t line{64};

  LineAllocator() = default;
  template <class Other>
  explicit LineAllocator(const LineAllocator<Other>& /*other*/) {}

  Value* allocate(std::size_t count) {
    return static_cast<Value*>(::operator new(count * sizeof(Value), line));
  }
  void deallocate(Value* values, std::size_t /*count*/) { ::operator delete(values, line); }
  bool operator==(const LineAllocator&) const = default;
};

template <class Value>
using AlignedVector = std::vector<Value, LineAllocator<Value>>;

/// `reserve`, with a hint to use huge pages. Touching a large buffer for the first time can
/// otherwise take as long as filling it.
template <class Container>
void reserve_large(Container& container, std::size_t count) {
  container.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = 1U << 21U;
  const std::size_t bytes = count * sizeof(typename Container::value_type);
  auto* const start = reinterpret_cast<char*>(container.data());
  const std::size_t skipped = page - reinterpret_cast<std::uintptr_t>(start) % page;
  if (bytes >= 2 * page) madvise(start + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
#endif
}

}  // namespace suffice::internal
