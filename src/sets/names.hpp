#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/spelling.hpp"
#include "suffice/table.hpp"

namespace suffice::internal {

/// Finds things by their names.
class NameIndex {
 public:
  /// Throws InputError if a name appears twice. `what` names the things, as in "table columns".
  /// `names` must outlive the index.
  NameIndex(std::span<const std::string> names, std::string_view what);

  std::optional<std::size_t> find(std::string_view name) const;

 private:
  std::unordered_map<std::string_view, std::size_t> positions_;
};

/// A column as messages show it.
std::string column_name(const Table& table, std::size_t column);

}  // namespace suffice::internal
