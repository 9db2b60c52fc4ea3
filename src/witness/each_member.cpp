#include <utility>

#include "witness/lead_oracle.hpp"
#include "witness/searches.hpp"

namespace suffice::internal {
namespace {

template <class Item>
void merge(std::vector<Item>& all, std::vector<Item> more) {
  if (all == more) return;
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

  EachMember(const Costs& costs, const Problem& problem, const Deadline& deadline, Over over)
      : costs_(costs),
        members_(problem.members),
        levels_(problem.levels),
        deadline_(deadline),
        over_(over),
        is_slow_(problem.plan.oracle_steps > 1e4 * static_cast<double>(members_.size())),
        parts_(members_.size()) {}

  Finding ask(const Question& question) override {
    // Known decisions may belong to any member.
    Question own = question;
    if (members_.size() > 1) own.known = {};
    Finding overall{Kind::covered};
    last_mixture_.clear();
    bool has_all_cases = question.wants_cases;
    for (std::size_t member = 0; member < members_.size(); ++member) {
      if ((member % 16 == 0 || is_slow_) && deadline_.passed()) return {};
      Part& part = prepared(member);
      if (!levels_.empty()) {
        own.level = &levels_[member];
        own.row.offset = own.level->least_lead();
      } else if (is_covered_by_recent(part, question.row, overall.proof.mixtures)) {
        continue;
      }
      Finding finding = part.search->ask(own);
      overall.steps += finding.steps;
      if (finding.kind == Kind::leads)
        return {Kind::leads,
                {},
                std::move(finding.witness),
                {},
                own.level->exceeded(),
                overall.steps,
                std::move(finding.solution)};
      if (members_.size() == 1 && over_ == Over::hulls) overall.found = std::move(finding.found);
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
    const Choice choice = over_ == Over::hulls
                              ? choose_for_hull(*members_[member])
                              : choose_for_decisions(*members_[member], !levels_.empty());
    part = {make_search(choice, costs_, *members_[member], deadline_),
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
      // Where x >= 0, the slack is the same for every member, and the oracle leaves it alone.
      if (mixture != last_mixture_) {
        last_mixture_ = mixture;
        last_room_ = part.oracle->slack(row, mixture);
      }
      return part.oracle->ask(row, mixture, last_room_).covered;
    });
    if (found != recent) std::rotate(mixtures.rbegin(), found, found + 1);
    return found != recent;
  }

  const Costs& costs_;
  const std::vector<Set::Member>& members_;
  const std::vector<Level>& levels_;
  const Deadline& deadline_;
  Over over_;
  bool is_slow_;
  std::vector<Part> parts_;
  Mixture last_mixture_;
  std::vector<double> last_room_;
};

}  // namespace

std::unique_ptr<Search> member_hull_search(const Costs& costs, const Problem& problem,
                                           const Deadline& deadline) {
  if (problem.members.size() == 1 && problem.levels.empty())
    return hull_search(costs, *problem.all, deadline);
  return std::make_unique<EachMember>(costs, problem, deadline, EachMember::Over::hulls);
}

std::unique_ptr<Search> decision_search(const Costs& costs, const Problem& problem,
                                        const Deadline& deadline) {
  return std::make_unique<EachMember>(costs, problem, deadline, EachMember::Over::decisions);
}

}  // namespace suffice::internal
