#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/text.hpp"
#include "sets/arc_model.hpp"
#include "suffice/errors.hpp"

namespace suffice {
using namespace internal;
namespace {

/// Which nodes the edges so far connect.
class Forest {
 public:
  explicit Forest(std::size_t nodes) : parents_(nodes), trees_(nodes) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  std::size_t root(std::size_t node) {
    while (parents_[node] != node) node = parents_[node] = parents_[parents_[node]];
    return node;
  }
  /// False if the edge would close a cycle.
  bool add(const Link& edge) {
    const std::size_t first = root(edge.from);
    const std::size_t second = root(edge.to);
    if (first == second) return false;
    parents_[first] = second;
    --trees_;
    return true;
  }
  bool is_connected() const { return trees_ == 1; }

 private:
  std::vector<std::size_t> parents_;
  std::size_t trees_;
};

/// Kirchhoff's theorem: the determinant of the Laplacian without its last node.
double count_trees(std::size_t nodes, const std::vector<Link>& edges) {
  std::vector<std::vector<double>> laplacian(nodes, std::vector<double>(nodes));
  for (const auto& [from, to, column] : edges) {
    ++laplacian[from][from];
    ++laplacian[to][to];
    --laplacian[from][to];
    --laplacian[to][from];
  }
  double determinant = 1;
  for (std::size_t pivot = 0; pivot + 1 < nodes; ++pivot) {
    determinant *= laplacian[pivot][pivot];
    for (std::size_t row = pivot + 1; row < nodes; ++row) {
      const double factor = laplacian[row][pivot] / laplacian[pivot][pivot];
      for (std::size_t at = pivot; at < nodes && factor != 0; ++at) {
        laplacian[row][at] -= factor * laplacian[pivot][at];
      }
    }
  }
  return std::round(determinant);
}

class Trees final : public FeasibleSet {
 public:
  explicit Trees(const Graph& graph)
      : columns_(graph.links().size()), nodes_(graph.node_count()), edges_(graph.links()) {
    std::erase_if(edges_, [](const Link& edge) { return edge.from == edge.to; });
    Forest forest(nodes_);
    for (const Link& edge : edges_) forest.add(edge);
    for (std::size_t node = 1; node < nodes_; ++node) {
      if (forest.root(node) == forest.root(0)) continue;
      throw EmptySetError("there is no spanning tree, since nothing connects " +
                          in_quotes(graph.node_names()[0]) + " and " +
                          in_quotes(graph.node_names()[node]));
    }
    constexpr std::size_t most_counted_nodes = 300;
    if (nodes_ <= most_counted_nodes) trees_ = count_trees(nodes_, edges_);
  }

  std::size_t columns() const override { return columns_; }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }
  Traits traits() const override {
    return {.decisions = trees_,
            .fixable = true,
            .oracle_steps = 60 * static_cast<double>(columns_),
            .rounds_by_decision = true};
  }

  /// Kruskal's algorithm, with the required edges first.
  Optimum minimize(const Query& query) const override {
    std::vector<std::pair<double, const Link*>> order;
    order.reserve(edges_.size());
    for (const Link& edge : edges_) {
      const Fixing fixing = query.fixings.empty() ? Fixing::free : query.fixings[edge.column];
      if (fixing == Fixing::zero) continue;
      order.emplace_back(fixing == Fixing::one ? -infinity : query.costs[edge.column], &edge);
    }
    std::ranges::sort(order);
    Forest forest(nodes_);
    Decision tree;
    auto required = std::ranges::count(query.fixings, Fixing::one);
    for (const auto& [cost, edge] : order) {
      if (!forest.add(*edge)) continue;
      tree.push_back({edge->column, 1});
      if (cost == -infinity) --required;
    }
    if (required > 0 || !forest.is_connected()) return Optimum::empty();
    std::ranges::sort(tree);
    return Optimum::proven(std::move(tree), query.costs);
  }

  /// The tree directed away from node 0: one link enters each other node, and there is no cycle.
  std::optional<LinearModel> describe() const override {
    std::vector<Link> links = in_both_directions(edges_);
    std::erase_if(links, [](const Link& link) { return link.to == 0; });
    ArcModel arcs(columns_, links);
    for (Constraint& entering : arcs.degrees(nodes_, &Link::to)) {
      entering.lower = entering.upper = 1;
      if (!entering.terms.empty()) arcs.model.constraints.push_back(std::move(entering));
    }
    arcs.forbid_cycles(nodes_);
    return std::move(arcs.model);
  }

  void enumerate(const Visitor& visit) const override {
    Decision tree;
    complete(Forest(nodes_), 0, tree, visit);
  }

 private:
  /// Visits the trees that add edges from `first` on to the forest. There must be one.
  bool complete(const Forest& forest, std::size_t first, Decision& tree,
                const Visitor& visit) const {
    if (forest.is_connected()) return visit(tree);
    // The next edge cannot come later than the one by which the last edges connect everything.
    Forest trial = forest;
    std::size_t last = edges_.size();
    while (!trial.is_connected()) trial.add(edges_[--last]);
    for (std::size_t edge = first; edge <= last; ++edge) {
      trial = forest;
      if (!trial.add(edges_[edge])) continue;
      tree.push_back({edges_[edge].column, 1});
      if (!complete(trial, edge + 1, tree, visit)) return false;
      tree.pop_back();
    }
    return true;
  }

  std::size_t columns_;
  std::size_t nodes_;
  std::vector<Link> edges_;
  std::optional<double> trees_;
};

}  // namespace

SpanningTrees::SpanningTrees(const Table& table, const std::vector<Arc>& edges)
    : Set(std::make_shared<Trees>(Graph(table, edges, true))) {}

}  // namespace suffice
