#include "random_cases.hpp"

#include <array>

namespace suffice::testing {
namespace {

class Disguised final : public FeasibleSet {
 public:
  Disguised(Set::Member set, Offer offer) : set_(std::move(set)), offer_(offer) {}

  std::size_t columns() const override { return set_->columns(); }
  void prepare(const Deadline& deadline) const override { set_->prepare(deadline); }
  bool can_be_negative(std::size_t column) const override {
    return offer_ == Offer::nothing || set_->can_be_negative(column);
  }
  Traits traits() const override {
    Traits traits;
    if (offer_ == Offer::enumeration) traits.decisions = set_->traits().decisions;
    if (offer_ == Offer::fixings) traits.fixable = set_->traits().fixable;
    return traits;
  }
  Optimum minimize(const Query& query) const override {
    Optimum optimum = set_->minimize(query);
    if (offer_ == Offer::weak_bounds) optimum.bound -= 0.01 * std::abs(query.costs[0]);
    return optimum;
  }
  std::optional<LinearModel> describe() const override {
    return offer_ == Offer::description ? set_->describe() : std::nullopt;
  }
  void enumerate(const Visitor& visit) const override { set_->enumerate(visit); }

 private:
  Set::Member set_;
  Offer offer_;
};

}  // namespace

Matrix uniform_rows(Random& random, std::size_t rows, std::size_t columns, int low, int high) {
  Matrix matrix(rows, std::vector<double>(columns));
  for (auto& row : matrix) {
    for (double& value : row) value = random.number(low, high);
  }
  return matrix;
}

Matrix awkward_rows(Random& random, std::size_t rows, std::size_t columns) {
  constexpr std::array<std::pair<int, int>, 5> ranges{
      {{0, 1}, {0, 3}, {-2, 2}, {1, 100}, {-50, 9}}};
  const auto [low, high] = ranges[random.size(0, ranges.size() - 1)];
  Matrix matrix = uniform_rows(random, rows, columns, low, high);
  const auto any_row = [&]() -> std::vector<double>& { return matrix[random.size(0, rows - 1)]; };
  if (random.one_in(3)) {
    const Matrix ends{any_row(), any_row()};
    for (auto& row : matrix) std::ranges::transform(row, row, row.begin(), std::plus{});
    std::ranges::transform(ends[0], ends[1], any_row().begin(), std::plus{});
  }
  while (random.one_in(3)) {
    const std::vector<double>& original = any_row();
    any_row() = original;
  }
  while (random.one_in(4)) {
    const std::size_t column = random.size(0, columns - 1);
    for (auto& row : matrix) row[column] = matrix[0][column];
  }
  return matrix;
}

Table blank_table(std::size_t columns) { return {columns, std::vector<double>(columns)}; }

Set disguise(const Set& set, Offer offer) {
  return Set(std::make_shared<Disguised>(set.members()[0], offer));
}

}  // namespace suffice::testing
