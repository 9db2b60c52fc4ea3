#include "sets/union.hpp"

#include <algorithm>
#include <utility>

namespace suffice::internal {
namespace {

class Union final : public FeasibleSet {
 public:
  explicit Union(std::vector<Set::Member> members)
      : members_(std::move(members)), can_be_negative_(members_[0]->columns()) {
    for (const Set::Member& member : members_) {
      const Traits traits = member->traits();
      traits_.oracle_steps += traits.oracle_steps;
      if (!traits.decisions) traits_.decisions.reset();
      if (traits_.decisions) *traits_.decisions += *traits.decisions;
      for (std::size_t column = 0; column < can_be_negative_.size(); ++column) {
        if (member->can_be_negative(column)) can_be_negative_[column] = true;
      }
    }
  }

  std::size_t columns() const override { return can_be_negative_.size(); }
  bool can_be_negative(std::size_t column) const override { return can_be_negative_[column]; }
  Traits traits() const override { return traits_; }

  Optimum minimize(const Query& query) const override {
    Optimum best = Optimum::empty();
    double best_cost = infinity;
    Query narrowed = query;
    for (std::size_t at = 0; at < members_.size(); ++at) {
      if (at % 64 == 63 && query.deadline.passed()) return {std::move(best.decision)};
      Optimum optimum = members_[at]->minimize(narrowed);
      best.bound = std::min(best.bound, optimum.bound);
      const double cost = optimum.decision ? cost_of(*optimum.decision, query.costs) : infinity;
      if (cost >= best_cost) continue;
      best_cost = cost;
      narrowed.cutoff = std::min(narrowed.cutoff, cost);
      best.decision = std::move(optimum.decision);
    }
    return best;
  }

  void enumerate(const Visitor& visit) const override {
    bool go_on = true;
    for (std::size_t at = 0; at < members_.size() && go_on; ++at) {
      members_[at]->enumerate(
          [&](std::span<const Term> decision) { return go_on = visit(decision); });
    }
  }

 private:
  std::vector<Set::Member> members_;
  std::vector<bool> can_be_negative_;
  Traits traits_{.decisions = 0, .oracle_steps = 0};
};

}  // namespace

Set::Member union_of(std::vector<Set::Member> members) {
  return members.size() == 1 ? members[0] : std::make_shared<Union>(std::move(members));
}

}  // namespace suffice::internal
