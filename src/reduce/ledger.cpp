#include "reduce/ledger.hpp"

#include "core/text.hpp"

namespace suffice::internal {

Ledger::Ledger(std::size_t rows) {
  if (rows > has_proof) throw InputError("a table can have at most " + count_of(has_proof, "row"));
  fates_.assign(rows, remains);
}

Rows Ledger::remaining() const {
  Rows rows;
  rows.reserve(count());
  for (std::size_t row = 0; row < fates_.size(); ++row) {
    if (fates_[row] == remains) rows.push_back(row);
  }
  return rows;
}

void Ledger::drop(std::size_t row, std::shared_ptr<const Proof> proof) {
  fates_[row] = has_proof;
  if (proof) proofs_[row] = std::move(proof);
}

std::vector<Drop> Ledger::drops() const {
  std::vector<Drop> drops;
  for (std::size_t row = 0; row < fates_.size(); ++row) {
    if (fates_[row] == remains) continue;
    std::size_t last = row;
    while (fates_[last] < has_proof) last = fates_[last];
    const Proof* proof = fates_[last] == has_proof ? proofs_.at(last).get() : nullptr;
    if (last == row || (proof != nullptr && !proof->mixtures.empty())) {
      drops.push_back({row, proof->mixtures, proof->cases});
    } else {
      drops.push_back({row, {{{last, 1}}}});
    }
  }
  return drops;
}

}  // namespace suffice::internal
