#pragma once

#include "problem/problem.hpp"
#include "witness/search.hpp"

namespace suffice::internal {

std::unique_ptr<Search> make_search(const Choice& choice, const Costs& costs,
                                    const FeasibleSet& set, const Deadline& deadline);

/// Over the hull of a set. Each proof is one mixture.
inline std::unique_ptr<Search> hull_search(const Costs& costs, const FeasibleSet& set,
                                           const Deadline& deadline) {
  return make_search(choose_for_hull(set), costs, set, deadline);
}

/// Over the hull of each member in turn. A proof has a mixture for each member.
std::unique_ptr<Search> member_hull_search(const Costs& costs, const Problem& problem,
                                           const Deadline& deadline);

/// Over the decisions of each member in turn. Proofs have no mixtures.
std::unique_ptr<Search> decision_search(const Costs& costs, const Problem& problem,
                                        const Deadline& deadline);

}  // namespace suffice::internal
