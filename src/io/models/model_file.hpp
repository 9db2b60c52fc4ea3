#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "suffice/program.hpp"

// What the readers of MPS and LP files share. They are strict: whatever they do not understand is
// an error, since a proof about a misread model is worthless.

namespace suffice::internal {

struct SyntaxError {
  /// From 1.
  std::size_t line;
  std::string cause;
};

using Lines = std::vector<std::string_view>;

/// Both throw SyntaxError.
Program parse_mps(const Lines& lines);
Program parse_lp(const Lines& lines);

/// A program whose variables come into being when they are first named.
class ProgramBuilder {
 public:
  std::size_t variable(std::string_view name);
  std::optional<std::size_t> find(std::string_view name) const;

  /// Among the variables that there were at the first call.
  bool has_in_other_case(std::string_view name);

  Program program;

 private:
  std::unordered_map<std::string, std::size_t> indices_;
  std::optional<std::set<std::string>> lower_case_names_;
};

/// Solvers write infinity as a huge number.
double as_bound(double value);

/// The cause to give for a feature beyond linear and integer programming.
std::string unsupported(std::string_view features);

}  // namespace suffice::internal
