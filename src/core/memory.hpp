#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

namespace suffice {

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

}  // namespace suffice
