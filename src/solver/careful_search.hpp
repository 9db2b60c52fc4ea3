#pragma once

#include "solver/minimize.hpp"

namespace suffice::internal {

/// As `minimize`, in wide arithmetic and with HiGHS. `is_hard` says that plain branching has been
/// tried, and takes too long.
Minimum search_with_care(const Region& region, const Minimax& objective, const Goal& goal,
                         bool is_hard, const Deadline& deadline);

}  // namespace suffice::internal
