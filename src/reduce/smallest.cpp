// Where Clarkson's method keeps the only worst row at a point, every sufficient set needs that row.
// Otherwise the choice was a guess, so the search runs again from the fewest rows that serve all
// the points seen so far, until those rows turn out to be sufficient: an implicit hitting set
// (Moreno-Centeno and Karp).

#include "reduce/clarkson.hpp"

namespace suffice::internal {
namespace {

/// False if the reach has shown no point.
bool find_sufficient(Clarkson& clarkson, const Reach& reach) {
  clarkson.start(reach);
  if (clarkson.kept().empty()) return false;
  // The rows that an earlier reach has left are the likeliest to stay.
  Rows order = clarkson.best();
  std::ranges::set_difference(clarkson.candidates(), clarkson.best(), std::back_inserter(order));
  clarkson.decide(order);
  clarkson.write_if_no_more();
  return true;
}

bool prove_smallest(const Job& job, Clarkson& clarkson) {
  const TiedGroups& ties = clarkson.ties();
  job.ledger.needed = ties.disjoint_groups();
  const auto is_proven = [&] { return job.ledger.needed >= clarkson.best().size(); };
  // Once the size is proven, a few more rounds settle which of the smallest sets is returned.
  int rounds_for_order = job.has_tolerance() ? 0 : 16;
  double work_left = job.has_tolerance() ? 3e5 : infinity;
  for (std::size_t known_ties = 0; ties.size() > known_ties && !job.run.passed();) {
    known_ties = ties.size();
    const HittingSet fewest = ties.fewest_rows(job.run, job.hitting_effort());
    if (fewest.smallest) job.ledger.needed = fewest.rows.size();
    if (fewest.rows == clarkson.best() || (is_proven() && rounds_for_order-- == 0)) break;
    work_left -= static_cast<double>(ties.size() + clarkson.candidates().size());
    if (work_left < 0 && !is_proven()) break;
    clarkson.restart_from(fewest.rows);
    clarkson.decide(clarkson.candidates());
    clarkson.write_if_no_more();
  }
  ties.write_witnesses(job.ledger);
  if (job.wants_certificate) job.ledger.points = ties.decisive_points(job.ledger.needed);
  return is_proven();
}

}  // namespace

bool reduce_by_search(const Job& job, std::string_view stage, const Reach& reach,
                      const Reach* wider) {
  Clarkson clarkson(job, stage);
  if (wider != nullptr && find_sufficient(clarkson, *wider) && !job.has_tolerance())
    job.fallback.dismiss();
  return find_sufficient(clarkson, reach) && prove_smallest(job, clarkson);
}

}  // namespace suffice::internal
