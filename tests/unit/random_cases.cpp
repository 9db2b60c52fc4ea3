#include "random_cases.hpp"

#include <array>
#include <numeric>
#include <set>

namespace suffice::testing {
namespace {

class Disguised final : public FeasibleSet {
 public:
  Disguised(Set::Member set, Offer offer) : set_(std::move(set)), offer_(offer) {}

  std::size_t columns() const override { return set_->columns(); }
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
    const std::vector<double> first = any_row();
    const std::vector<double> second = any_row();
    for (auto& row : matrix) std::ranges::transform(row, row, row.begin(), std::plus{});
    std::ranges::transform(first, second, any_row().begin(), std::plus{});
  }
  while (random.one_in(3)) {
    const std::vector<double> copy = any_row();
    any_row() = copy;
  }
  while (random.one_in(4)) {
    const std::size_t column = random.size(0, columns - 1);
    for (auto& row : matrix) row[column] = matrix[0][column];
  }
  return matrix;
}

Table blank_table(std::size_t columns) { return {columns, std::vector<double>(columns)}; }

Matrix binary_vectors(std::size_t columns,
                      const std::function<bool(const std::vector<double>&)>& accept) {
  Matrix vectors;
  std::vector<double> vector(columns);
  for (unsigned bits = 0; bits < 1U << columns; ++bits) {
    for (std::size_t column = 0; column < columns; ++column) vector[column] = bits >> column & 1U;
    if (accept(vector)) vectors.push_back(vector);
  }
  return vectors;
}

Matrix simple_paths(const std::vector<Arc>& arcs, const std::string& from, const std::string& to) {
  Matrix paths;
  std::vector<double> path(arcs.size());
  std::set<std::string> visited;
  const std::function<void(const std::string&)> walk = [&](const std::string& node) {
    if (node == to) return paths.push_back(path);
    if (!visited.insert(node).second) return;
    for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
      if (arcs[arc].from != node) continue;
      ++path[arc];
      walk(arcs[arc].to);
      --path[arc];
    }
    visited.erase(node);
  };
  walk(from);
  return paths;
}

ListedSet random_selection(Random& random) {
  const std::size_t columns = random.size(1, 7);
  const std::size_t count = random.size(1, columns);
  return {Select(blank_table(columns), count), {binary_vectors(columns, [&](const auto& vector) {
            return std::reduce(vector.begin(), vector.end()) == static_cast<double>(count);
          })}};
}

ListedSet random_acyclic_paths(Random& random) {
  while (true) {
    std::vector<Arc> arcs(random.size(3, 12));
    for (Arc& arc : arcs) {
      const int from = random.number(0, 5);
      arc = {std::to_string(from), std::to_string(from + random.number(1, 2))};
    }
    const Matrix paths = simple_paths(arcs, "1", "5");
    if (!paths.empty()) return {Paths(blank_table(arcs.size()), arcs, "1", "5"), {paths}};
  }
}

Set disguise(const Set& set, Offer offer) {
  return Set(std::make_shared<Disguised>(set.members()[0], offer));
}

}  // namespace suffice::testing
