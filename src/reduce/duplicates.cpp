#include <bit>
#include <cstdint>

#include "reduce/stages.hpp"

namespace suffice::internal {
namespace {

std::uint64_t hash_of(const Costs& costs, std::size_t row) {
  std::uint64_t hash = 0;
  for (std::size_t column = 0; column < costs.columns(); ++column) {
    // Adding zero turns -0 into 0.
    const auto bits = std::bit_cast<std::uint64_t>(costs.at(row, column) + 0.0);
    hash = (std::rotl(hash, 23) ^ bits ^ (bits >> 32U)) * 0x9e3779b97f4a7c15U;
  }
  return hash ^ (hash >> 32U);
}

bool are_equal(const Costs& costs, std::size_t row, std::size_t other) {
  for (std::size_t column = 0; column < costs.columns(); ++column) {
    if (costs.at(row, column) != costs.at(other, column)) return false;
  }
  return true;
}

}  // namespace

bool drop_duplicates(const Job& job) {
  // Open addressing: a node-based set would take longer than all the rest on small tables.
  // A slot's tag spares most looks at other rows, which are far away in memory.
  struct Slot {
    std::uint32_t tag = 0;
    /// Among `rows`, from 1. 0 is vacant.
    std::uint32_t number = 0;
  };
  const Rows rows = job.ledger.remaining();
  std::vector<std::uint64_t> hashes(rows.size());
  job.run.for_each(rows.size(), 4 * static_cast<double>(job.costs.columns()),
                   [&](std::size_t at, std::size_t) {
                     if (at + 8 < rows.size()) job.costs.prefetch(rows[at + 8]);
                     hashes[at] = hash_of(job.costs, rows[at]);
                   });
  std::vector<Slot> slots(std::bit_ceil(2 * rows.size()));
  const std::size_t mask = slots.size() - 1;
  for (std::uint32_t at = 0; at < rows.size(); ++at) {
    if (at + 16 < rows.size()) __builtin_prefetch(&slots[hashes[at + 16] & mask]);
    const auto tag = static_cast<std::uint32_t>(hashes[at] >> 32U);
    const auto holds_equal = [&](const Slot& slot) {
      return slot.tag == tag && are_equal(job.costs, rows[at], rows[slot.number - 1]);
    };
    std::size_t place = hashes[at] & mask;
    while (slots[place].number != 0 && !holds_equal(slots[place])) place = (place + 1) & mask;
    if (slots[place].number == 0) {
      slots[place] = {tag, at + 1};
    } else {
      job.ledger.drop_for(rows[at], rows[slots[place].number - 1]);
    }
  }
  return false;
}

}  // namespace suffice::internal
