#pragma once

#include "io/models/model_file.hpp"

namespace suffice::internal {

struct LpToken {
  enum class Kind { name, number, sign, comparison, colon, end_of_file };

  Kind kind;
  std::string_view text;
  /// A number's value. For a sign, 1 or -1. For a comparison, -1 (<=), 0 (=) or 1 (>=).
  double value = 0;
  std::size_t line = 0;
  bool starts_line = false;
  bool indented = false;
};

/// Ends with `end_of_file`. Throws SyntaxError.
std::vector<LpToken> lp_tokens(const Lines& lines);

}  // namespace suffice::internal
