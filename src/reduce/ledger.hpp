#pragma once

#include <map>
#include <memory>

#include "witness/search.hpp"

namespace suffice {

/// Which rows have gone, and why. The rows that remain are sufficient at every moment.
class Ledger {
 public:
  explicit Ledger(std::size_t rows) : entries_(rows) {}

  Rows remaining() const;

  /// `other` is at least as bad as `row` at every decision.
  void drop_for(std::size_t row, std::size_t other) { entries_[row] = {other}; }
  void drop(std::size_t row, std::shared_ptr<const Proof> proof) {
    entries_[row] = {none, std::move(proof)};
  }
  /// Takes a drop back.
  void restore(std::size_t row) { entries_[row] = {}; }

  void set_witness(std::size_t row, Blend point) { witnesses_[row] = std::move(point); }
  void clear_witnesses() { witnesses_.clear(); }

  /// A row dropped for one that has mixtures inherits them, so the reasons name only rows that are
  /// kept or were dropped by a search.
  std::vector<Drop> drops() const;
  const std::map<std::size_t, Blend>& witnesses() const { return witnesses_; }

 private:
  static constexpr std::size_t none = -1;

  struct Entry {
    std::size_t other = none;
    std::shared_ptr<const Proof> proof = {};

    bool dropped() const { return other != none || proof; }
  };

  std::vector<Entry> entries_;
  std::map<std::size_t, Blend> witnesses_;
};

}  // namespace suffice
