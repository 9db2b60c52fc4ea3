#include <utility>

#include "core/text.hpp"
#include "sets/trip.hpp"
#include "suffice/errors.hpp"

namespace suffice {
namespace {

class DiagramPaths final : public FeasibleSet {
 public:
  DiagramPaths(std::size_t columns, Trip trip, Diagram diagram)
      : columns_(columns),
        trip_(std::move(trip)),
        diagram_(std::move(diagram)),
        paths_(diagram_.count_paths()) {}

  std::size_t columns() const override { return columns_; }
  bool can_be_negative(std::size_t /*column*/) const override { return false; }
  Traits traits() const override {
    return {.decisions = paths_,
            .fixable = true,
            .oracle_steps = 5 * static_cast<double>(diagram_.step_count())};
  }
  Optimum minimize(const Query& query) const override { return diagram_.minimize(query); }
  void enumerate(const Visitor& visit) const override { diagram_.enumerate(visit); }
  std::optional<LinearModel> describe() const override { return flow_model(trip_, columns_); }

 private:
  std::size_t columns_;
  Trip trip_;
  Diagram diagram_;
  double paths_;
};

Set::Member paths_between(const Graph& graph, const std::string& from, const std::string& to) {
  const std::size_t source = graph.node(from);
  const std::size_t target = graph.node(to);
  if (source == target) throw InputError("the path starts and ends at " + in_quotes(from));
  Trip trip(graph.node_count(), graph.links(), source, target);
  const std::string ends = "from " + in_quotes(from) + " to " + in_quotes(to);
  if (trip.links.empty()) throw EmptySetError("there is no path " + ends);
  std::optional<Diagram> diagram = acyclic_diagram(trip);
  if (!diagram) throw InputError("the graph must be acyclic, but has a cycle on the way " + ends);
  return std::make_shared<DiagramPaths>(graph.links().size(), std::move(trip), std::move(*diagram));
}

}  // namespace

Paths::Paths(const Table& table, const std::vector<Arc>& arcs, const std::string& from,
             const std::string& to)
    : Set(paths_between(Graph(table, arcs), from, to)) {}

}  // namespace suffice
