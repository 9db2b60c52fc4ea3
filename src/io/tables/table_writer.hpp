#pragma once

#include <span>
#include <string>

#include "io/tables/table_file.hpp"

// What these write reads back, with no option, as exactly the table that was meant. `path` is where
// it will go: one that ends in .npy gets that format.

namespace suffice {

bool is_same_table(const Table& first, const Table& second);

/// With as many digits as it takes.
std::string table_content(const std::string& path, const Table& table);

/// These rows of a file, with its header, labels and digits as they were wherever that is safe.
std::string table_content(const std::string& path, const TableFile& file,
                          std::span<const std::size_t> rows);

}  // namespace suffice
