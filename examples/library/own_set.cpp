// A feasible set of your own needs only an oracle. Here: buy each part from one of its suppliers.

#include <algorithm>
#include <iostream>
#include <suffice/suffice.hpp>

namespace {

/// The columns come in groups of equal size, and a decision takes one from each group.
class OnePerGroup final : public suffice::FeasibleSet {
 public:
  OnePerGroup(std::size_t groups, std::size_t size) : groups_(groups), size_(size) {}

  std::size_t columns() const override { return groups_ * size_; }

  // Promising x >= 0 allows the criteria pareto and convex.
  bool can_be_negative(std::size_t /*column*/) const override { return false; }

  suffice::Optimum minimize(const suffice::Query& query) const override {
    suffice::Decision decision;
    for (std::size_t first = 0; first < columns(); first += size_) {
      const auto cheapest = std::ranges::min_element(query.costs.subspan(first, size_));
      decision.push_back({static_cast<std::size_t>(cheapest - query.costs.begin()), 1});
    }
    return suffice::Optimum::proven(decision, query.costs);
  }

 private:
  std::size_t groups_;
  std::size_t size_;
};

}  // namespace

int main() try {
  // Synthetic prices of two parts at two suppliers each.
  const suffice::Table prices{{9, 1, 5, 5}, {1, 9, 5, 5}, {5, 5, 4, 4}, {2, 0, 9, 9}, {0, 0, 9, 9}};
  const suffice::Set set(std::make_shared<OnePerGroup>(2, 2));
  using enum suffice::Criterion;
  for (const suffice::Criterion criterion : {pareto, convex, pairwise, hull}) {
    std::cout << to_string(criterion) << ':';
    for (const std::size_t row : suffice::reduce(prices, set, {criterion}).kept)
      std::cout << ' ' << row;
    std::cout << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
