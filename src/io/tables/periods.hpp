#pragma once

#include <string>
#include <vector>

#include "io/tables/draft.hpp"

namespace suffice::internal {

/// Applies --period. Returns each period's first row. Throws InputError.
std::vector<std::size_t> join_periods(Draft& draft, const std::string& file,
                                      const PlaceOfRow& place_of, const ReadOptions& options);

}  // namespace suffice::internal
