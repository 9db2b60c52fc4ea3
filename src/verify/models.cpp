#include "verify/models.hpp"

#include <algorithm>

#include "sets/solutions.hpp"

namespace suffice::internal {
namespace {

Decision first_columns(std::vector<Term> point, std::size_t columns) {
  std::erase_if(point, [&](const Term& term) { return term.index >= columns || term.value == 0; });
  std::ranges::sort(point);
  return point;
}

}  // namespace

Models::Models(const Problem& problem, const ProofRecord* given, ProofRecord* written,
               const RunControl& run)
    : problem_(problem),
      given_(given),
      written_(written),
      run_(run),
      slots_(problem.members.size()) {
  if (given == nullptr) return;
  for (const std::vector<Term>& solution : given->solutions)
    solutions_.emplace(first_columns(solution, problem.table().columns()), &solution);
}

const ModelChecker* Models::checker(std::size_t member) {
  Slot& slot = slots_[member];
  std::call_once(slot.is_made, [&] {
    const bool is_recorded = given_ != nullptr && given_->deductions.contains(member);
    if (std::shared_ptr<const Region> region = region_of(*problem_.members[member]))
      slot.checker.emplace(std::move(region),
                           is_recorded ? &given_->deductions.at(member) : nullptr);
  });
  return slot.checker ? &*slot.checker : nullptr;
}

Answer Models::has_margin(std::size_t member, std::size_t row, const MarginQuestion& question,
                          Patience patience) {
  const ModelChecker& model = *checker(member);
  if (has_tree(member, row)) {
    const auto [first, last] = given_->trees.equal_range({member, row});
    const auto is_shown = [&](const auto& entry) {
      return model.is_shown(question, entry.second, run_);
    };
    if (std::any_of(first, last, is_shown)) return Answer::yes;
  }
  if (question.margins.size() == 1 && model.follows_from_bounds(question)) return Answer::yes;
  if (patience == Patience::none) return Answer::unknown;
  note_asked(row);
  ModelChecker::Finding finding = model.search(question, patience, run_);
  if (written_ != nullptr && !finding.tree.empty()) {
    const std::scoped_lock lock(mutex_);
    written_->deductions.try_emplace(member, model.region().tightened.deductions);
    written_->trees.emplace(std::pair(member, row), std::move(finding.tree));
  }
  return finding.answer;
}

bool Models::is_recorded_solution(std::size_t member, Decision decision, double share) {
  const ModelChecker& model = *checker(member);
  decision = first_columns(std::move(decision), problem_.table().columns());
  const auto [first, last] = solutions_.equal_range(decision);
  return model.is_solution(decision, share) || std::any_of(first, last, [&](const auto& entry) {
           return model.is_in_proportion(*entry.second, problem_.table().columns()) &&
                  model.is_solution(*entry.second, share);
         });
}

Answer Models::holds(std::size_t member, const Decision& decision) {
  const FeasibleSet& set = *problem_.members[member];
  if (as_model(set) != nullptr)
    return is_recorded_solution(member, decision, decision_miss) ? Answer::yes : Answer::unknown;
  const std::optional<bool> is_held = set.contains(decision, run_);
  return !is_held ? Answer::unknown : *is_held ? Answer::yes : Answer::no;
}

std::optional<Decision> Models::exact_decision(std::size_t member, const Decision& decision,
                                               std::optional<std::size_t> row, double miss) {
  if (as_model(*problem_.members[member]) == nullptr)
    return holds(member, decision) == Answer::yes ? std::optional(decision) : std::nullopt;
  if (is_recorded_solution(member, decision, miss)) return decision;
  if (!row) return std::nullopt;
  note_asked(*row);
  const std::size_t columns = problem_.table().columns();
  const ModelChecker& model = *checker(member);
  const std::optional<std::vector<Term>> solution = model.completion(decision, columns, run_);
  if (!solution || !model.is_solution(*solution, miss)) return std::nullopt;
  const std::scoped_lock lock(mutex_);
  if (written_ != nullptr) written_->solutions.push_back(*solution);
  return first_columns(*solution, columns);
}

void Models::note_asked(std::size_t row) {
  const std::scoped_lock lock(mutex_);
  asked_.insert(row);
}

}  // namespace suffice::internal
