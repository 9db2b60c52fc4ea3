#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <unordered_map>

#include "witness/search.hpp"

namespace suffice::internal {

/// Which rows have gone, and why. The rows that remain are sufficient at every moment.
class Ledger {
 public:
  /// Throws InputError for more rows than it can number.
  explicit Ledger(std::size_t rows);

  Rows remaining() const;
  std::size_t count() const {
    return static_cast<std::size_t>(std::ranges::count(fates_, remains));
  }

  /// `other` is at least as bad as `row` at every decision. Threads may do this for different rows.
  void drop_for(std::size_t row, std::size_t other) { fates_[row] = static_cast<Fate>(other); }
  /// The proof may be null if `drops` will not be called.
  void drop(std::size_t row, std::shared_ptr<const Proof> proof);
  /// Takes a drop back.
  void restore(std::size_t row) { fates_[row] = remains; }

  void set_witness(std::size_t row, Blend point) { witnesses_[row] = std::move(point); }
  void clear_witnesses() { witnesses_.clear(); }

  /// No fewer rows do within the reach of the last search.
  std::size_t needed = 1;
  /// For a certificate: points that show this, and for some decisions of models, all variables.
  std::vector<Blend> points;
  std::map<Decision, std::vector<Term>> solutions;

  /// A row dropped for one that has mixtures inherits them, so the reasons name only rows that are
  /// kept or were dropped by a search.
  std::vector<Drop> drops() const;
  const std::map<std::size_t, Blend>& witnesses() const { return witnesses_; }

 private:
  /// The row that it was dropped for, or one of these two. It is small, since every row has one.
  using Fate = std::uint32_t;
  static constexpr Fate remains = -1;
  static constexpr Fate has_proof = -2;

  std::vector<Fate> fates_;
  std::unordered_map<std::size_t, std::shared_ptr<const Proof>> proofs_;
  std::map<std::size_t, Blend> witnesses_;
};

}  // namespace suffice::internal
