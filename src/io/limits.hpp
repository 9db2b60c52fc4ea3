#pragma once

#include <cstddef>

/// The most that the readers accept. docs/files.md lists them.
namespace suffice::internal {
/// The version of the JSON that results and certificates are written in.
inline constexpr int json_format = 1;
}  // namespace suffice::internal

namespace suffice::internal::limits {

inline constexpr std::size_t rows = 100'000'000;
inline constexpr std::size_t columns = 1'000'000;
inline constexpr std::size_t cell_bytes = 1'000'000;
inline constexpr std::size_t line_bytes = 100'000'000;
inline constexpr std::size_t unpacked_bytes = 16'000'000'000;
inline constexpr int json_depth = 64;

}  // namespace suffice::internal::limits
