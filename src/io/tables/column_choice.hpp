#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace suffice::internal {

/// The columns that --columns picks, out of a file's `count`, of which the first `labels` are never
/// costs. `names` has one for each, or none. Throws InputError.
std::vector<std::size_t> choose_columns(std::span<const std::string> list,
                                        std::span<const std::string> names, std::size_t count,
                                        std::size_t labels, bool by_number = true);

/// Whether the list names columns to use, and not only ones to leave out.
bool picks_columns(std::span<const std::string> list);

/// The value of --columns that leaves out these columns, which ascend and count from 0.
std::string excluding(std::span<const std::size_t> columns);

}  // namespace suffice::internal
