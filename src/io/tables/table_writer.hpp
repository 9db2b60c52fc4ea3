#pragma once

#include <span>
#include <string>

#include "io/tables/table_file.hpp"

namespace suffice::internal {

bool is_same_table(const Table& first, const Table& second);

/// These rows of a file, with its header, labels and digits as they were wherever that is safe.
std::string rows_content(const std::string& path, const TableFile& file,
                         std::span<const std::size_t> rows);

}  // namespace suffice::internal
