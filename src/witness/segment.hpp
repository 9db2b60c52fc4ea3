#pragma once

#include <optional>

#include "core/panel.hpp"
#include "suffice/certificate.hpp"

namespace suffice::internal {

/// The mixture of `end` and one of `rivals` that equals `row` up to rounding, if one is found.
/// It is a guess to be checked, and reads only two columns of most rivals.
std::optional<Mixture> segment_through(const Costs& costs, std::size_t row, std::size_t end,
                                       const Panel& rivals, std::vector<double>& buffer);

}  // namespace suffice::internal
