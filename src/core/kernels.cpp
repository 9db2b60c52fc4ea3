#include "core/kernels.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>

#include "core/text.hpp"
#include "suffice/errors.hpp"

namespace suffice {
namespace {

using Vector2 = double __attribute__((vector_size(16)));
using Vector4 = double __attribute__((vector_size(32)));
using Vector8 = double __attribute__((vector_size(64)));

/// The loops for one vector type. They are inlined into functions compiled for an instruction set.
template <class Vector>
struct Loops {
  static constexpr std::size_t lanes = sizeof(Vector) / sizeof(double);
  static constexpr std::size_t parts = block_rows / lanes;
  using Mask = decltype(Vector{} < Vector{});

  [[gnu::always_inline]] static void score(const double* blocks, std::size_t count,
                                           std::size_t columns, std::span<const Term> decision,
                                           double* scores) {
    for (std::size_t block = 0; block < count; ++block, blocks += columns * block_rows) {
      Vector sums[parts] = {};
      for (const auto& [column, amount] : decision) {
        for (std::size_t part = 0; part < parts; ++part) {
          Vector costs;
          std::memcpy(&costs, blocks + column * block_rows + part * lanes, sizeof costs);
          sums[part] += amount * costs;
        }
      }
      for (std::size_t part = 0; part < parts; ++part) {
        const Vector sum = sums[part];
        std::memcpy(scores + block * block_rows + part * lanes, &sum, sizeof sum);
      }
    }
  }

  /// One bit for each row of the block that is at least `floor` everywhere.
  [[gnu::always_inline]] static unsigned rows_above(const double* block,
                                                    std::span<const double> floor) {
    constexpr std::size_t columns_between_exits = 4;
    Mask above[parts];
    for (Mask& mask : above) mask = ~Mask{};
    for (std::size_t column = 0; column < floor.size();) {
      const std::size_t end = std::min(floor.size(), column + columns_between_exits);
      for (; column < end; ++column) {
        for (std::size_t part = 0; part < parts; ++part) {
          Vector costs;
          std::memcpy(&costs, block + column * block_rows + part * lanes, sizeof costs);
          above[part] &= costs >= floor[column];
        }
      }
      Mask any = {};
      for (const Mask& mask : above) any |= mask;
      auto found = any[0];
      for (std::size_t lane = 1; lane < lanes; ++lane) found |= any[lane];
      if (found == 0) return 0;
    }
    unsigned bits = 0;
    for (std::size_t row = 0; row < block_rows; ++row) {
      bits |= static_cast<unsigned>(above[row / lanes][row % lanes] != 0) << row;
    }
    return bits;
  }

  [[gnu::always_inline]] static std::size_t first_above(const double* blocks, std::size_t begin,
                                                        std::size_t end,
                                                        std::span<const double> floor) {
    for (std::size_t first = begin - begin % block_rows; first < end; first += block_rows) {
      unsigned bits = rows_above(blocks + first * floor.size(), floor);
      if (first < begin) bits &= ~0U << (begin - first);
      if (bits != 0) return std::min(end, first + static_cast<std::size_t>(__builtin_ctz(bits)));
    }
    return end;
  }

  [[gnu::always_inline]] static void add_scaled(const double* base, double factor,
                                                const double* step, double* result,
                                                std::size_t size) {
    std::size_t at = 0;
    for (; at + lanes <= size; at += lanes) {
      Vector sum;
      Vector steps;
      std::memcpy(&sum, base + at, sizeof sum);
      std::memcpy(&steps, step + at, sizeof steps);
      sum += factor * steps;
      std::memcpy(result + at, &sum, sizeof sum);
    }
    for (; at < size; ++at) result[at] = base[at] + factor * step[at];
  }

  [[gnu::always_inline]] static double maximum(const double* values, std::size_t size) {
    Vector tops[parts];
    for (Vector& top : tops) top = Vector{} - infinity;
    std::size_t at = 0;
    for (; at + block_rows <= size; at += block_rows) {
      for (std::size_t part = 0; part < parts; ++part) {
        Vector next;
        std::memcpy(&next, values + at + part * lanes, sizeof next);
        tops[part] = next > tops[part] ? next : tops[part];
      }
    }
    Vector all = tops[0];
    for (const Vector& top : tops) all = top > all ? top : all;
    double result = -infinity;
    for (std::size_t lane = 0; lane < lanes; ++lane) result = std::max<double>(result, all[lane]);
    for (; at < size; ++at) result = std::max(result, values[at]);
    return result;
  }
};

/// One copy of a loop per instruction set.
template <auto loop, class... Arguments>
auto portable(Arguments... arguments) {
  return loop(arguments...);
}

constexpr Kernels portable_kernels{
    "portable", portable<Loops<Vector2>::score>, portable<Loops<Vector2>::first_above>,
    portable<Loops<Vector2>::add_scaled>, portable<Loops<Vector2>::maximum>};

#ifdef __x86_64__
template <auto loop, class... Arguments>
[[gnu::target("avx2")]] auto avx2(Arguments... arguments) {
  return loop(arguments...);
}

template <auto loop, class... Arguments>
[[gnu::target("avx512f,avx512dq")]] auto avx512(Arguments... arguments) {
  return loop(arguments...);
}

constexpr Kernels avx2_kernels{"avx2", avx2<Loops<Vector4>::score>,
                               avx2<Loops<Vector4>::first_above>, avx2<Loops<Vector4>::add_scaled>,
                               avx2<Loops<Vector4>::maximum>};

constexpr Kernels avx512_kernels{
    "avx512", avx512<Loops<Vector8>::score>, avx512<Loops<Vector8>::first_above>,
    avx512<Loops<Vector8>::add_scaled>, avx512<Loops<Vector8>::maximum>};
#endif

const Kernels& choose_kernels() {
  const std::vector<const Kernels*> supported = supported_kernels();
  const char* wanted = std::getenv("SUFFICE_KERNELS");
  if (wanted == nullptr || *wanted == '\0') return *supported.back();
  for (const Kernels* version : supported) {
    if (version->name == wanted) return *version;
  }
  throw InputError("SUFFICE_KERNELS: this processor has no kernels named " + in_quotes(wanted));
}

}  // namespace

std::vector<const Kernels*> supported_kernels() {
  std::vector<const Kernels*> supported{&portable_kernels};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) supported.push_back(&avx2_kernels);
  if (__builtin_cpu_supports("avx512dq")) supported.push_back(&avx512_kernels);
#endif
  return supported;
}

const Kernels& kernels() {
  static const Kernels& chosen = choose_kernels();
  return chosen;
}

}  // namespace suffice
