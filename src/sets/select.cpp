#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "suffice/errors.hpp"
#include "suffice/sets.hpp"

namespace suffice {
namespace {

class Selections final : public FeasibleSet {
 public:
  Selections(std::size_t columns, std::size_t count) : columns_(columns), count_(count) {
    if (count == 0 || count > columns) {
      throw InputError("cannot select " + grouped(count) + " of the table's " +
                       count_of(columns, "column"));
    }
  }

  std::size_t columns() const override { return columns_; }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }

  Traits traits() const override {
    double decisions = 1;
    for (std::size_t taken = 1; taken <= count_; ++taken) {
      decisions *= static_cast<double>(columns_ - count_ + taken) / static_cast<double>(taken);
    }
    return {.decisions = std::round(decisions),
            .fixable = true,
            .oracle_steps = 20 * static_cast<double>(columns_)};
  }

  Optimum minimize(const Query& query) const override {
    // Fixed columns get an infinite cost that puts them first or last.
    thread_local std::vector<double> keys;
    thread_local std::vector<double> ranked;
    keys.assign(query.costs.begin(), query.costs.end());
    for (std::size_t column = 0; column < query.fixings.size(); ++column) {
      if (query.fixings[column] == Fixing::one) keys[column] = -infinity;
      if (query.fixings[column] == Fixing::zero) keys[column] = infinity;
    }
    ranked = keys;
    const auto last = ranked.begin() + static_cast<std::ptrdiff_t>(count_ - 1);
    std::nth_element(ranked.begin(), last, ranked.end());
    const double dearest = *last;
    if (dearest == infinity) return Optimum::empty();

    Decision decision(count_);
    std::size_t taken = 0;
    for (std::size_t column = 0; column < columns_; ++column) {
      decision[taken] = {column, 1};
      taken += static_cast<std::size_t>(keys[column] < dearest);
    }
    for (std::size_t column = 0; column < columns_; ++column) {
      if (keys[column] != dearest) continue;
      if (taken < count_) {
        decision[taken++] = {column, 1};
      } else if (dearest == -infinity) {
        return Optimum::empty();
      }
    }
    return Optimum::proven(std::move(decision), query.costs);
  }

  std::optional<LinearModel> describe() const override {
    const auto count = static_cast<double>(count_);
    Constraint total{.lower = count, .upper = count};
    for (std::size_t column = 0; column < columns_; ++column) total.terms.push_back({column, 1});
    return LinearModel{std::vector<Variable>(columns_, {0, 1, true}), {total}};
  }

  void enumerate(const Visitor& visit) const override {
    Decision decision;
    std::size_t next = 0;
    while (true) {
      while (decision.size() < count_) decision.push_back({next++, 1});
      if (!visit(decision)) return;
      do {
        if (decision.empty()) return;
        next = decision.back().index + 1;
        decision.pop_back();
      } while (columns_ - next < count_ - decision.size());
    }
  }

 private:
  std::size_t columns_;
  std::size_t count_;
};

}  // namespace

Select::Select(const Table& table, std::size_t count)
    : Set(std::make_shared<Selections>(table.columns(), count)) {}

}  // namespace suffice
