#pragma once

#include <optional>

#include "suffice/io.hpp"

namespace suffice::internal {

/// Nothing unless the text is in the format of TNTP or DIMACS. Throws InputError.
std::optional<GraphFile> read_standard_graph(const std::string& name, std::string_view text,
                                             const ReadOptions& options);

}  // namespace suffice::internal
