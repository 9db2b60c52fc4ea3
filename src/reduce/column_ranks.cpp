#include "reduce/column_ranks.hpp"

#include <bit>
#include <memory>
#include <numeric>

namespace suffice::internal {
namespace {

/// Flips the bits of a cost so that larger costs are smaller numbers, and flips them back.
std::uint64_t flipped(std::uint64_t bits) {
  constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  return (bits & sign) != 0 ? bits : bits ^ (sign - 1);
}

struct Cell {
  std::uint64_t key;
  std::uint32_t place;

  double cost() const { return std::bit_cast<double>(flipped(key)); }
};

int bits_in(std::uint64_t number) { return 64 - std::countl_zero(number); }

void insertion_sort(std::span<Cell> cells) {
  for (std::size_t next = 1; next < cells.size(); ++next) {
    const Cell cell = cells[next];
    std::size_t at = next;
    for (; at > 0 && cells[at - 1].key > cell.key; --at) cells[at] = cells[at - 1];
    cells[at] = cell;
  }
}

/// By the leading bits in which the keys differ. `spare` is at least as long as `cells`.
void radix_sort(std::span<Cell> cells, std::span<Cell> spare) {
  constexpr std::size_t largest_unsorted_bucket = 24;
  constexpr int most_bits = 11;
  std::uint64_t lowest = cells[0].key;
  std::uint64_t highest = lowest;
  for (const Cell& cell : cells) {
    lowest = std::min(lowest, cell.key);
    highest = std::max(highest, cell.key);
  }
  if (lowest == highest) return;
  const int bits = std::min(most_bits, bits_in(cells.size()));
  const int shift = std::max(0, bits_in(highest - lowest) - bits);
  const auto bucket_of = [&](std::uint64_t key) { return (key - lowest) >> shift; };

  std::vector<std::uint32_t> next(bucket_of(highest) + 1);
  for (const Cell& cell : cells) ++next[bucket_of(cell.key)];
  std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
  for (const Cell& cell : cells) spare[next[bucket_of(cell.key)]++] = cell;
  std::ranges::copy(spare.first(cells.size()), cells.begin());

  std::size_t begin = 0;
  for (const std::size_t end : next) {
    if (end - begin > largest_unsorted_bucket) radix_sort(cells.subspan(begin, end - begin), spare);
    begin = end;
  }
  insertion_sort(cells);
}

/// Fronts often come sorted, which with two columns reverses the other.
void sort_by_key(std::span<Cell> cells) {
  if (std::ranges::is_sorted(cells, {}, &Cell::key)) return;
  if (std::ranges::is_sorted(cells, std::greater{}, &Cell::key)) {
    std::ranges::reverse(cells);
    return;
  }
  const auto spare = std::make_unique_for_overwrite<Cell[]>(cells.size());
  radix_sort(cells, {spare.get(), cells.size()});
}

}  // namespace

ColumnRanks rank_column(const Costs& costs, const Rows& rows, std::size_t column,
                        double tolerance) {
  const auto memory = std::make_unique_for_overwrite<Cell[]>(rows.size());
  const std::span cells(memory.get(), rows.size());
  for (std::uint32_t place = 0; place < rows.size(); ++place)
    cells[place] = {flipped(std::bit_cast<std::uint64_t>(costs.at(rows[place], column))), place};
  sort_by_key(cells);

  const auto reaches = [&](std::size_t lower, std::size_t higher) {
    return cells[lower].cost() >= floor_of(cells[higher].cost(), tolerance);
  };
  std::vector<std::uint32_t> ranks(rows.size());
  std::vector<std::uint32_t> blurred;
  std::uint32_t rank = 0;
  for (std::size_t begin = 0, end = 0; begin < cells.size(); begin = end, ++rank) {
    for (++end; end < cells.size() && reaches(end, end - 1);) ++end;
    const bool is_blurred = end - begin > 2 && !reaches(end - 1, begin);
    for (std::size_t at = begin; at < end; ++at) {
      if (is_blurred) {
        blurred.push_back(cells[at].place);
        if (at > begin && cells[at].cost() != cells[at - 1].cost()) ++rank;
      }
      ranks[cells[at].place] = rank;
    }
  }
  return {std::move(ranks), rank, std::move(blurred)};
}

}  // namespace suffice::internal
