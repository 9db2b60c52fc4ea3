#include "witness/searches.hpp"

#include <utility>

#include "core/tolerance.hpp"
#include "sets/paths/wide_paths.hpp"
#include "witness/branching.hpp"
#include "witness/model_search.hpp"

namespace suffice::internal {

namespace {

class Enumeration final : public Search {
 public:
  Enumeration(const Costs& costs, const FeasibleSet& set, const Deadline& deadline)
      : costs_(costs), set_(set), deadline_(deadline) {}

  Finding ask(const Question& question) override {
    if (question.level->is_set()) return ask_below_level(question);
    Finding finding{Kind::covered, {.searched_against = question.rivals.rows()}};
    set_.enumerate([&](std::span<const Term> decision) {
      if (leads_all(costs_, question, decision, scores_)) {
        finding = {Kind::leads, {}, {{{decision.begin(), decision.end()}, 1}}};
      } else if (deadline_.passed()) {
        finding = {};
      }
      return finding.kind == Kind::covered;
    });
    return finding;
  }

 private:
  /// A decision at which no rival exceeds the level.
  struct Contender {
    Decision decision;
    std::size_t strongest;
  };

  Finding ask_below_level(const Question& question) {
    if (rivals_ != question.rivals.rows() && !list_contenders(question)) return {};
    for (const auto& [decision, strongest] : contenders_) {
      if (costs_.leads(question.row, strongest, decision, tolerance::witness))
        return {Kind::leads, {}, {{decision, 1}}};
    }
    return {Kind::covered, {.searched_against = rivals_}};
  }

  /// False at the deadline.
  bool list_contenders(const Question& question) {
    const Rows& rivals = question.rivals.rows();
    const std::vector<Contender> earlier = std::exchange(contenders_, {});
    std::size_t visited = 0;
    bool is_in_time = true;
    const auto visit = [&](std::span<const Term> decision) {
      const std::size_t strongest = question.rivals.worst_row(decision, scores_);
      if (costs_.cost(strongest, decision) <= question.level->proven())
        contenders_.push_back({{decision.begin(), decision.end()}, strongest});
      return is_in_time = ++visited % 1024 != 0 || !deadline_.passed();
    };
    // More rivals leave fewer contenders.
    if (!rivals_.empty() && std::ranges::mismatch(rivals_, rivals).in1 == rivals_.end()) {
      for (std::size_t at = 0; at < earlier.size() && is_in_time; ++at) visit(earlier[at].decision);
    } else {
      set_.enumerate(visit);
    }
    rivals_ = is_in_time ? rivals : Rows();
    return is_in_time;
  }

  const Costs& costs_;
  const FeasibleSet& set_;
  const Deadline& deadline_;
  std::vector<double> scores_;
  /// For these rivals, under the one level that this search is asked about.
  Rows rivals_;
  std::vector<Contender> contenders_;
};

/// The question over the hull of WidePaths. A mixture that covers the flows covers the paths, but
/// a blend of flows is a witness only if it still is without its cycles.
class OverFlows final : public Search {
 public:
  OverFlows(const Costs& costs, const WidePaths& paths, const Deadline& deadline)
      : costs_(costs), paths_(paths), double_oracle_(costs, *paths.flows(), deadline) {}

  Finding ask(const Question& question) override {
    Finding finding = double_oracle_.ask(question);
    if (finding.kind != Kind::leads) return finding;
    for (Share& share : finding.witness) share.decision = paths_.path_in(share.decision);
    const Decision point = point_of(finding.witness, costs_.columns());
    return leads_all(costs_, question, point, scores_) ? finding : Finding{};
  }

 private:
  const Costs& costs_;
  const WidePaths& paths_;
  DoubleOracle double_oracle_;
  std::vector<double> scores_;
};

}  // namespace

std::unique_ptr<Search> make_search(const Choice& choice, const Costs& costs,
                                    const FeasibleSet& set, const Deadline& deadline) {
  switch (choice.algorithm) {
    case Algorithm::enumeration:
      return std::make_unique<Enumeration>(costs, set, deadline);
    case Algorithm::relaxation_first:
      return std::make_unique<RelaxationFirst>(costs, set, choice.region, deadline);
    case Algorithm::flows:
      return std::make_unique<OverFlows>(costs, *as_wide_paths(set), deadline);
    case Algorithm::branching_on_flows:
    case Algorithm::branching:
      return std::make_unique<Branching>(costs, set, deadline);
    case Algorithm::mip:
      return std::make_unique<MipSearch>(costs, choice.region, deadline);
    default:
      return std::make_unique<DoubleOracle>(costs, set, deadline);
  }
}

}  // namespace suffice::internal
