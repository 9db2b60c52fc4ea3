#pragma once

#include <array>
#include <cstring>
#include <numeric>

#include "core/kernels.hpp"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace suffice::internal {

using Vector2 = double __attribute__((vector_size(16)));
using Vector4 = double __attribute__((vector_size(32)));
using Vector8 = double __attribute__((vector_size(64)));

/// What vector extensions cannot say well: from comparisons to bits.
template <class Vector>
struct Signs {
  /// One bit for each row of a block that is at least `floor` in these of its columns.
  static unsigned above(const double* columns, std::span<const double> floor) {
    constexpr std::size_t lanes = sizeof(Vector) / sizeof(double);
    unsigned bits = 0;
    for (std::size_t first = 0; first < block_rows; first += lanes) {
      auto mask = Vector{} == Vector{};
      for (std::size_t at = 0; at < floor.size(); ++at) {
        Vector costs;
        std::memcpy(&costs, columns + at * block_rows + first, sizeof costs);
        mask &= costs >= floor[at];
      }
      for (std::size_t lane = 0; lane < lanes; ++lane)
        bits |= (static_cast<unsigned>(mask[lane]) & 1U) << (first + lane);
    }
    return bits;
  }

  static bool has_bits(const void* vector) {
    std::array<std::uint64_t, sizeof(Vector) / 8> words{};
    std::memcpy(words.data(), vector, sizeof words);
    return std::reduce(words.begin(), words.end(), std::uint64_t{0}, std::bit_or()) != 0;
  }
};

#ifdef __x86_64__
template <>
[[gnu::target("avx2")]] inline unsigned Signs<Vector4>::above(const double* columns,
                                                              std::span<const double> floor) {
  const __m256d all = _mm256_castsi256_pd(_mm256_set1_epi64x(-1));
  __m256d masks[4] = {all, all, all, all};
  for (const double least : floor) {
    for (__m256d& mask : masks) {
      mask = _mm256_and_pd(
          mask, _mm256_cmp_pd(_mm256_loadu_pd(columns), _mm256_set1_pd(least), _CMP_GE_OQ));
      columns += 4;
    }
  }
  unsigned bits = 0;
  for (unsigned part = 0; part < 4; ++part)
    bits |= static_cast<unsigned>(_mm256_movemask_pd(masks[part])) << (4 * part);
  return bits;
}

template <>
[[gnu::target("avx512f,avx512dq")]] inline unsigned Signs<Vector8>::above(
    const double* columns, std::span<const double> floor) {
  __mmask8 low = 0xff;
  __mmask8 high = 0xff;
  for (const double least : floor) {
    low = _mm512_mask_cmp_pd_mask(low, _mm512_set1_pd(least), _mm512_loadu_pd(columns), _CMP_LE_OQ);
    high = _mm512_mask_cmp_pd_mask(high, _mm512_set1_pd(least), _mm512_loadu_pd(columns + 8),
                                   _CMP_LE_OQ);
    columns += block_rows;
  }
  return _mm512_kunpackb(high, low);
}

template <>
[[gnu::target("avx2")]] inline bool Signs<Vector4>::has_bits(const void* vector) {
  const __m256i words = _mm256_loadu_si256(static_cast<const __m256i*>(vector));
  return _mm256_testz_si256(words, words) == 0;
}

template <>
[[gnu::target("avx512f,avx512dq")]] inline bool Signs<Vector8>::has_bits(const void* vector) {
  const __m512i words = _mm512_loadu_si512(vector);
  return _mm512_test_epi64_mask(words, words) != 0;
}
#endif

}  // namespace suffice::internal
