#pragma once

#include "suffice/sets.hpp"

namespace suffice::internal {

/// The decisions of all members of a family as one set. The members must be prepared.
Set::Member union_of(std::vector<Set::Member> members);

}  // namespace suffice::internal
