#pragma once

#include "suffice/solve.hpp"

namespace suffice {

/// The rows for a robust counterpart: those of `small` if there is one, or else the reduced table.
Table model_rows(const Table& table, const Set& set, const Table* small, bool maximize,
                 const RunOptions& run);

}  // namespace suffice
