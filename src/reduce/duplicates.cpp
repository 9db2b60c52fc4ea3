#include <bit>
#include <cstdint>

#include "reduce/stages.hpp"

namespace suffice {
namespace {

std::uint64_t hash_of(const Costs& costs, std::size_t row) {
  std::uint64_t hash = 0;
  for (std::size_t column = 0; column < costs.columns(); ++column) {
    // Adding zero turns -0 into 0.
    const auto bits = std::bit_cast<std::uint64_t>(costs.at(row, column) + 0.0);
    hash = (std::rotl(hash, 23) ^ bits ^ (bits >> 32U)) * 0x9e3779b97f4a7c15U;
  }
  return hash >> 20U;
}

bool are_equal(const Costs& costs, std::size_t row, std::size_t other) {
  for (std::size_t column = 0; column < costs.columns(); ++column) {
    if (costs.at(row, column) != costs.at(other, column)) return false;
  }
  return true;
}

}  // namespace

void drop_duplicates(const Job& job) {
  // Open addressing: a node-based set would take longer than all the rest on small tables.
  const std::size_t vacant = job.costs.rows();
  const Rows rows = job.ledger.remaining();
  Rows slots(std::bit_ceil(2 * rows.size()), vacant);
  for (const std::size_t row : rows) {
    std::size_t slot = hash_of(job.costs, row) & (slots.size() - 1);
    while (slots[slot] != vacant && !are_equal(job.costs, row, slots[slot])) {
      slot = (slot + 1) & (slots.size() - 1);
    }
    if (slots[slot] == vacant) {
      slots[slot] = row;
    } else {
      job.ledger.drop_for(row, slots[slot]);
    }
  }
}

}  // namespace suffice
