#include "robust_model.hpp"

#include <algorithm>

#include "core/indices.hpp"
#include "sets/graph.hpp"

namespace suffice {
using namespace internal;
namespace {

LinearModel plain_flow(const Graph& graph, const std::string& source, const std::string& target) {
  LinearModel model{std::vector<Variable>(graph.links().size(), {0, 1, true}),
                    std::vector<Constraint>(graph.node_count(), {{}, 0, 0})};
  for (const auto& [from, to, column] : graph.links()) {
    model.constraints[from].terms.push_back({column, 1});
    model.constraints[to].terms.push_back({column, -1});
  }
  for (const auto& [node, supply] : {std::pair(source, 1.0), std::pair(target, -1.0)}) {
    Constraint& balance = model.constraints[graph.node(node)];
    balance.lower = balance.upper = supply;
  }
  return model;
}

}  // namespace

RobustModel::RobustModel(std::span<const std::string> words)
    : table(words.empty() ? throw InputError("no table is given") : read_table(words[0])) {
  if (words.size() == 3 && words[1] == "model") {
    const Model set(table, read_model(words[2]));
    model = *set.members()[0]->describe();
    certain = set.members()[0]->certain_costs();
    sign = set.maximizes() ? -1 : 1;
  } else if (words.size() == 5 && words[1] == "paths") {
    model = plain_flow(Graph(table, read_arcs(words[2]), false), words[3], words[4]);
  } else {
    throw InputError("expected TABLE model FILE, or TABLE paths ARCS FROM TO");
  }
  model.variables.push_back({-infinity, infinity});
  certain.constant *= sign;
  for (Term& term : certain.terms) term.value *= sign;
}

std::vector<Term> RobustModel::objective() const {
  std::vector<Term> terms = certain.terms;
  terms.push_back({worst_case(), 1});
  return terms;
}

std::vector<Term> RobustModel::lead_of(std::size_t row) const {
  std::vector<Term> terms;
  terms.reserve(table.columns() + 1);
  for (std::size_t column = 0; column < table.columns(); ++column)
    terms.push_back({column, sign * table.row(row)[column]});
  terms.push_back({worst_case(), -1});
  return terms;
}

std::vector<double> RobustModel::scores(std::span<const double> solution) const {
  const Decision amounts = nonzeros(solution.first(table.columns()));
  std::vector<double> costs;
  costs.reserve(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row)
    costs.push_back(sign * cost_of(amounts, table.row(row)));
  return costs;
}

std::size_t RobustModel::row_with_worst_total() const {
  const std::vector<double> totals = scores(std::vector<double>(table.columns(), 1));
  return static_cast<std::size_t>(std::ranges::max_element(totals) - totals.begin());
}

}  // namespace suffice
