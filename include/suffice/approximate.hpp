#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "suffice/certificate.hpp"
#include "suffice/criterion.hpp"
#include "suffice/run.hpp"
#include "suffice/sets.hpp"
#include "suffice/table.hpp"

namespace suffice {

enum class Method {
  optimize,  ///< Mixtures of rows that make the guarantee small. Optimal for one.
  cluster,   ///< k-means, then the best single mixture for each cluster.
  subset,    ///< Original rows.
  kmeans,    ///< The means of k-means' clusters.
};

std::string_view to_string(Method method);
/// Throws InputError for an unknown name.
Method parse_method(std::string_view name);

struct ApproximateOptions {
  /// The number of representatives.
  std::size_t k = 1;
  /// If not 0, the curve starts here, and not at `k`.
  std::size_t smallest_k = 0;
  Method method = Method::optimize;
  /// As in EvaluateOptions.
  Criterion criterion = Criterion::hull;
  bool maximize = false;
  bool absolute = false;
  RunOptions run = {};
  /// Scales the work of `optimize` and of the bound. More finds better ones a little more often.
  double effort = 1;
};

struct CurvePoint {
  std::size_t k = 0;
  double guarantee = infinity;
  /// As in Approximation.
  double bound = 0;
};

struct Approximation {
  /// `k` rows, with the table's column names. Rows repeat if fewer are already perfect.
  Table representatives;
  /// The rows of the table that each is made of.
  std::vector<Mixture> weights;
  /// A decision that is optimal for the representatives is within this of the robust optimum.
  /// It is proven under every status, but for k > 1 other representatives may do better.
  double guarantee = infinity;
  /// Under `optimize` and `subset`, it never rises.
  std::vector<CurvePoint> curve;

  /// As applied: without a set, it is `convex`.
  Criterion criterion = Criterion::hull;
  Status status = Status::complete;
  double seconds = 0;
  ProofKind proof = ProofKind::checked;
  std::vector<std::string> warnings = {};
  /// No `k` mixtures of the rows have a smaller guarantee.
  double bound = 0;

  /// The two meet, to four digits.
  bool is_optimal() const { return guarantee - bound <= 1e-4 * bound; }
};

/// Builds a few scenarios that stand in for the table, with a proven guarantee.
/// Throws InputError, also where a ratio is undefined, and EmptySetError.
Approximation approximate(const Table& table, const Set& set, const ApproximateOptions& options);

}  // namespace suffice
