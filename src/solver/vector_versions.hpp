#pragma once

// Compiles a function once for each instruction set. Its sums must have a fixed order, so that
// every version gives the same bits.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define SUFFICE_VECTOR_VERSIONS [[gnu::target_clones("avx512f", "fma", "default")]]
#else
#define SUFFICE_VECTOR_VERSIONS
#endif
