#pragma once

#include <map>
#include <tuple>

#include "awkward_models.hpp"
#include "exact_reference.hpp"

namespace suffice::testing {

/// What a certificate claims, judged from the definitions in rationals. It reads no reason. A claim
/// gets the benefit of any tie.
class ClaimTruth {
 public:
  explicit ClaimTruth(Matrix rows) : rows_(std::move(rows)) {}
  virtual ~ClaimTruth() = default;

  bool is_valid(const Certificate& claim) const;
  bool is_minimum(const Certificate& claim) const;

 protected:
  /// With a leniency of 1, ties count for these rows, and with -1 against them.
  virtual bool suffice(const Certificate& claim, const Rows& kept, int leniency) const = 0;

  const Matrix& rows() const { return rows_; }

 private:
  bool remembered(const Certificate& claim, const Rows& kept, int leniency) const;

  Matrix rows_;
  mutable std::map<std::tuple<Criterion, double, std::optional<double>, Rows, int>, bool> known_;
};

/// For small whole numbers, and the listed decisions of each member.
class ListedTruth final : public ClaimTruth {
 public:
  ListedTruth(Matrix rows, std::vector<Matrix> members)
      : ClaimTruth(std::move(rows)), members_(std::move(members)) {}

 private:
  bool suffice(const Certificate& claim, const Rows& kept, int leniency) const override;

  std::vector<Matrix> members_;
};

/// For `pairwise` and `exact`. A tolerance must be a difference.
class ModelTruth final : public ClaimTruth {
 public:
  explicit ModelTruth(const ModelCase& made)
      : ClaimTruth(made.rows), program_(made.program), reference_(made.program, made.rows) {}

  const ExactReference& reference() const { return reference_; }

 private:
  bool suffice(const Certificate& claim, const Rows& kept, int leniency) const override;

  Program program_;
  ExactReference reference_;
};

/// Rows and options under which a reduction over this set is defined, if the criterion allows it.
struct ClaimCase {
  enum class Kind { plain, tolerance, within };

  ClaimCase(Random& random, const ListedSet& listed, Criterion criterion, Kind kind);

  Matrix rows;
  ReduceOptions options;
};

/// Each criterion, with each kind of claim that it allows.
std::vector<std::pair<Criterion, ClaimCase::Kind>> kinds_of_claim(const ListedSet& listed);

}  // namespace suffice::testing
