#pragma once

#include <optional>

#include "problem/problem.hpp"
#include "suffice/reduce.hpp"

namespace suffice::internal {

/// What `convex` keeps is sufficient under `hull` and `exact` too, and takes no oracle. It is found
/// on the side once a run may not end in time, so a run that does end is the same without it.
class ConvexFallback {
 public:
  ConvexFallback(const Problem& problem, bool wants_certificate, const RunControl& run);

  /// Call it now and then, between pieces of work that at most double the time so far, or else take
  /// about so many steps.
  void prepare_for(double steps);
  /// A stronger reduction has been completed.
  void dismiss() { is_wanted_ = false; }

  std::optional<Reduction> reduction;

 private:
  const Problem& problem_;
  bool wants_certificate_;
  const RunControl& run_;
  bool is_wanted_;
};

}  // namespace suffice::internal
