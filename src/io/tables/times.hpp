#pragma once

#include <span>
#include <string>
#include <vector>

namespace suffice::internal {

/// Where each label lies on one scale of time, as the clock on the wall showed it. Empty unless
/// most labels are dates, times or counts that follow each other at one step. A label that is no
/// time lies where the one before it does.
std::vector<long> timeline(std::span<const std::string> labels);

/// The commonest distance between times that are `apart` places apart; 0 if there are none.
long usual_step(std::span<const long> times, std::size_t apart = 1);

}  // namespace suffice::internal
