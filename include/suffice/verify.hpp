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
  /// It does not say that they are the fewest.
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
};

/// Checks a certificate against this table and set, using none of the code that made it.
/// Throws InputError if the set does not fit the table or the criterion, and EmptySetError.
Verdict verify(const Table& table, const Certificate& certificate, const Set& set = {},
               const VerifyOptions& options = {});

}  // namespace suffice
