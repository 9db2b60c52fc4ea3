#pragma once

#include <string>
#include <string_view>

#include "io/input_file.hpp"
#include "suffice/read_options.hpp"
#include "suffice/table.hpp"

namespace suffice::internal {

inline constexpr std::string_view npy_signature = "\x93NUMPY";

/// A two-dimensional array of real numbers, as numpy.save writes it.
Table read_npy(InputFile& file, const ReadOptions& options);

/// The values alone, since the format has no place for names and labels.
std::string npy_bytes(const Table& table);

}  // namespace suffice::internal
