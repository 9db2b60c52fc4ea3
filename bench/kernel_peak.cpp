// The kernel that scores a decision against many rows, beside what the processor can do at most.
// Prints GFLOP/s on one thread as JSON.

#include <algorithm>
#include <chrono>
#include <iostream>

#include "baseline.hpp"
#include "core/costs.hpp"
#include "core/memory.hpp"
#include "core/vectors.hpp"

namespace suffice {
using namespace internal;
namespace {

/// The best of several runs, in billions of `operations` a second.
template <class Work>
double rate(double operations, const Work& work) {
  double best = 0;
  for (int run = 0; run < 20; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    best = std::max(best, operations / time.count() / 1e9);
  }
  return best;
}

constexpr std::size_t chains = 12;
constexpr std::size_t rounds = 1'000'000;

/// Independent multiply-adds in registers. This file lets the compiler fuse them.
template <class Vector>
[[gnu::always_inline]] inline double multiply_and_add(double factor) {
  Vector values[chains];
  for (std::size_t chain = 0; chain < chains; ++chain)
    values[chain] = Vector{} + static_cast<double>(chain);
  for (std::size_t round = 0; round < rounds; ++round) {
    for (Vector& value : values) value = value * factor + 1;
  }
  double total = 0;
  for (const Vector& value : values) {
    for (std::size_t lane = 0; lane < sizeof(Vector) / sizeof(double); ++lane) total += value[lane];
  }
  return total;
}

#ifdef __x86_64__
[[gnu::target("avx2,fma")]] double with_avx2(double factor) {
  return multiply_and_add<Vector4>(factor);
}
[[gnu::target("avx512f")]] double with_avx512(double factor) {
  return multiply_and_add<Vector8>(factor);
}
#endif

double peak() {
  volatile double factor = 0.5;
  const auto rate_of = [&](double lanes, double (*loop)(double)) {
    return rate(2 * lanes * chains * rounds, [&] { factor = std::min(0.5, loop(factor)); });
  };
#ifdef __x86_64__
  if (kernels().name == "avx512") return rate_of(8, with_avx512);
  if (kernels().name == "avx2") return rate_of(4, with_avx2);
#endif
  return rate_of(2, [](double value) { return multiply_and_add<Vector2>(value); });
}

double scoring(std::size_t rows, std::size_t columns) {
  const AlignedVector<double> blocks(rows * columns, 0.5);
  const Decision decision = nonzeros(std::vector<double>(columns, 0.3));
  std::vector<double> scores(rows);
  const std::size_t repeats = 1 + 30'000'000 / blocks.size();
  return rate(2 * static_cast<double>(repeats * blocks.size()), [&] {
    for (std::size_t repeat = 0; repeat < repeats; ++repeat)
      kernels().score(blocks.data(), rows / block_rows, columns, decision, scores.data());
  });
}

}  // namespace

/// kernel_peak ROWS COLUMNS
void run_baseline(const std::vector<std::string>& words) {
  const auto start = std::chrono::steady_clock::now();
  std::cout << "{\"kernels\": \"" << kernels().name << "\", \"peak\": " << peak()
            << ", \"score\": " << scoring(std::stoul(words.at(1)), std::stoul(words.at(2)))
            << ", \"seconds\": "
            << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
            << "}\n";
}

}  // namespace suffice
