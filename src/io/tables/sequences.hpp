#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

// Numbers that name things instead of measuring them.

namespace suffice::internal {

/// Fewer numbers in a sequence may be chance.
inline constexpr std::size_t many = 10;

/// `count` cells, by their position.
struct CellSeries {
  std::size_t count;
  std::function<std::string_view(std::size_t)> at;
};

/// Whole numbers, each one more than the last.
bool counts_up(const CellSeries& cells);

/// That, or successive months (192607, 1926.07), days (19260701, with gaps for holidays), hours
/// (1926070100) or Unix times, forwards or backwards.
bool is_sequence(const CellSeries& cells);

/// Whole numbers, each greater than the last.
bool rises(const CellSeries& cells);

/// A header such as "Date" or "id", which is usual above labels.
bool is_label_name(std::string_view name);

/// That, or one that is usual above a count, such as "t" or "run".
bool is_index_name(std::string_view name);

/// One such as "ticker" or "node_id", which is usual above what a long table measures.
bool is_name_of_things(std::string_view name);

}  // namespace suffice::internal
