#include "core/panel.hpp"

#include <algorithm>

#include "core/kernels.hpp"
#include "core/tolerance.hpp"

namespace suffice::internal {
namespace {

std::size_t blocks_for(std::size_t rows) { return (rows + block_rows - 1) / block_rows; }

}  // namespace

Panel::Panel(const Costs& costs, std::span<const std::size_t> rows) : costs_(costs) {
  rows_.reserve(rows.size());
  reserve_large(blocks_, blocks_for(rows.size()) * block_rows * costs.columns());
  for (const std::size_t row : rows) add(row);
}

Panel::Panel(const Costs& costs, Rows rows, const RunControl& run)
    : costs_(costs), rows_(std::move(rows)) {
  const std::size_t block_size = block_rows * costs.columns();
  reserve_large(blocks_, blocks_for(size()) * block_size);
  blocks_.resize(blocks_for(size()) * block_size);
  run.for_each(blocks_for(size()), static_cast<double>(block_size),
               [&](std::size_t block, std::size_t) {
                 for (std::size_t at = block * block_rows;
                      at < std::min(size(), (block + 1) * block_rows); ++at)
                   fill(at);
               });
}

void Panel::add(std::size_t row) {
  if (size() % block_rows == 0) blocks_.resize(blocks_.size() + block_rows * costs_.columns());
  rows_.push_back(row);
  fill(size() - 1);
}

void Panel::fill(std::size_t position) {
  const std::size_t columns = costs_.columns();
  const std::size_t lane = position % block_rows;
  double* const block = &blocks_[(position - lane) * columns];
  const std::size_t row = rows_[position];
  for (std::size_t column = 0; column < columns; ++column)
    block[column * block_rows + lane] = costs_.at(row, column);
}

void Panel::clear() {
  rows_.clear();
  blocks_.clear();
}

std::span<double> Panel::score(std::span<const Term> decision, std::vector<double>& buffer) const {
  const std::size_t blocks = blocks_for(size());
  if (buffer.size() < blocks * block_rows) buffer.resize(blocks * block_rows);
  kernels().score(blocks_.data(), blocks, costs_.columns(), decision, buffer.data());
  return {buffer.data(), size()};
}

std::size_t Panel::worst_row(std::span<const Term> decision, std::vector<double>& buffer) const {
  const std::span<const double> scores = score(decision, buffer);
  const auto worst = std::ranges::find(scores, kernels().maximum(scores.data(), scores.size()));
  return rows_.at(static_cast<std::size_t>(worst - scores.begin()));
}

std::vector<Rows> Panel::tied_rows(std::span<const Decision> decisions,
                                   const Challenger& handicap) const {
  constexpr std::size_t cached_values = 1 << 14;
  const std::size_t columns = costs_.columns();
  const std::size_t stripe = block_rows * (1 + cached_values / (block_rows * columns));
  std::vector<double> scores(std::min(stripe, blocks_for(size()) * block_rows));
  std::vector<double> thresholds(decisions.size(), -infinity);
  std::vector<std::vector<Term>> contenders(decisions.size());

  for (std::size_t first = 0; first < size(); first += stripe) {
    const std::size_t count = std::min(stripe, size() - first);
    for (std::size_t at = 0; at < decisions.size(); ++at) {
      kernels().score(&blocks_[first * columns], blocks_for(count), columns, decisions[at],
                      scores.data());
      const double worst = kernels().maximum(scores.data(), count);
      if (worst < thresholds[at]) continue;
      const double window = tolerance::witness * costs_.most_involved(decisions[at]);
      thresholds[at] = std::max(thresholds[at], handicap.handicapped(worst) - window);
      for (std::size_t offset = 0; offset < count; ++offset) {
        if (scores[offset] < thresholds[at]) continue;
        contenders[at].push_back({rows_[first + offset], scores[offset]});
      }
    }
  }
  std::vector<Rows> ties(decisions.size());
  for (std::size_t at = 0; at < decisions.size(); ++at) {
    ties[at] = ties_among(costs_, contenders[at], decisions[at], handicap);
  }
  return ties;
}

std::size_t Panel::first_above(std::span<const double> floor, std::size_t begin,
                               std::size_t end) const {
  return kernels().first_above(blocks_.data(), begin, end, floor);
}

Rows ties_among(const Costs& costs, std::span<const Term> scored, std::span<const Term> decision,
                const Challenger& handicap) {
  const std::size_t worst = std::ranges::max(scored, {}, &Term::value).index;
  Rows tied;
  for (const auto& [row, score] : scored) {
    if (row == worst || !costs.leads(handicap.as(worst), row, decision, tolerance::tie))
      tied.push_back(row);
  }
  return tied;
}

}  // namespace suffice::internal
