#include "sets/decisions.hpp"

#include <algorithm>

#include "core/indices.hpp"
#include "core/text.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

class ListedDecisions final : public FeasibleSet {
 public:
  ListedDecisions(std::vector<Decision> decisions, std::size_t columns)
      : decisions_(std::move(decisions)), can_be_negative_(columns) {
    for (Decision& decision : decisions_) {
      std::ranges::sort(decision);
      terms_ += decision.size();
      for (const auto& [column, amount] : decision) {
        if (amount < 0) can_be_negative_[column] = true;
      }
    }
    // In this order, neighbours share their first terms.
    std::ranges::sort(decisions_);
    decisions_.erase(std::ranges::unique(decisions_).begin(), decisions_.end());
  }

  std::size_t columns() const override { return can_be_negative_.size(); }
  bool can_be_negative(std::size_t column) const override { return can_be_negative_[column]; }
  Traits traits() const override {
    return {.decisions = decisions_.size(), .oracle_steps = 100 + 3 * static_cast<double>(terms_)};
  }

  Optimum minimize(const Query& query) const override {
    const Decision* best = decisions_.data();
    double least = infinity;
    for (const Decision& decision : decisions_) {
      const double cost = cost_of(decision, query.costs);
      if (cost < least) best = &decision;
      least = std::min(least, cost);
    }
    return Optimum::proven(*best, query.costs);
  }

  /// One binary variable for each decision, of which one is chosen.
  std::optional<LinearModel> describe() const override {
    LinearModel model{std::vector<Variable>(columns(), {-infinity, infinity})};
    for (std::size_t column = 0; column < columns(); ++column) {
      model.constraints.push_back({{{column, -1}}, 0, 0});
    }
    Constraint one_chosen{.lower = 1, .upper = 1};
    for (const Decision& decision : decisions_) {
      const std::size_t chosen = model.variables.size();
      model.variables.push_back({0, 1, true});
      one_chosen.terms.push_back({chosen, 1});
      for (const auto& [column, amount] : decision) {
        model.constraints[column].terms.push_back({chosen, amount});
      }
    }
    model.constraints.push_back(one_chosen);
    return model;
  }

  void enumerate(const Visitor& visit) const override {
    for (const Decision& decision : decisions_) {
      if (!visit(decision)) return;
    }
  }

  std::optional<bool> contains(const Decision& decision,
                               const Deadline& /*deadline*/) const override {
    Decision sorted = decision;
    std::ranges::sort(sorted);
    return std::ranges::binary_search(decisions_, sorted);
  }

 private:
  std::vector<Decision> decisions_;
  std::vector<bool> can_be_negative_;
  std::size_t terms_ = 0;
};

}  // namespace

Set::Member internal::listed_decisions(std::vector<Decision> decisions, std::size_t columns) {
  return std::make_shared<ListedDecisions>(std::move(decisions), columns);
}

Decisions::Decisions(const Table& table, const Table& decisions) {
  const Table amounts = in_columns_of(table, decisions);
  std::vector<Decision> listed(amounts.rows());
  for (std::size_t row = 0; row < listed.size(); ++row) listed[row] = nonzeros(amounts.row(row));
  members_ = {listed_decisions(std::move(listed), table.columns())};
}

}  // namespace suffice
