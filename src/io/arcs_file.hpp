#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace suffice {

struct ArcColumns {
  std::size_t from = 0;
  std::size_t to = 1;
  std::optional<std::size_t> name;
  bool has_header = false;
};

/// By the usual spellings of a header, or else the first two columns.
ArcColumns arc_columns(const std::vector<std::string_view>& first_row);

}  // namespace suffice
