#pragma once

#include <string>
#include <vector>

namespace suffice {

/// Each baseline program defines this. `words` is its command line.
void run_baseline(const std::vector<std::string>& words);

}  // namespace suffice
