#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace suffice::internal {

/// A small matrix that grows both ways: by how much a row leads each rival at each decision.
class Leads {
 public:
  std::size_t rivals() const { return rivals_; }
  std::size_t decisions() const { return decisions_; }

  double& at(std::size_t rival, std::size_t decision) {
    return values_[decision * stride_ + rival];
  }
  std::span<const double> of(std::size_t decision) const {
    return {values_.data() + decision * stride_, rivals_};
  }

  /// The lead over such a rival must not be negative, but need be no more.
  bool is_limit(std::size_t rival) const { return is_limit_[rival] != 0; }

  void clear() { rivals_ = decisions_ = 0; }

  /// New entries are unspecified.
  void add_decision() { values_.resize(std::max(values_.size(), ++decisions_ * stride_)); }
  void add_rival(bool is_limit = false) {
    if (rivals_ == stride_) widen();
    is_limit_.resize(stride_);
    is_limit_[rivals_++] = static_cast<char>(is_limit);
  }

 private:
  void widen() {
    std::vector<double> wider(2 * stride_ * decisions_);
    for (std::size_t decision = 0; decision < decisions_; ++decision) {
      std::ranges::copy(of(decision), &wider[2 * stride_ * decision]);
    }
    values_.swap(wider);
    stride_ *= 2;
  }

  std::size_t rivals_ = 0;
  std::size_t decisions_ = 0;
  std::size_t stride_ = 16;
  std::vector<double> values_;
  std::vector<char> is_limit_;
};

/// Both sides' weights in the game on a Leads matrix. Each side sums to 1.
struct Strategies {
  /// A blend at which the row leads the rivals by much.
  std::vector<double> decisions;
  /// A mixture that the row leads by little at every decision. Empty if the blend is so good
  /// that no mixture of these rivals is worth trying.
  std::vector<double> rivals;
};

/// Solves the game on a Leads matrix, again and again as the matrix grows.
class Master {
 public:
  enum class Aim {
    /// Only who wins: the sign of the game's value.
    winner,
    optimum,
  };

  virtual ~Master() = default;

  /// `ambition` > 0 is a lead that the row is not expected to exceed.
  /// Returns false if rounding errors or the deadline got in the way.
  virtual bool solve(const Leads& leads, double ambition, Strategies& strategies) = 0;
};

}  // namespace suffice::internal
