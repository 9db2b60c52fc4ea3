#pragma once

#include <algorithm>
#include <array>
#include <vector>

namespace suffice::internal {

/// How much branching on each variable has raised the bound, per unit that it moved (Achterberg,
/// Koch and Martin, "Branching rules revisited").
class Pseudocosts {
 public:
  explicit Pseudocosts(std::size_t variables) : means_(variables) {}

  void record(std::size_t variable, bool up, double distance, double gain) {
    for (Mean* mean : {&means_[variable][up ? 1 : 0], &overall_}) {
      mean->total += std::max(0.0, gain) / effective(distance);
      ++mean->count;
    }
  }

  /// The product of the gains to expect from a variable that is `fraction` above a whole number.
  double score(std::size_t variable, double fraction) const {
    const double usual = overall_.total > 0 ? overall_.total / overall_.count : 1;
    const auto gain = [&](const Mean& mean, double distance) {
      const double relative = mean.count > 0 ? mean.total / mean.count / usual : 1;
      return std::max(1e-3, relative * effective(distance));
    };
    return gain(means_[variable][0], fraction) * gain(means_[variable][1], 1 - fraction);
  }

 private:
  struct Mean {
    double total = 0;
    double count = 0;
  };

  /// Beside a big-M, the tiniest move can cost as much as a whole one.
  static double effective(double distance) { return std::max(distance, 0.05); }

  std::vector<std::array<Mean, 2>> means_;
  Mean overall_;
};

}  // namespace suffice::internal
