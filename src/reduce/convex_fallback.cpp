#include "reduce/convex_fallback.hpp"

#include "core/text.hpp"
#include "reduce/stages.hpp"

namespace suffice::internal {

ConvexFallback::ConvexFallback(const Problem& problem, bool wants_certificate,
                               const RunControl& run)
    : problem_(problem),
      wants_certificate_(wants_certificate),
      run_(run),
      is_wanted_(problem.plan.is_nonnegative && run.seconds_left() < infinity &&
                 (problem.criterion == Criterion::hull || problem.criterion == Criterion::exact)) {}

void ConvexFallback::prepare_for(double steps) {
  constexpr double steps_per_second = 1e9;
  if (!is_wanted_ || run_.seconds() + steps / steps_per_second < run_.seconds_left() / 4) return;
  is_wanted_ = false;
  RunOptions options = run_.part(0.9);
  options.verbose = false;
  const RunControl part(options, run_);
  Problem convex = problem_.under(Criterion::convex, part);
  // A difference has no bound over all x >= 0.
  if (convex.absolute) convex.tolerance = 0;
  reduction = reduce_rows(convex, wants_certificate_, part);
  run_.log("fallback", "convex keeps " + count_of(reduction->kept.size(), "row"));
}

}  // namespace suffice::internal
