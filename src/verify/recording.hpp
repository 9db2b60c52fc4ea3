#pragma once

#include "problem/problem.hpp"
#include "verify/record.hpp"

namespace suffice::internal {

/// Adds to a reduction's certificate what `verify` would have to ask a solver for, as far as the
/// time allows. Its record has the points and solutions that the reduction has come across, or is
/// null.
void complete_record(Certificate& certificate, const Problem& problem, const Set& set,
                     const RunControl& run);

}  // namespace suffice::internal
