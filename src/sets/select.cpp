#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "suffice/errors.hpp"
#include "suffice/sets.hpp"

namespace suffice {
using namespace internal;
namespace {

/// The value that has `rank` others before it in order. The oracle spends most of its time here,
/// and splitting without branches spares std::nth_element's mispredictions.
double value_of_rank(std::span<const double> values, std::size_t rank) {
  thread_local std::vector<double> buffer;
  buffer.resize(2 * values.size());
  double* const lows = buffer.data();
  double* const highs = lows + values.size();
  constexpr int most_rounds = 40;
  for (int round = 0; round < most_rounds; ++round) {
    const auto [least, most] = std::minmax(values.front(), values.back());
    const double pivot = std::clamp(values[values.size() / 2], least, most);
    std::size_t below = 0;
    std::size_t above = 0;
    for (const double value : values) {
      lows[below] = highs[above] = value;
      below += static_cast<std::size_t>(value < pivot);
      above += static_cast<std::size_t>(value > pivot);
    }
    const std::size_t up_to_pivot = values.size() - above;
    if (rank >= below && rank < up_to_pivot) return pivot;
    values = rank < below ? std::span(lows, below) : std::span(highs, above);
    rank -= rank < below ? 0 : up_to_pivot;
  }
  std::vector<double> rest(values.begin(), values.end());
  std::ranges::nth_element(rest, rest.begin() + static_cast<std::ptrdiff_t>(rank));
  return rest[rank];
}

/// Selections of `count` columns, or with `or_more` of at least so many.
class Selections final : public FeasibleSet {
 public:
  Selections(std::size_t columns, std::size_t count, bool or_more)
      : columns_(columns), count_(count), or_more_(or_more) {
    if (count > columns || (count == 0 && !or_more)) {
      throw InputError("cannot select " + grouped(count) + " of the table's " +
                       count_of(columns, "column"));
    }
  }

  std::size_t columns() const override { return columns_; }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }

  Traits traits() const override {
    double decisions = 0;
    for (std::size_t count = count_; count <= most() && decisions < infinity; ++count) {
      double ways = 1;
      for (std::size_t taken = 1; taken <= std::min(count, columns_ - count); ++taken) {
        ways *= static_cast<double>(columns_ + 1 - taken) / static_cast<double>(taken);
      }
      decisions += std::round(ways);
    }
    return {.decisions = decisions,
            .fixable = true,
            .oracle_steps = 20 * static_cast<double>(columns_),
            .rounds_by_decision = true};
  }

  Optimum minimize(const Query& query) const override {
    // Fixed columns get an infinite cost that puts them first or last.
    thread_local std::vector<double> keys;

    keys.assign(query.costs.begin(), query.costs.end());
    for (std::size_t column = 0; column < query.fixings.size(); ++column) {
      if (query.fixings[column] == Fixing::one) keys[column] = -infinity;
      if (query.fixings[column] == Fixing::zero) keys[column] = infinity;
    }
    const auto gains =
        or_more_ ? std::ranges::count_if(keys, [](double key) { return key < 0; }) : 0;
    const std::size_t count = std::max(count_, static_cast<std::size_t>(gains));
    if (count == 0) return {Decision(), 0};

    const double dearest = value_of_rank(keys, count - 1);
    if (dearest == infinity) return Optimum::empty();

    Decision decision(count);
    std::size_t taken = 0;
    for (std::size_t column = 0; column < columns_; ++column) {
      decision[taken] = {column, 1};
      taken += static_cast<std::size_t>(keys[column] < dearest);
    }
    for (std::size_t column = 0; column < columns_; ++column) {
      if (keys[column] != dearest) continue;
      if (taken < count) {
        decision[taken++] = {column, 1};
      } else if (dearest == -infinity) {
        return Optimum::empty();
      }
    }
    return Optimum::proven(std::move(decision), query.costs);
  }

  std::optional<LinearModel> describe() const override {
    Constraint total{.lower = static_cast<double>(count_), .upper = static_cast<double>(most())};
    for (std::size_t column = 0; column < columns_; ++column) total.terms.push_back({column, 1});
    return LinearModel{std::vector<Variable>(columns_, {0, 1, true}), {total}};
  }

  void enumerate(const Visitor& visit) const override {
    Decision decision;
    if (count_ == 0 && !visit(decision)) return;
    for (std::size_t next = 0;;) {
      const bool can_grow = decision.size() < most() && next < columns_;
      if (can_grow && decision.size() + columns_ - next >= count_) {
        decision.push_back({next++, 1});
        if (decision.size() >= count_ && !visit(decision)) return;
      } else if (decision.empty()) {
        return;
      } else {
        next = decision.back().index + 1;
        decision.pop_back();
      }
    }
  }

 private:
  std::size_t most() const { return or_more_ ? columns_ : count_; }

  std::size_t columns_;
  std::size_t count_;
  bool or_more_;
};

}  // namespace

Select::Select(const Table& table, std::size_t count)
    : Set(std::make_shared<Selections>(table.columns(), count, false)) {}

AtLeast::AtLeast(const Table& table, std::size_t count)
    : Set(std::make_shared<Selections>(table.columns(), count, true)) {}

}  // namespace suffice
