#include "witness/searches.hpp"

#include <utility>

#include "sets/solutions.hpp"
#include "witness/branching.hpp"
#include "witness/model_search.hpp"

namespace suffice {
namespace {

using Kind = Finding::Kind;

/// Looks at every decision.
class Scan final : public Search {
 public:
  Scan(const Costs& costs, const FeasibleSet& set, const Deadline& deadline)
      : costs_(costs), set_(set), deadline_(deadline) {}

  Finding ask(const Question& question) override {
    Finding finding{Kind::covered, {.searched_against = question.rivals.rows()}};
    set_.enumerate([&](std::span<const Term> decision) {
      if (leads_all(costs_, question.row, question.rivals, decision, scores_)) {
        finding = {Kind::leads, {}, {{{decision.begin(), decision.end()}, 1}}};
      } else if (deadline_.passed()) {
        finding = {};
      }
      return finding.kind == Kind::covered;
    });
    return finding;
  }

 private:
  const Costs& costs_;
  const FeasibleSet& set_;
  const Deadline& deadline_;
  std::vector<double> scores_;
};

std::unique_ptr<Search> search_of_decisions(const Costs& costs, const FeasibleSet& set,
                                            const Deadline& deadline) {
  const Traits traits = set.traits();
  if (traits.convex) return hull_search(costs, set, deadline);
  if (traits.fixable) return std::make_unique<Branching>(costs, set, deadline);
  std::shared_ptr<const Region> region;
  if (traits.decisions.value_or(infinity) > 1e7) region = region_of(set);
  if (region) return std::make_unique<MipSearch>(costs, std::move(region), deadline);
  return std::make_unique<Scan>(costs, set, deadline);
}

template <class Item>
void merge(std::vector<Item>& all, std::vector<Item> more) {
  for (Item& item : more) {
    if (std::ranges::find(all, item) == all.end()) all.push_back(std::move(item));
  }
}

void turn_mixtures_into_cases(Proof& proof) {
  for (Mixture& mixture : std::exchange(proof.mixtures, {})) {
    for (const Term& term : mixture) merge(proof.searched_against, {term.index});
    proof.cases.push_back({{.mixture = std::move(mixture)}});
  }
}

/// A row leads if it does so for one member, and is covered if it is for all.
class EachMember final : public Search {
 public:
  enum class Over { hulls, decisions };

  EachMember(const Costs& costs, const Range& range, const Deadline& deadline, Over over)
      : costs_(costs),
        members_(range.members),
        deadline_(deadline),
        over_(over),
        parts_(members_.size()) {}

  Finding ask(const Question& question) override {
    // Known decisions may belong to any member.
    Question own = question;
    if (members_.size() > 1) own.known = {};
    Finding overall{Kind::covered};
    last_mixture_.clear();
    bool has_all_cases = question.wants_cases;
    for (std::size_t member = 0; member < members_.size(); ++member) {
      if (member % 16 == 0 && deadline_.passed()) return {};
      Part& part = prepared(member);
      if (is_covered_by_recent(part, question.row, overall.proof.mixtures)) continue;
      if (deadline_.passed()) return {};
      Finding finding = part.search->ask(own);
      if (finding.kind == Kind::leads) return {Kind::leads, {}, std::move(finding.witness)};
      if (finding.kind != Kind::covered && overall.kind != Kind::postponed)
        overall.kind = finding.kind;
      has_all_cases =
          has_all_cases && !(finding.proof.mixtures.empty() && finding.proof.cases.empty());
      merge(overall.proof.mixtures, std::move(finding.proof.mixtures));
      merge(overall.proof.searched_against, std::move(finding.proof.searched_against));
      merge(overall.proof.cases, std::move(finding.proof.cases));
    }
    if (over_ == Over::decisions) turn_mixtures_into_cases(overall.proof);
    if (!has_all_cases) overall.proof.cases.clear();
    return overall;
  }

 private:
  struct Part {
    std::unique_ptr<Search> search;
    std::unique_ptr<LeadOracle> oracle;
    bool is_nonnegative = false;
  };

  Part& prepared(std::size_t member) {
    Part& part = parts_[member];
    if (part.search) return part;
    const auto choose = over_ == Over::hulls ? hull_search : search_of_decisions;
    part = {choose(costs_, *members_[member], deadline_),
            std::make_unique<LeadOracle>(costs_, *members_[member], deadline_),
            is_nonnegative(*members_[member])};
    return part;
  }

  /// Neighbouring members are often covered by the same mixture, which then moves to the back.
  bool is_covered_by_recent(const Part& part, const Challenger& row,
                            std::vector<Mixture>& mixtures) {
    const auto recent = mixtures.rbegin() + std::min<std::ptrdiff_t>(std::ssize(mixtures), 3);
    const auto found = std::find_if(mixtures.rbegin(), recent, [&](const Mixture& mixture) {
      if (!part.is_nonnegative) return part.oracle->ask(row, mixture).covered;
      // Where x >= 0, the headroom is the same for every member, and the oracle leaves it alone.
      if (mixture != last_mixture_) {
        last_mixture_ = mixture;
        last_room_ = part.oracle->headroom(row, mixture);
      }
      return part.oracle->ask(row, mixture, last_room_).covered;
    });
    if (found != recent) std::rotate(mixtures.rbegin(), found, found + 1);
    return found != recent;
  }

  const Costs& costs_;
  const std::vector<Set::Member>& members_;
  const Deadline& deadline_;
  Over over_;
  std::vector<Part> parts_;
  Mixture last_mixture_;
  std::vector<double> last_room_;
};

}  // namespace

std::unique_ptr<Search> hull_search(const Costs& costs, const FeasibleSet& set,
                                    const Deadline& deadline) {
  // The relaxation of a set that can be counted is rarely worth its LP.
  constexpr double steps_of_an_lp = 1e6;
  const Traits traits = set.traits();
  std::shared_ptr<const Region> region;
  if (traits.oracle_steps >= steps_of_an_lp && !traits.decisions) region = region_of(set);
  if (!region) return std::make_unique<Game>(costs, set, deadline);
  return std::make_unique<RelaxationFirst>(costs, set, std::move(region), deadline);
}

std::unique_ptr<Search> member_hull_search(const Costs& costs, const Range& range,
                                           const Deadline& deadline) {
  if (range.members.size() == 1) return hull_search(costs, *range.all, deadline);
  return std::make_unique<EachMember>(costs, range, deadline, EachMember::Over::hulls);
}

bool has_discrete_decisions(const Range& range, const Deadline& deadline) {
  const auto is_convex = [](const Set::Member& set) { return set->traits().convex; };
  const auto is_searchable = [&](const Set::Member& set) {
    return set->traits().fixable || set->traits().decisions || deadline.passed() || set->describe();
  };
  return !std::ranges::all_of(range.members, is_convex) &&
         std::ranges::all_of(range.members, is_searchable);
}

Estimates::Estimates(const FeasibleSet& set, std::size_t rows)
    : enumeration(set.traits().decisions.value_or(infinity) * static_cast<double>(100 + rows)),
      hull(20 * static_cast<double>(rows) * set.traits().oracle_steps),
      search(std::max(5e6, 10 * hull)) {}

std::unique_ptr<Search> decision_search(const Costs& costs, const Range& range,
                                        const Deadline& deadline) {
  return std::make_unique<EachMember>(costs, range, deadline, EachMember::Over::decisions);
}

}  // namespace suffice
