#include <set>

#include "approximate/descent.hpp"
#include "approximate/methods.hpp"
#include "sets/decisions.hpp"

namespace suffice::internal {
namespace {

using LossFactory = std::function<std::unique_ptr<Loss>()>;

/// An oracle that is slower than this is replaced by the decisions that it has returned.
constexpr double slowest_direct_oracle = 5e4;
/// About a second and a half.
constexpr double steps_per_search = 3e9;
constexpr std::size_t generation_size = 4;

/// How many descents a search can afford, and how long they are.
struct SearchSize {
  SearchSize(const Instance& instance, std::size_t count, double effort, const Loss& loss)
      : step_cost(loss.steps() +
                  static_cast<double>(count * instance.rows() * (40 + instance.columns())) / 2) {
    const double affordable = effort * steps_per_search / step_cost;
    steps = static_cast<std::size_t>(std::clamp(affordable / 4, 60.0, 300.0));
    generations = static_cast<int>(std::clamp(
        affordable / static_cast<double>(steps * generation_size), 1.0, 1 + 60 * effort));
  }

  double step_cost;
  std::size_t steps;
  int generations;
};

class Optimizer {
 public:
  Optimizer(const Instance& instance, std::size_t count, double effort, const RunControl& run)
      : instance_(instance),
        problem_(instance.problem),
        count_(count),
        effort_(effort),
        run_(run),
        random_(run.seed()) {}

  Optimized optimize(Design start) {
    const bool is_family = problem_.members.size() > 1;
    const bool is_direct = problem_.plan.oracle_steps <= slowest_direct_oracle;
    const Estimates steps = problem_.plan.estimates(instance_.rows());
    const bool is_listable = steps.favour_enumeration() && steps.enumeration <= 1e9;

    // Up to its last part, this is the same under `hull` and `exact`, so `exact` cannot end worse.
    Design design = completed(std::move(start));
    if (is_direct)
      design = search(design, [&] { return hull_loss(instance_, problem_.all, count_, run_); });
    if (is_family && is_listable)
      design = refine(design, problem_.under(Criterion::exact, run_), Pool::points, 12).design;
    Candidate best{design};
    if (is_family || !is_direct) {
      best = refine(design, problem_.under(Criterion::hull, run_),
                    is_family ? Pool::points : Pool::decisions, is_family && is_listable ? 3 : 10);
    }
    if (problem_.plan.searches_decisions) {
      best = refine(best.design, problem_, Pool::points, is_listable ? 12 : 5);
    }
    return {best, judgements_};
  }

 private:
  /// What is collected from the places where designs were weak.
  enum class Pool { points, decisions };

  /// With random rows added, up to the number wanted.
  Design completed(Design design) {
    while (design.size() < count_) {
      const Mixture row{{random_() % instance_.rows(), 1}};
      if (std::ranges::count(design, row) == 0) design.push_back(row);
    }
    return design;
  }

  /// An earlier design with one representative swapped for a random row, or for one of another
  /// design.
  Design mutated(const std::vector<Attempt>& elite) {
    Design design = elite[std::min(random_() % elite.size(), random_() % elite.size())].design;
    const Design& other = elite[random_() % elite.size()].design;
    const bool crosses = uniform(random_) < 0.3 && other != design;
    design[random_() % count_] =
        crosses ? other[random_() % count_] : Mixture{{random_() % instance_.rows(), 1}};
    return design;
  }

  /// Short descents from `start`, from random rows and then from mutations of the best so far. The
  /// best two get a long one. Generations do not depend on the number of threads.
  Design search(const Design& start, const LossFactory& make_loss) {
    constexpr std::size_t elite_size = 3;
    const SearchSize size(instance_, count_, effort_, *make_loss());
    const std::size_t steps = size.steps;
    const int generations = size.generations;

    std::vector<Attempt> elite;
    const auto descend = [&](std::vector<Attempt> attempts, Schedule schedule) {
      run_.for_each(attempts.size(), size.step_cost * static_cast<double>(steps),
                    [&](std::size_t at, std::size_t) {
                      attempts[at] = descend_from(attempts[at].design, instance_, *make_loss(),
                                                  schedule, run_);
                    });
      elite.insert(elite.end(), attempts.begin(), attempts.end());
      std::ranges::stable_sort(elite, {}, &Attempt::loss);
      elite.resize(std::min(elite.size(), elite_size));
    };
    for (int generation = 0; generation < generations && (elite.empty() || !run_.passed());
         ++generation) {
      run_.note_progress("optimize", static_cast<std::size_t>(generation),
                         static_cast<std::size_t>(generations));
      const bool is_fresh = generation <= generations * 0.2;
      std::vector<Attempt> attempts;
      if (generation == 0) attempts.push_back({start});
      while (attempts.size() < generation_size)
        attempts.push_back({is_fresh ? completed({}) : mutated(elite)});
      descend(std::move(attempts), {is_fresh ? 0 : 0.2, 0.75, steps, is_fresh ? 0.3 : 0.1});
    }
    descend({elite.begin(), elite.begin() + 2}, {0.4, 1, 6 * steps, 0.01});
    return elite.front().design;
  }

  /// Alternates between finding where the design is weak and improving it there.
  Candidate refine(Design design, const Problem& problem, Pool pool, int rounds) {
    const LossFactory make_loss = [&] {
      if (pool == Pool::points) return point_loss(instance_, weighted_, count_, run_);
      return hull_loss(instance_, listed_decisions(pool_, instance_.columns()), count_, run_);
    };
    const int last_round = rounds * instance_.round_factor();
    Candidate best{design};
    for (int round = 0; !run_.passed(); ++round) {
      const Excess weakness = excess(problem, instance_.table, mixed_rows(instance_.table, design),
                                     run_, instance_.measure.perfect());
      ++judgements_;
      if (weakness.bound < best.guarantee) best = {design, weakness.bound};
      const bool is_known = collect(weakness, pool);
      if (round == last_round || pool_.empty() || (round > 0 && is_known)) break;
      // Fresh starts pay while the pool is young. After that, it knows only the leader's
      // weaknesses.
      if (round < 2) {
        design = search(best.design, make_loss);
      } else {
        design = descend_from(design, instance_, *make_loss(), {0.5, 1, 600, 1e-3}, run_).design;
      }
    }
    pool_.clear();
    pooled_.clear();
    weighted_.clear();
    return best;
  }

  /// True if the pool held the worst point already.
  bool collect(const Excess& weakness, Pool pool) {
    const auto add = [&](const Decision& point) {
      if (!pooled_.insert(point).second) return;
      pool_.push_back(point);
      if (pool == Pool::points) weighted_.emplace_back(instance_, point);
    };
    const auto add_blend = [&](const Blend& blend) {
      if (pool == Pool::points) return add(instance_.point(blend));
      for (const Share& share : blend) add(share.decision);
    };
    const std::size_t before = pool_.size();
    if (!weakness.point.empty()) add_blend(weakness.point);
    const bool is_known = pool_.size() == before;
    std::ranges::for_each(weakness.weak_points, add_blend);
    return is_known;
  }

  const Instance& instance_;
  const Problem& problem_;
  std::size_t count_;
  double effort_;
  const RunControl& run_;
  std::mt19937_64 random_;
  int judgements_ = 0;
  std::vector<Decision> pool_;
  std::set<Decision> pooled_;
  std::vector<WeightedPoint> weighted_;
};

}  // namespace

Optimized optimize(const Instance& instance, std::size_t count, const Design& start, double effort,
                   const RunControl& run) {
  return Optimizer(instance, count, effort, run).optimize(start);
}

double optimize_steps(const Instance& instance, std::size_t count, double effort,
                      const RunControl& run) {
  if (instance.problem.plan.oracle_steps > slowest_direct_oracle) return effort * steps_per_search;
  const SearchSize size(instance, count, effort,
                        *hull_loss(instance, instance.problem.all, count, run));
  constexpr double step_overhead = 2000;
  return (size.step_cost + step_overhead) * static_cast<double>(size.steps * generation_size) *
         size.generations;
}

}  // namespace suffice::internal
