#include "core/running_scores.hpp"

#include <algorithm>
#include <utility>

#include "core/kernels.hpp"

namespace suffice::internal {

RunningScores::RunningScores(const Costs& costs, Rows rows)
    : rows_(std::move(rows)), costs_(rows_.size() * costs.columns()), sums_(rows_.size()) {
  for (std::size_t position = 0; position < rows_.size(); ++position) {
    for (std::size_t column = 0; column < costs.columns(); ++column) {
      costs_[column * rows_.size() + position] = costs.at(rows_[position], column);
    }
  }
}

std::span<const double> RunningScores::score(std::span<const Term> decision) {
  const std::size_t size = rows_.size();
  sums_.resize(std::max(sums_.size(), (decision.size() + 1) * size));
  previous_.erase(std::ranges::mismatch(previous_, decision).in1, previous_.end());
  const auto add_scaled = kernels().add_scaled;
  for (const Term& term : decision.subspan(previous_.size())) {
    double* sums = &sums_[previous_.size() * size];
    add_scaled(sums, term.value, &costs_[term.index * size], sums + size, size);
    previous_.push_back(term);
  }
  return {&sums_[decision.size() * size], size};
}

void RunningScores::swap(std::size_t first, std::size_t second) {
  std::swap(rows_[first], rows_[second]);
  for (std::size_t start = 0; start < costs_.size(); start += rows_.size()) {
    std::swap(costs_[start + first], costs_[start + second]);
  }
  previous_.clear();
}

}  // namespace suffice::internal
