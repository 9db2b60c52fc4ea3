#pragma once

#include "sets/range.hpp"
#include "witness/search.hpp"

// Chooses a search by what a set can do.

namespace suffice {

/// Over the hull of a set. Each proof is one mixture.
std::unique_ptr<Search> hull_search(const Costs& costs, const FeasibleSet& set,
                                    const Deadline& deadline);

/// Over the hull of each member in turn. A proof has a mixture for each member.
std::unique_ptr<Search> member_hull_search(const Costs& costs, const Range& range,
                                           const Deadline& deadline);

/// Whether `exact` can do better than `hull`: some member is not convex, and each offers more than
/// its oracle.
bool has_discrete_decisions(const Range& range, const Deadline& deadline);

/// Rough step counts of the ways to ask about so many rows.
struct Estimates {
  Estimates(const FeasibleSet& set, std::size_t rows);

  double enumeration;
  double hull;
  double search;
};

/// Over the decisions of each member in turn. Proofs have no mixtures.
std::unique_ptr<Search> decision_search(const Costs& costs, const Range& range,
                                        const Deadline& deadline);

}  // namespace suffice
