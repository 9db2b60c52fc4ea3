#include "suffice/approximate.hpp"

#include <array>
#include <utility>

#include "approximate/lower_bound.hpp"
#include "approximate/methods.hpp"
#include "core/text.hpp"
#include "evaluate/convex_fallback.hpp"
#include "reduce/stages.hpp"

namespace suffice {
using namespace internal;
namespace {

constexpr std::array<std::string_view, 4> method_names{"optimize", "cluster", "subset", "kmeans"};

/// The same mixture, with the rows numbered as in the table that `rows` are from.
Mixture renumbered(Mixture mixture, const Rows& rows) {
  for (Term& term : mixture) term.index = rows[term.index];
  std::ranges::sort(mixture);
  return mixture;
}

/// The reverse, for a whole design, without the other rows. A mixture with none of `rows` goes.
Design restricted(const Design& design, const Rows& rows) {
  Design result;
  for (const Mixture& mixture : design) {
    std::vector<double> weights(rows.size());
    for (const auto& [row, weight] : mixture) {
      const auto place = std::ranges::lower_bound(rows, row);
      if (place != rows.end() && *place == row)
        weights[static_cast<std::size_t>(place - rows.begin())] = weight;
    }
    if (std::ranges::max(weights) > 0) result.push_back(mixture_from(weights, 1e-10));
  }
  return result;
}

/// Each representative replaced by its heaviest row. A perfect design is often of this kind, and a
/// descent only comes close to it.
Design rounded(Design design) {
  for (Mixture& mixture : design)
    mixture = {{std::ranges::max(mixture, {}, &Term::value).index, 1}};
  return design;
}

/// Mixtures that agree to nine digits in every column are one scenario.
Design without_repeats(const Table& table, Design design) {
  const Table scenarios = mixed_rows(table, design);
  const auto agree = [](double one, double other) {
    return std::abs(one - other) <= 1e-9 * std::abs(one);
  };
  Design distinct;
  Rows places;
  for (std::size_t at = 0; at < design.size(); ++at) {
    const auto repeats = [&](std::size_t earlier) {
      return std::ranges::equal(scenarios.row(at), scenarios.row(earlier), agree);
    };
    if (std::ranges::any_of(places, repeats)) continue;
    places.push_back(at);
    distinct.push_back(std::move(design[at]));
  }
  return distinct;
}

/// From the smallest K to the largest.
using Curve = std::vector<Candidate>;

std::size_t smallest_k(const ApproximateOptions& options) {
  return options.smallest_k == 0 ? options.k : options.smallest_k;
}

class Approximator {
 public:
  /// Drops the rows that do not matter, within this share of the time.
  Approximator(const Problem& problem, const ApproximateOptions& options, double share,
               const RunControl& run)
      : table_(problem.table()),
        method_(options.method),
        first_(smallest_k(options)),
        last_(options.k),
        effort_(options.effort / std::sqrt(static_cast<double>(last_ - first_ + 1))),
        run_(run),
        rows_(rows_that_matter(problem, share)),
        instance_(table_.subset(rows_), problem),
        prover_(instance_) {}

  /// The rows that are left are themselves every design.
  bool has_perfect_designs() const {
    return first_ >= rows_.size() && (method_ == Method::optimize || method_ == Method::subset);
  }

  /// For when another answer is at hand.
  void forgo_overtime() { moment_ = no_moment; }

  /// For when the designs will serve another criterion.
  void forgo_bounds() { wants_bounds_ = false; }

  /// Call it once. `starts` is empty, or has for each K a design to start from.
  Curve curve(const Curve& starts = {}) {
    Curve designs;
    for (std::size_t count = first_; count <= last_; ++count) {
      designs.push_back(design(count, starts.empty() ? Candidate{} : starts[count - first_]));
      run_.log(to_string(method_), "K = " + grouped(count) + " has the guarantee " +
                                       shortest(designs.back().guarantee) + " under " +
                                       std::string(to_string(instance_.problem.criterion)));
    }
    return designs;
  }

  Status status() const { return std::max(status_, run_.status()); }

 private:
  static constexpr double no_moment = 1e-9;

  Candidate design(std::size_t count, const Candidate& start) {
    const std::size_t remaining = last_ - count + 1;
    // The rest of this design's share of the time is for its guarantee.
    const RunControl search(run_.part(0.75 / static_cast<double>(remaining)), run_);
    Candidate candidate;
    if (method_ == Method::kmeans || method_ == Method::cluster) {
      candidate = filled_up(without_repeats(table_, by_clusters(count, search)), count, remaining);
      candidate.bound = lower_bound(count, remaining, candidate.guarantee);
    } else {
      improve(count, remaining, start, search);
      const double bound = lower_bound(count, remaining, best_.guarantee);
      candidate = best_;
      for (Mixture& mixture : candidate.design) mixture = renumbered(mixture, rows_);
      if (Design distinct = without_repeats(table_, candidate.design);
          distinct.size() < count && candidate.guarantee > instance_.measure.perfect()) {
        Candidate fuller = filled_up(std::move(distinct), count, remaining);
        if (fuller.guarantee <= candidate.guarantee) candidate = std::move(fuller);
      }
      candidate.bound = bound;
    }
    status_ = std::max(status_, search.status());
    for (std::size_t at = 0; candidate.design.size() < count; ++at)
      candidate.design.push_back(Mixture(candidate.design[at]));
    return candidate;
  }

  /// A guarantee that no `count` mixtures can beat. It may improve the best design on the way.
  double lower_bound(std::size_t count, std::size_t remaining, double guarantee) {
    const double perfect = instance_.measure.perfect();
    if (!wants_bounds_ || guarantee <= perfect) return perfect;
    // About a tenth of the time of `optimize`. The other methods are chosen for their speed.
    const double share = method_ == Method::optimize ? 0.02 : 0.002;
    // Under `hull` the design stays, so that `exact`, which starts from it, cannot end worse.
    const bool improves =
        method_ == Method::optimize && instance_.problem.criterion == Criterion::exact;
    // A bound rests on no solver's word, so only a new design can bring caveats.
    const RunOptions options = run_.part(0.5 / static_cast<double>(remaining));
    const RunControl proving = improves ? RunControl(options, run_) : RunControl(options);
    auto [bound, found] =
        prover_.prove({.count = count,
                       .guarantee = guarantee,
                       .hardest = count == 1 ? hardest_ : Blend{},
                       .steps = 1e5 + share * optimize_steps(instance_, count, effort_, run_),
                       .closing_steps = improves ? 5e8 * effort_ : 0,
                       .judgements = std::exchange(judgements_, 0) / (improves ? 2 : 8)},
                      proving);
    status_ = std::max(status_, proving.status());
    if (improves && found.guarantee < guarantee) best_ = std::move(found);
    return bound;
  }

  /// Rows may go if one mixture covers them on the whole range, and for a subset, one row.
  Rows rows_that_matter(const Problem& problem, double share) {
    Criterion criterion = method_ == Method::subset ? Criterion::pairwise : Criterion::hull;
    if (problem.members.size() > 1 && problem.plan.estimates(table_.rows()).hull > 2e9) {
      if (!problem.plan.is_nonnegative) return row_numbers(0, table_.rows());
      criterion = Criterion::pareto;
    }
    const RunControl part(run_.part(share), run_);
    const Reduction reduction = reduce_rows(problem.united().under(criterion, part), false, part);
    status_ = reduction.status;
    return reduction.kept;
  }

  Design by_clusters(std::size_t count, const RunControl& search) {
    Design design;
    for (Rows rows : k_means(table_, count, search)) {
      const std::size_t members = rows.size();
      Mixture mixture = mixture_from(std::vector<double>(members, 1), 0);
      if (method_ == Method::cluster) {
        // A cluster's best representative may be mixed from any rows of the table.
        std::ranges::set_difference(rows_, Rows(rows), std::back_inserter(rows));
        mixture = single(Instance(table_.subset(rows), instance_.problem), members, search);
      }
      design.push_back(renumbered(mixture, rows));
    }
    return design;
  }

  Mixture single(const Instance& instance, std::size_t served, const RunControl& search) {
    Single result = best_single(instance, served, search);
    hardest_ = std::move(result.hardest);
    return std::move(result.mixture);
  }

  /// Judges a design. While it is short of `count` and not perfect, the row that it serves worst
  /// joins.
  Candidate filled_up(Design design, std::size_t count, std::size_t remaining) {
    for (double guarantee = infinity;;) {
      const Excess excess = judged(mixed_rows(table_, design), remaining + count - design.size());
      guarantee = std::min(guarantee, excess.bound);
      if (design.size() == count || guarantee <= instance_.measure.perfect())
        return {design, guarantee};
      // Without a weak point, as after the deadline, any new row will do.
      const std::size_t size = design.size();
      for (std::size_t at = 0; at < rows_.size() && design.size() == size; ++at) {
        design.push_back({{rows_[(excess.row + at) % rows_.size()], 1}});
        design = without_repeats(table_, std::move(design));
      }
      if (design.size() == size) return {design, guarantee};
    }
  }

  /// Replaces the best design only by a better one, so the curve cannot rise.
  void improve(std::size_t count, std::size_t remaining, const Candidate& start,
               const RunControl& search) {
    if (best_.guarantee <= instance_.measure.perfect() || (!best_.design.empty() && run_.passed()))
      return;
    const auto consider = [&](Candidate candidate) {
      if (candidate.guarantee == infinity) {
        candidate.guarantee =
            judged(mixed_rows(instance_.table, candidate.design), remaining).bound;
      }
      if (candidate.guarantee <= best_.guarantee) best_ = std::move(candidate);
    };
    if (count >= instance_.rows()) {
      best_ = {{}, instance_.measure.perfect()};
      for (std::size_t row = 0; row < instance_.rows(); ++row) best_.design.push_back({{row, 1}});
      return;
    }
    const Design lead =
        start.guarantee < best_.guarantee ? restricted(start.design, rows_) : Design{};
    const bool is_descent = method_ == Method::optimize && count > 1;
    // A descent judges its start itself.
    if (!lead.empty() && !is_descent) consider({lead});
    if (method_ == Method::subset) {
      consider(choose_subset(instance_, count, best_.design, search));
    } else if (count == 1) {
      consider({{single(instance_, instance_.rows(), search)}});
    } else {
      auto [best, judgements] =
          optimize(instance_, count, lead.empty() ? best_.design : lead, effort_, search);
      judgements_ = judgements;
      consider(std::move(best));
      const auto is_nearly_a_row = [](const Mixture& mixture) {
        return std::ranges::max(mixture, {}, &Term::value).value > 0.9;
      };
      if (std::ranges::all_of(best_.design, is_nearly_a_row)) consider({rounded(best_.design)});
      if (best_.guarantee == infinity) consider(choose_subset(instance_, count, {}, search));
    }
  }

  /// Even after the deadline, it takes a moment to get a useful bound.
  Excess judged(const Table& representatives, std::size_t remaining) {
    RunOptions options = run_.part(1 / static_cast<double>(remaining));
    if (run_.passed())
      options = {.threads = run_.threads(), .time_limit = std::exchange(moment_, no_moment)};
    const RunControl judging(options, run_);
    Excess result = instance_.judge(representatives, judging);
    status_ = std::max(status_, judging.status());
    return result;
  }

  const Table& table_;
  Method method_;
  std::size_t first_;
  std::size_t last_;
  double effort_;
  const RunControl& run_;
  Status status_ = Status::complete;
  double moment_ = 0.3;
  Rows rows_;
  Instance instance_;
  Prover prover_;
  bool wants_bounds_ = true;
  /// From the last game for a single mixture.
  Blend hardest_;
  /// By the last call of `optimize`.
  int judgements_ = 0;
  /// In the instance's rows.
  Candidate best_;
};

/// Where the problem leans on them, the designs for `convex` are always starts and rivals.
/// Elsewhere the time limit decides whether they are made, so they count only if the run is cut
/// short.
std::pair<Curve, Status> best_designs(const Problem& problem, const ApproximateOptions& options,
                                      const RunControl& run) {
  const bool wants_convex = convex_goes_first(problem, run);
  Approximator own(problem, options, 0.3, run);
  if (!wants_convex || own.has_perfect_designs()) return {own.curve(), own.status()};

  // The larger share makes up for the time that is gone.
  Approximator convex(problem.under(Criterion::convex, run), options, 0.6, run);
  convex.forgo_bounds();
  const Curve fallback = convex.curve();
  own.forgo_overtime();
  Curve designs = own.curve(leans_on_convex(problem) ? fallback : Curve{});
  if (!leans_on_convex(problem) && own.status() == Status::complete)
    return {designs, Status::complete};
  for (std::size_t at = 0; at < designs.size(); ++at) {
    if (fallback[at].guarantee < designs[at].guarantee)
      designs[at] = {fallback[at].design, fallback[at].guarantee, designs[at].bound};
  }
  return {designs, std::max(own.status(), convex.status())};
}

/// A bound for some K holds for fewer mixtures too. Only a tie can put one above its guarantee.
std::vector<CurvePoint> points_of(const Curve& designs) {
  std::vector<CurvePoint> points(designs.size());
  double bound = 0;
  for (std::size_t at = designs.size(); at-- > 0;) {
    const Candidate& each = designs[at];
    bound = std::max(bound, each.bound);
    points[at] = {each.design.size(), each.guarantee, std::min(bound, each.guarantee)};
  }
  return points;
}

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
  const std::size_t first = smallest_k(options);
  if (first == 0 || first > options.k)
    throw InputError("k must be at least 1, and a range of k must rise");
  if (options.k > std::max<std::size_t>(table.rows(), 100)) {
    throw InputError("k is " + grouped(options.k) + ", but the table has only " +
                     count_of(table.rows(), "row"));
  }
  if (!(options.effort > 0)) throw InputError("the effort must be more than 0");
  const RunControl run(options.run);
  const Problem problem(table, set,
                        {.criterion = options.criterion,
                         .maximize = options.maximize,
                         .absolute = options.absolute,
                         .is_measured = true},
                        run);
  const auto [designs, status] = best_designs(problem, options, run);

  const std::vector<CurvePoint> curve = points_of(designs);
  const Candidate& last = designs.back();
  return run.caveats().attached_to(Approximation{.representatives = mixed_rows(table, last.design),
                                                 .weights = last.design,
                                                 .guarantee = last.guarantee,
                                                 .curve = curve,
                                                 .criterion = problem.criterion,
                                                 .status = status,
                                                 .seconds = run.seconds(),
                                                 .bound = curve.back().bound});
}

}  // namespace suffice
