// Under `pareto` and `pairwise`, fewer rows would have one that covers two kept rows. Some kept row
// covers that one in turn, but for a tie, and so it covers another kept row.

#include <algorithm>
#include <numeric>

#include "core/tolerance.hpp"
#include "sets/solutions.hpp"
#include "verify/checker.hpp"

namespace suffice::internal {
namespace {

/// A k-d tree of the kept rows, in which each node knows the highest cost below it in each column.
class CeilingTree {
 public:
  explicit CeilingTree(const Claim& claim)
      : claim_(claim), columns_(claim.table.columns()), rows_(claim.certificate.kept) {
    build(0, rows_.size(), 0);
  }

  const Rows& rows() const { return rows_; }

  bool is_covered(std::size_t row) const {
    std::vector<double> floor(columns_);
    for (std::size_t column = 0; column < columns_; ++column) {
      const double cost = claim_.cost(row, column);
      floor[column] = cost - 2.01 * tolerance::check * std::abs(cost);
    }
    return has_other_above(nodes_[0], row, floor);
  }

 private:
  struct Node {
    std::size_t begin;
    std::size_t end;
    std::vector<double> ceiling;
    /// Both 0 in a leaf.
    std::array<std::size_t, 2> halves = {};
  };

  std::size_t build(std::size_t begin, std::size_t end, std::size_t depth) {
    const std::size_t number = nodes_.size();
    nodes_.push_back({begin, end, std::vector<double>(columns_, -infinity)});
    const auto part = std::span(rows_).subspan(begin, end - begin);
    for (const std::size_t row : part) {
      for (std::size_t column = 0; column < columns_; ++column)
        nodes_[number].ceiling[column] =
            std::max(nodes_[number].ceiling[column], claim_.cost(row, column));
    }
    if (part.size() <= 8) return number;
    const std::size_t half = part.size() / 2;
    std::ranges::nth_element(part, part.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [&](std::size_t row) { return claim_.cost(row, depth % columns_); });
    const std::array halves{build(begin, begin + half, depth + 1),
                            build(begin + half, end, depth + 1)};
    nodes_[number].halves = halves;
    return number;
  }

  bool has_other_above(const Node& node, std::size_t row, std::span<const double> floor) const {
    if (!std::ranges::equal(node.ceiling, floor, std::greater_equal{})) return false;
    if (node.halves[0] != 0)
      return has_other_above(nodes_[node.halves[0]], row, floor) ||
             has_other_above(nodes_[node.halves[1]], row, floor);
    const auto is_above = [&](double value, double least) {
      return claim_.factor * value >= least;
    };
    return std::ranges::any_of(
        std::span(rows_).subspan(node.begin, node.end - node.begin), [&](std::size_t other) {
          return other != row && std::ranges::equal(claim_.table.row(other), floor, is_above);
        });
  }

  const Claim& claim_;
  std::size_t columns_;
  Rows rows_;
  std::vector<Node> nodes_;
};

/// The kept rows that one of them is not yet known to beat anywhere.
class Rivals {
 public:
  Rivals(const Claim& claim, std::size_t row)
      : claim_(claim), row_(row), rest_(claim.certificate.kept) {
    std::erase(rest_, row);
  }

  const Rows& rest() const { return rest_; }

  /// False if it beats none of them there. The lead must outlast a tie with a row between them.
  bool refute(const Decision& decision) {
    return std::erase_if(rest_, [&](std::size_t other) {
             double lead = 0;
             for (const auto& [column, amount] : decision) {
               const double own = claim_.cost(row_, column);
               const double rival = claim_.cost(other, column);
               lead += amount * (own - rival) - 1.01 * tolerance::check * std::abs(amount) *
                                                    (std::abs(own) + std::abs(rival));
             }
             return lead > least_sound_sum && lead < infinity;
           }) > 0;
  }

  /// Asks each member where it leads the last rival by most.
  std::optional<Decision> refute_next(bool asks_models) {
    std::vector<double> costs(claim_.table.columns());
    for (std::size_t column = 0; column < costs.size(); ++column)
      costs[column] = claim_.cost(rest_.back(), column) - claim_.cost(row_, column);
    for (std::size_t tried = 0; tried < claim_.members() && !claim_.run.passed(); ++tried) {
      const bool is_model = as_model(claim_.set(member_)) != nullptr;
      std::optional<Decision> decision;
      if (asks_models || !is_model)
        decision =
            claim_.set(member_)
                .minimize(
                    {.costs = costs, .deadline = claim_.run, .typical_cost = claim_.typical_cost})
                .decision;
      if (decision && is_model) decision = claim_.models.exact_decision(member_, *decision, row_);
      if (decision && refute(*decision)) return decision;
      member_ = (member_ + 1) % claim_.members();
    }
    return std::nullopt;
  }

 private:
  const Claim& claim_;
  std::size_t row_;
  Rows rest_;
  std::size_t member_ = 0;
};

}  // namespace

bool is_antichain(const Claim& claim) {
  const CeilingTree tree(claim);
  std::atomic<bool> holds = true;
  claim.run.for_each(tree.rows().size(), 1e4, [&](std::size_t at, std::size_t) {
    if (holds && ((at % 64 == 63 && claim.run.passed()) || tree.is_covered(tree.rows()[at])))
      holds = false;
  });
  return holds;
}

bool are_incomparable(const Claim& claim, std::vector<Witness>* found) {
  std::multimap<std::size_t, const Decision*> recorded;
  if (const auto& record = claim.certificate.record) {
    for (const Witness& point : record->points) {
      if (!check_point_form(point, claim.table.columns()))
        recorded.emplace(point.row, &point.point[0].decision);
    }
  }
  const Rows& kept = claim.certificate.kept;
  std::vector<std::vector<Witness>> points(kept.size());
  std::atomic<bool> holds = true;
  claim.run.for_each(kept.size(), 1e5, [&](std::size_t at, std::size_t) {
    Rivals rivals(claim, kept[at]);
    for (auto [point, end] = recorded.equal_range(kept[at]); point != end; ++point) {
      for (std::size_t member = 0; member < claim.members(); ++member) {
        if (claim.models.exact_decision(member, *point->second, std::nullopt))
          rivals.refute(*point->second);
      }
    }
    while (!rivals.rest().empty() && (holds || found != nullptr)) {
      const std::optional<Decision> decision = rivals.refute_next(found != nullptr);
      if (!decision) break;
      if (found != nullptr) points[at].push_back({kept[at], {{*decision, 1}}});
    }
    if (!rivals.rest().empty()) holds = false;
  });
  for (std::size_t at = 0; found != nullptr && at < points.size(); ++at)
    std::ranges::move(points[at], std::back_inserter(*found));
  return holds;
}

}  // namespace suffice::internal
