#include "sets/names.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/text.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;

NameIndex::NameIndex(std::span<const std::string> names, std::string_view what) {
  for (const std::string& name : names) {
    if (!positions_.emplace(name, positions_.size()).second) {
      throw InputError("two " + std::string(what) + " are named " + in_quotes(name));
    }
  }
}

std::optional<std::size_t> NameIndex::find(std::string_view name) const {
  const auto found = positions_.find(name);
  if (found == positions_.end()) return std::nullopt;
  return found->second;
}

Table front_end::in_columns_of(const Table& table, const Table& other) {
  std::vector<std::size_t> columns(table.columns());
  std::iota(columns.begin(), columns.end(), 0);
  if (!table.names().empty() && !other.names().empty() && table.names() != other.names()) {
    const NameIndex own(table.names(), "table columns");
    const NameIndex others(other.names(), "columns");
    for (const std::string& name : table.names()) {
      const std::optional<std::size_t> column = others.find(name);
      if (!column) {
        throw InputError("nothing matches the table column " + in_quotes(name) +
                         suggestion(name, other.names()));
      }
      columns[*own.find(name)] = *column;
    }
  }
  if (other.columns() != table.columns()) {
    throw InputError("it has " + count_of(other.columns(), "column") + ", but the table has " +
                     grouped(table.columns()));
  }
  std::vector<double> values;
  values.reserve(other.rows() * columns.size());
  for (std::size_t row = 0; row < other.rows(); ++row) {
    for (const std::size_t column : columns) values.push_back(other.row(row)[column]);
  }
  return {columns.size(), std::move(values), table.names()};
}

std::string internal::column_name(const Table& table, std::size_t column) {
  return table.names().empty() ? "cost column " + std::to_string(column + 1)
                               : in_quotes(table.names()[column]);
}

}  // namespace suffice
