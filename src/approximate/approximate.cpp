#include "suffice/approximate.hpp"

#include <array>
#include <utility>

#include "approximate/methods.hpp"
#include "core/text.hpp"
#include "sets/whole_objective.hpp"
#include "suffice/errors.hpp"
#include "suffice/reduce.hpp"
#include "witness/searches.hpp"

namespace suffice {
namespace {

constexpr std::array<std::string_view, 4> method_names{"optimize", "cluster", "subset", "kmeans"};

/// The same mixture, with the rows numbered as in the table that `rows` are from.
Mixture renumbered(Mixture mixture, const Rows& rows) {
  for (Term& term : mixture) term.index = rows[term.index];
  std::ranges::sort(mixture);
  return mixture;
}

/// Each representative replaced by its heaviest row. A perfect design is often of this kind, and a
/// descent only comes close to it.
Design rounded(Design design) {
  for (Mixture& mixture : design)
    mixture = {{std::ranges::max(mixture, {}, &Term::value).index, 1}};
  return design;
}

class Approximator {
 public:
  Approximator(const WholeObjective& whole, const Yardstick& yardstick, Method method,
               const RunControl& run)
      : table_(whole.table()),
        method_(method),
        run_(run),
        rows_(rows_that_matter(yardstick)),
        instance_(table_.subset(rows_), yardstick) {}

  /// Designs must be asked for in rising order. `remaining` counts this one and those to come.
  Candidate design(std::size_t count, std::size_t remaining, double effort) {
    // The rest of this design's share of the time is for its guarantee.
    const RunControl search(run_.part(0.75 / static_cast<double>(remaining)));
    Candidate candidate;
    if (method_ == Method::kmeans || method_ == Method::cluster) {
      candidate.design = by_clusters(count, search);
      candidate.guarantee = judged(mixed_rows(table_, candidate.design), remaining);
    } else {
      improve(count, remaining, effort, search);
      candidate = best_;
      for (Mixture& mixture : candidate.design) mixture = renumbered(mixture, rows_);
    }
    status_ = std::max(status_, search.status());
    for (std::size_t at = 0; candidate.design.size() < count; ++at)
      candidate.design.push_back(Mixture(candidate.design[at]));
    return candidate;
  }

  Status status() const { return std::max(status_, run_.status()); }

 private:
  /// Rows may go if one mixture covers them on the whole range, and for a subset, one row.
  Rows rows_that_matter(const Yardstick& yardstick) {
    const Range& range = yardstick.range;
    const Set set = range.is_orthant() ? Set() : Set(range.all);
    Criterion criterion = method_ == Method::subset ? Criterion::pairwise : Criterion::hull;
    if (range.members.size() > 1 && Estimates(*range.all, table_.rows()).hull > 2e9) {
      if (!is_nonnegative(*range.all)) return row_numbers(0, table_.rows());
      criterion = Criterion::pareto;
    }
    const Reduction reduction =
        reduce(table_, set,
               {.criterion = criterion, .maximize = yardstick.maximize, .run = run_.part(0.3)});
    status_ = reduction.status;
    return reduction.kept;
  }

  Design by_clusters(std::size_t count, const RunControl& search) const {
    Design design;
    for (Rows rows : k_means(table_, count, search)) {
      const std::size_t members = rows.size();
      Mixture mixture = mixture_from(std::vector<double>(members, 1), 0);
      if (method_ == Method::cluster) {
        // A cluster's best representative may be mixed from any rows of the table.
        std::ranges::set_difference(rows_, Rows(rows), std::back_inserter(rows));
        mixture = best_single(Instance(table_.subset(rows), instance_.yardstick), members, search);
      }
      design.push_back(renumbered(mixture, rows));
    }
    return design;
  }

  /// Replaces the best design only by a better one, so the curve cannot rise.
  void improve(std::size_t count, std::size_t remaining, double effort, const RunControl& search) {
    if (best_.guarantee <= instance_.measure.perfect() || (!best_.design.empty() && run_.passed()))
      return;
    const auto consider = [&](Candidate candidate) {
      if (candidate.guarantee == infinity) {
        candidate.guarantee = judged(mixed_rows(instance_.table, candidate.design), remaining);
      }
      if (candidate.guarantee <= best_.guarantee) best_ = std::move(candidate);
    };
    if (count >= instance_.rows()) {
      best_ = {{}, instance_.measure.perfect()};
      for (std::size_t row = 0; row < instance_.rows(); ++row) best_.design.push_back({{row, 1}});
    } else if (method_ == Method::subset) {
      consider(choose_subset(instance_, count, best_.design, search));
    } else if (count == 1) {
      consider({{best_single(instance_, instance_.rows(), search)}});
    } else {
      consider(optimize(instance_, count, best_.design, effort, search));
      const auto is_nearly_a_row = [](const Mixture& mixture) {
        return std::ranges::max(mixture, {}, &Term::value).value > 0.9;
      };
      if (std::ranges::all_of(best_.design, is_nearly_a_row)) consider({rounded(best_.design)});
      if (best_.guarantee == infinity) consider(choose_subset(instance_, count, {}, search));
    }
  }

  /// Even after the deadline, it takes a moment to get a useful bound.
  double judged(const Table& representatives, std::size_t remaining) {
    RunOptions options = run_.part(1 / static_cast<double>(remaining));
    if (run_.passed())
      options = {.threads = run_.threads(), .time_limit = std::exchange(moment_, 1e-9)};
    const RunControl judging(options);
    const double guarantee = instance_.judge(representatives, judging).bound;
    status_ = std::max(status_, judging.status());
    return guarantee;
  }

  const Table& table_;
  Method method_;
  const RunControl& run_;
  Status status_ = Status::complete;
  double moment_ = 0.3;
  Rows rows_;
  Instance instance_;
  /// In the instance's rows.
  Candidate best_;
};

}  // namespace

std::string_view to_string(Method method) {
  return method_names.at(static_cast<std::size_t>(method));
}

Method parse_method(std::string_view name) {
  const auto* const found = std::ranges::find(method_names, lower_case(name));
  if (found != method_names.end()) return static_cast<Method>(found - method_names.begin());
  throw InputError("unknown method " + in_quotes(name) +
                   "; choose optimize, cluster, subset or kmeans");
}

Approximation approximate(const Table& table, const Set& set, const ApproximateOptions& options) {
  const std::size_t first = options.smallest_k == 0 ? options.k : options.smallest_k;
  if (first == 0 || first > options.k)
    throw InputError("k must be at least 1, and a range of k must rise");
  if (options.k > std::max<std::size_t>(table.rows(), 100)) {
    throw InputError("k is " + grouped(options.k) + ", but the table has only " +
                     count_of(table.rows(), "row"));
  }
  if (!(options.effort > 0)) throw InputError("the effort must be more than 0");
  const RunControl run(options.run);
  const WholeObjective whole(table, set, options.criterion, options.absolute, run);
  Approximator approximator(whole,
                            {whole.range(), options.maximize || set.maximizes(), options.absolute},
                            options.method, run);

  const double effort = options.effort / std::sqrt(static_cast<double>(options.k - first + 1));
  std::vector<CurvePoint> curve;
  Candidate last;
  for (std::size_t count = first; count <= options.k; ++count) {
    last = approximator.design(count, options.k - count + 1, effort);
    curve.push_back({count, last.guarantee});
  }
  return {.representatives = mixed_rows(table, last.design),
          .weights = last.design,
          .guarantee = last.guarantee,
          .curve = std::move(curve),
          .criterion = whole.range().criterion,
          .status = approximator.status(),
          .seconds = run.seconds()};
}

}  // namespace suffice
