#include "core/kernels.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>

#include "core/text.hpp"
#include "core/vectors.hpp"
#include "suffice/errors.hpp"

namespace suffice::internal {
namespace {

/// The loops for one vector type. They are inlined into functions compiled for an instruction set.
template <class Vector>
struct Loops {
  static constexpr std::size_t lanes = sizeof(Vector) / sizeof(double);
  static constexpr std::size_t parts = block_rows / lanes;
  /// In values. Passes through a large table run faster with a hint of what comes next.
  static constexpr std::size_t lookahead = 512;

  /// For `width` blocks at once.
  template <std::size_t width>
  [[gnu::always_inline]] static void score_together(const double* blocks, std::size_t columns,
                                                    std::span<const Term> decision,
                                                    double* scores) {
    Vector sums[width * parts] = {};
    for (const auto& [column, amount] : decision) {
      for (std::size_t at = 0; at < width * parts; ++at) {
        Vector costs;
        std::memcpy(&costs,
                    blocks + (at / parts * columns + column) * block_rows + at % parts * lanes,
                    sizeof costs);
        sums[at] += amount * costs;
      }
    }
    for (std::size_t at = 0; at < width * parts; ++at) {
      const Vector sum = sums[at];
      std::memcpy(scores + at * lanes, &sum, sizeof sum);
    }
  }

  /// Eight sums at a time hide the latency of adding.
  [[gnu::always_inline]] static void score(const double* blocks, std::size_t count,
                                           std::size_t columns, std::span<const Term> decision,
                                           double* scores) {
    constexpr std::size_t width = 8 / parts;
    std::size_t block = 0;
    for (; block + width <= count; block += width)
      score_together<width>(blocks + block * columns * block_rows, columns, decision,
                            scores + block * block_rows);
    for (; block < count; ++block)
      score_together<1>(blocks + block * columns * block_rows, columns, decision,
                        scores + block * block_rows);
  }

  /// One bit for each row of the block that is at least `floor` everywhere.
  [[gnu::always_inline]] static unsigned rows_above(const double* block,
                                                    std::span<const double> floor) {
    constexpr std::size_t columns_between_exits = 6;
    unsigned bits = ~0U;
    for (std::size_t column = 0; column < floor.size() && bits != 0;) {
      const std::size_t end = std::min(floor.size(), column + columns_between_exits);
      bits &=
          Signs<Vector>::above(block + column * block_rows, floor.subspan(column, end - column));
      column = end;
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

  [[gnu::always_inline]] static std::size_t first_common(std::span<const std::uint64_t* const> sets,
                                                         std::size_t begin, std::size_t end,
                                                         std::uint64_t* common) {
    using Words = decltype(Vector{} < Vector{});
    constexpr std::size_t sets_between_exits = 4;
    for (std::size_t group = begin; group < end; ++group) {
      Words bits[group_words / lanes];
      for (Words& part : bits) part = ~Words{};
      bool has_any = true;
      for (std::size_t set = 0; set < sets.size() && has_any;) {
        for (const std::size_t last = std::min(sets.size(), set + sets_between_exits); set < last;
             ++set) {
          for (std::size_t part = 0; part < group_words / lanes; ++part) {
            Words next;
            std::memcpy(&next, sets[set] + group * group_words + part * lanes, sizeof next);
            bits[part] &= next;
          }
        }
        Words any = {};
        for (const Words& part : bits) any |= part;
        has_any = Signs<Vector>::has_bits(&any);
      }
      if (!has_any) continue;
      for (std::size_t part = 0; part < group_words / lanes; ++part) {
        const Words words = bits[part];
        std::memcpy(common + part * lanes, &words, sizeof words);
      }
      return group;
    }
    return end;
  }

  [[gnu::always_inline]] static std::size_t first_not_below(const double* values, std::size_t rows,
                                                            const double* factors,
                                                            std::span<const double> ceiling,
                                                            double margin) {
    if constexpr (lanes > 2) {
      if (ceiling.size() < lanes)
        return Loops<Vector2>::first_not_below(values, rows, factors, ceiling, margin);
    }
    for (std::size_t row = 0; row < rows; ++row, values += ceiling.size()) {
      if (ceiling.size() == 1) {
        if (ceiling[0] - factors[0] * values[0] <= margin) return row;
        continue;
      }
      Vector least = {};
      Vector most = {};
      for (std::size_t column = 0; column < ceiling.size(); column += lanes) {
        // The last vector overlaps the one before.
        const std::size_t at = std::min(column, ceiling.size() - lanes);
        Vector costs;
        Vector scales;
        Vector gaps;
        std::memcpy(&costs, values + at, sizeof costs);
        std::memcpy(&scales, factors + at, sizeof scales);
        std::memcpy(&gaps, &ceiling[at], sizeof gaps);
        __builtin_prefetch(values + at + lookahead);
        gaps -= scales * costs;
        least = gaps < least ? gaps : least;
        most = gaps > most ? gaps : most;
      }
      const auto exceeds = least < 0;
      const auto is_clear = most > margin;
      if (Signs<Vector>::has_bits(&exceeds) || !Signs<Vector>::has_bits(&is_clear)) return row;
    }
    return rows;
  }

  /// A strip of columns stays in registers over a stretch of rows that stays in the cache.
  [[gnu::always_inline]] static void measure_columns(const double* values, std::size_t rows,
                                                     std::size_t columns, double* smallest,
                                                     double* largest, double* means) {
    const double share = 1 / static_cast<double>(rows);
    constexpr std::size_t stretch = 16;
    for (std::size_t first = 0; first < rows; first += stretch) {
      const double* const begin = values + first * columns;
      const std::size_t count = std::min(stretch, rows - first);
      std::size_t column = 0;
      for (; column + lanes <= columns; column += lanes)
        measure_strip<Vector>(begin + column, count, columns, share, smallest + column,
                              largest + column, means + column);
      for (; column + 2 <= columns; column += 2)
        measure_strip<Vector2>(begin + column, count, columns, share, smallest + column,
                               largest + column, means + column);
      if (column < columns)
        measure_strip<double>(begin + column, count, columns, share, smallest + column,
                              largest + column, means + column);
    }
  }

  template <class Strip>
  [[gnu::always_inline]] static void measure_strip(const double* values, std::size_t rows,
                                                   std::size_t columns, double share,
                                                   double* smallest, double* largest,
                                                   double* means) {
    Strip bottom;
    Strip top;
    Strip mean;
    std::memcpy(&bottom, smallest, sizeof bottom);
    std::memcpy(&top, largest, sizeof top);
    std::memcpy(&mean, means, sizeof mean);
    for (std::size_t row = 0; row < rows; ++row) {
      Strip next;
      std::memcpy(&next, values + row * columns, sizeof next);
      __builtin_prefetch(values + row * columns + lookahead);
      mean += share * next;
      next = next > -next ? next : -next;
      top = next > top ? next : top;
      next = next > 0 ? next : bottom;
      bottom = next < bottom ? next : bottom;
    }
    std::memcpy(smallest, &bottom, sizeof bottom);
    std::memcpy(largest, &top, sizeof top);
    std::memcpy(means, &mean, sizeof mean);
  }
};

/// Each compiles a copy of a loop for its instruction set.
struct Portable {
  using Vector = Vector2;
  template <auto loop, class... Arguments>
  static auto run(Arguments... arguments) {
    return loop(arguments...);
  }
};

template <class Target>
constexpr Kernels kernels_for(std::string_view name) {
  using Own = Loops<typename Target::Vector>;
  return {name,
          Target::template run<Own::score>,
          Target::template run<Own::first_above>,
          Target::template run<Own::add_scaled>,
          Target::template run<Own::maximum>,
          Target::template run<Own::first_common>,
          Target::template run<Own::first_not_below>,
          Target::template run<Own::measure_columns>};
}

constexpr Kernels portable_kernels = kernels_for<Portable>("portable");

#ifdef __x86_64__
struct Avx2 {
  using Vector = Vector4;
  template <auto loop, class... Arguments>
  [[gnu::target("avx2")]] static auto run(Arguments... arguments) {
    return loop(arguments...);
  }
};

struct Avx512 {
  using Vector = Vector8;
  template <auto loop, class... Arguments>
  [[gnu::target("avx512f,avx512dq")]] static auto run(Arguments... arguments) {
    return loop(arguments...);
  }
};

constexpr Kernels avx2_kernels = kernels_for<Avx2>("avx2");
constexpr Kernels avx512_kernels = kernels_for<Avx512>("avx512");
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

}  // namespace suffice::internal
