#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "suffice/certificate.hpp"
#include "suffice/run.hpp"
#include "suffice/sets.hpp"
#include "suffice/table.hpp"

namespace suffice {

struct VerifyOptions {
  RunOptions run = {};
};

struct Verdict {
  /// Every row's reason was checked and holds, so the kept rows are sufficient.
  /// No worst case is understated by more than `tie` of the costs involved.
  bool valid = false;
  /// If not valid: the first row that failed or was left undecided, if one row is to blame.
  std::optional<std::size_t> row;
  /// If not valid: why, in one line.
  std::string reason;
  /// Nothing was found false, but the check could not be finished.
  bool undecided = false;
  Status status = Status::complete;
  double seconds = 0;
  /// The sense that was checked. It is the certificate's, with a warning if a model has another.
  bool maximize = false;
  ProofKind proof = ProofKind::checked;
  std::vector<std::string> warnings = {};
  /// It was also checked that no fewer rows do. If it is valid but this is false: why.
  bool minimum = false;
  std::string minimum_reason = {};
  /// For so many rows the certificate had no proof, and a solver was asked for hints.
  std::size_t solver_rows = 0;

  static constexpr double tie = 1e-9;
};

/// Checks a certificate against this table and set, using none of the code that made it.
/// Throws InputError if the set does not fit the table or the criterion, and EmptySetError.
Verdict verify(const Table& table, const Certificate& certificate, const Set& set = {},
               const VerifyOptions& options = {});

}  // namespace suffice
