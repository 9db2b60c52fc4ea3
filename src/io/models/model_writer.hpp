#pragma once

#include <string>

#include "suffice/program.hpp"

namespace suffice::internal {

enum class ModelFormat { lp, mps };

/// By its ending. Throws InputError unless that is .lp or .mps.
ModelFormat model_format(const std::string& path);

struct ModelText {
  std::string text;
  /// So many names had to change. The text lists them in comments at its top.
  std::size_t renamed = 0;
};

/// One line.
std::string model_comment(const std::string& text, ModelFormat format);

/// CPLEX LP or free MPS, in the plain forms that all readers agree on.
ModelText model_text(const Program& program, ModelFormat format);

}  // namespace suffice::internal
