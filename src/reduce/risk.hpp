#pragma once

#include "suffice/front_end.hpp"

namespace suffice::internal {

/// Throws InputError if a risk is asked for where its theory does not hold.
void require_valid_confidence(const Table& table, const Set& set, const ReduceOptions& options);

}  // namespace suffice::internal
