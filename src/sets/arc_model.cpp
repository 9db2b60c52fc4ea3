#include "sets/arc_model.hpp"

#include <map>

namespace suffice::internal {

ArcModel::ArcModel(std::size_t columns, std::span<const Link> all_links)
    : links(all_links),
      variables(links.size()),
      model{std::vector<Variable>(columns, {0, 0, true})} {
  std::vector<std::vector<std::size_t>> links_of(columns);
  for (std::size_t link = 0; link < links.size(); ++link) {
    links_of[links[link].column].push_back(link);
    variables[link] = links[link].column;
    model.variables[links[link].column].upper = 1;
  }
  for (std::size_t column = 0; column < columns; ++column) {
    if (links_of[column].size() < 2) continue;
    Constraint either_way{{{column, -1}}, 0, 0};
    for (const std::size_t link : links_of[column]) {
      variables[link] = model.variables.size();
      model.variables.push_back({0, 1, true});
      either_way.terms.push_back({variables[link], 1});
    }
    model.constraints.push_back(either_way);
  }
}

std::vector<Constraint> ArcModel::degrees(std::size_t nodes, std::size_t Link::* end) const {
  std::vector<Constraint> sums(nodes);
  for (std::size_t link = 0; link < links.size(); ++link) {
    sums[links[link].*end].terms.push_back({variables[link], 1});
  }
  return sums;
}

void ArcModel::forbid_cycles(std::size_t nodes) {
  const std::size_t first_rank = model.variables.size();
  const auto span = static_cast<double>(nodes);
  model.variables.resize(first_rank + nodes, {0, span - 1});
  // The ranks alone would let the relaxation go back and forth between two nodes.
  std::map<std::pair<std::size_t, std::size_t>, Constraint> between;
  for (std::size_t link = 0; link < links.size(); ++link) {
    const auto [from, to, column] = links[link];
    model.constraints.push_back(
        {{{first_rank + to, 1}, {first_rank + from, -1}, {variables[link], -span}}, 1 - span});
    between[std::minmax(from, to)].terms.push_back({variables[link], 1});
  }
  for (auto& [ends, at_most_one] : between) {
    at_most_one.upper = 1;
    if (at_most_one.terms.size() > 1) model.constraints.push_back(std::move(at_most_one));
  }
}

}  // namespace suffice::internal
