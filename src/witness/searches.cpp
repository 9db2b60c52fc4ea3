#include "witness/searches.hpp"

#include "witness/branching.hpp"
#include "witness/model_search.hpp"

namespace suffice::internal {

namespace {

class Enumeration final : public Search {
 public:
  Enumeration(const Costs& costs, const FeasibleSet& set, const Deadline& deadline)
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

}  // namespace

std::unique_ptr<Search> make_search(const Choice& choice, const Costs& costs,
                                    const FeasibleSet& set, const Deadline& deadline) {
  switch (choice.algorithm) {
    case Algorithm::enumeration:
      return std::make_unique<Enumeration>(costs, set, deadline);
    case Algorithm::relaxation_first:
      return std::make_unique<RelaxationFirst>(costs, set, choice.region, deadline);
    case Algorithm::branching:
      return std::make_unique<Branching>(costs, set, deadline);
    case Algorithm::mip:
      return std::make_unique<MipSearch>(costs, choice.region, deadline);
    default:
      return std::make_unique<DoubleOracle>(costs, set, deadline);
  }
}

}  // namespace suffice::internal
