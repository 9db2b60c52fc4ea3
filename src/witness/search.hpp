#pragma once

#include <algorithm>
#include <functional>
#include <memory>

#include "core/level.hpp"
#include "core/panel.hpp"
#include "suffice/certificate.hpp"

namespace suffice::internal {

/// Why a row never beats its rivals.
struct Proof {
  /// As in Drop::mixtures.
  std::vector<Mixture> mixtures;
  /// The rivals that a proof without mixtures has used.
  Rows searched_against;
  /// As in Drop::cases.
  std::vector<Cases> cases;

  /// Whether `accept(row)` is true of every rival that the proof uses.
  template <class Predicate>
  bool uses_only(const Predicate& accept) const {
    return std::ranges::all_of(searched_against, accept) &&
           std::ranges::all_of(mixtures, [&](const Mixture& mixture) {
             return std::ranges::all_of(mixture, accept, &Term::index);
           });
  }
};

struct Question {
  Challenger row;
  /// Not empty.
  const Panel& rivals;
  /// From 0. Each step up allows several times more work.
  int effort = 0;
  /// Decisions of the set that earlier searches found, to try before a slow oracle.
  std::span<const Decision> known = {};
  /// A search should record its cases, unless they are very many.
  bool wants_cases = false;
  /// Only points at which no rival exceeds it count.
  const Level* level = &no_level;
};

struct Finding {
  enum class Kind {
    /// Nowhere does the row beat all its rivals, as `proof` shows.
    covered,
    /// It beats them all at `witness`.
    leads,
    /// More effort may decide it.
    postponed,
    /// Undecided, by the deadline, an oracle's gap or rounding.
    unknown,
  };

  Kind kind = Kind::unknown;
  Proof proof = {};
  Blend witness = {};
  /// What a slow oracle returned on the way.
  std::vector<Decision> found = {};
  /// A row that costs more than this at the witness serves it too.
  double ceiling = infinity;
  /// A rough count of the work that it took, or 0 for one game.
  double steps = 0;
  /// If the witness is one decision of a model: all its variables, where they are known.
  std::vector<Term> solution = {};
};

using Kind = Finding::Kind;

/// The one question behind every criterion: is there an x at which this row beats all those rivals?
/// Implementations differ in where x ranges. Each thread has its own, and an answer depends on the
/// question alone, never on earlier questions.
class Search {
 public:
  virtual ~Search() = default;

  virtual Finding ask(const Question& question) = 0;
};

using SearchFactory = std::function<std::unique_ptr<Search>()>;

/// Of one game with so many rivals.
inline double game_steps(double oracle_steps, std::size_t rivals, std::size_t columns) {
  return 5e4 + 10 * (oracle_steps + static_cast<double>(rivals * columns));
}

/// The point that a blend stands for, with its terms in column order.
Decision point_of(const Blend& blend, std::size_t columns);

/// Whether the row is worse than every rival at `point`, by more than a tie, and within the level.
bool leads_all(const Costs& costs, const Question& question, std::span<const Term> point,
               std::vector<double>& buffer);

}  // namespace suffice::internal
