#include "reduce/ledger.hpp"

namespace suffice {

Rows Ledger::remaining() const {
  Rows rows;
  for (std::size_t row = 0; row < entries_.size(); ++row) {
    if (!entries_[row].dropped()) rows.push_back(row);
  }
  return rows;
}

std::vector<Drop> Ledger::drops() const {
  std::vector<Drop> drops;
  for (std::size_t row = 0; row < entries_.size(); ++row) {
    if (!entries_[row].dropped()) continue;
    std::size_t last = row;
    while (entries_[last].other != none) last = entries_[last].other;
    const Proof* proof = entries_[last].proof.get();
    if (last == row || (proof != nullptr && !proof->mixtures.empty())) {
      drops.push_back({row, proof->mixtures, proof->cases});
    } else {
      drops.push_back({row, {{{last, 1}}}});
    }
  }
  return drops;
}

}  // namespace suffice
