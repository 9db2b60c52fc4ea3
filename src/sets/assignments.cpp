#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/text.hpp"
#include "suffice/errors.hpp"
#include "suffice/sets.hpp"

namespace suffice {
using namespace internal;
namespace {

/// The Hungarian method: agents join one at a time, each along a shortest augmenting path.
class Matching {
 public:
  /// An infinite cost bars a pair.
  Matching(std::span<const double> costs, std::size_t size)
      : costs_(costs),
        size_(size),
        agent_prices_(size),
        task_prices_(size + 1),
        agents_(size + 1, size),
        previous_(size) {}

  /// False if the agents so far cannot all have a task.
  bool add(std::size_t agent) {
    // The new agent starts out on a spare task.
    std::size_t task = size_;
    agents_[task] = agent;
    distances_.assign(size_, infinity);
    reached_.assign(size_ + 1, 0);
    do {
      task = reach_nearest_from(task);
      if (task == size_) return false;
    } while (agents_[task] != size_);
    for (; task != size_; task = previous_[task]) agents_[task] = agents_[previous_[task]];
    return true;
  }

  Decision decision() const {
    Decision pairs(size_);
    for (std::size_t task = 0; task < size_; ++task) {
      pairs[agents_[task]] = {agents_[task] * size_ + task, 1};
    }
    return pairs;
  }

 private:
  std::size_t reach_nearest_from(std::size_t last) {
    reached_[last] = 1;
    const std::size_t agent = agents_[last];
    std::size_t nearest = size_;
    double step = infinity;
    for (std::size_t task = 0; task < size_; ++task) {
      if (reached_[task] != 0) continue;
      const double reduced =
          costs_[agent * size_ + task] - agent_prices_[agent] - task_prices_[task];
      if (reduced < distances_[task]) {
        distances_[task] = reduced;
        previous_[task] = last;
      }
      if (distances_[task] < step) {
        step = distances_[task];
        nearest = task;
      }
    }
    for (std::size_t task = 0; task <= size_ && nearest != size_; ++task) {
      if (reached_[task] != 0) {
        agent_prices_[agents_[task]] += step;
        task_prices_[task] -= step;
      } else {
        distances_[task] -= step;
      }
    }
    return nearest;
  }

  std::span<const double> costs_;
  std::size_t size_;
  std::vector<double> agent_prices_;
  std::vector<double> task_prices_;
  /// By task; `size_` if it has none.
  std::vector<std::size_t> agents_;
  std::vector<std::size_t> previous_;
  std::vector<double> distances_;
  std::vector<char> reached_;
};

class PerfectMatchings final : public FeasibleSet {
 public:
  explicit PerfectMatchings(std::size_t columns)
      : size_(static_cast<std::size_t>(std::lround(std::sqrt(columns)))) {
    if (size_ * size_ != columns) {
      throw InputError("an assignment needs a square number of columns, but the table has " +
                       grouped(columns));
    }
  }

  std::size_t columns() const override { return size_ * size_; }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }
  Traits traits() const override {
    const auto size = static_cast<double>(size_);
    return {.decisions = std::round(std::tgamma(size + 1)),
            .fixable = true,
            .oracle_steps = 500 + 2 * size * size * size};
  }

  Optimum minimize(const Query& query) const override {
    std::vector<double> costs(query.costs.begin(), query.costs.end());
    for (std::size_t column = 0; column < query.fixings.size(); ++column) {
      if (query.fixings[column] == Fixing::zero) costs[column] = infinity;
      if (query.fixings[column] != Fixing::one) continue;
      const std::size_t first = column - column % size_;
      for (std::size_t other = first; other < first + size_; ++other) {
        if (other != column) costs[other] = infinity;
      }
    }
    Matching matching(costs, size_);
    for (std::size_t agent = 0; agent < size_; ++agent) {
      if (!matching.add(agent)) return Optimum::empty();
    }
    return Optimum::proven(matching.decision(), query.costs);
  }

  std::optional<LinearModel> describe() const override {
    LinearModel model{std::vector<Variable>(columns(), {0, 1, true}),
                      std::vector<Constraint>(2 * size_, {.lower = 1, .upper = 1})};
    for (std::size_t column = 0; column < columns(); ++column) {
      model.constraints[column / size_].terms.push_back({column, 1});
      model.constraints[size_ + column % size_].terms.push_back({column, 1});
    }
    return model;
  }

  void enumerate(const Visitor& visit) const override {
    std::vector<std::size_t> tasks(size_);
    std::iota(tasks.begin(), tasks.end(), 0);
    Decision decision(size_);
    do {
      for (std::size_t agent = 0; agent < size_; ++agent) {
        decision[agent] = {agent * size_ + tasks[agent], 1};
      }
    } while (visit(decision) && std::ranges::next_permutation(tasks).found);
  }

 private:
  std::size_t size_;
};

}  // namespace

Assignments::Assignments(const Table& table)
    : Set(std::make_shared<PerfectMatchings>(table.columns())) {}

}  // namespace suffice
