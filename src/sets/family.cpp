#include <utility>

#include "suffice/errors.hpp"
#include "suffice/sets.hpp"

namespace suffice {

Set::Set(Member member) {
  if (!member) throw InputError("the feasible set is a null pointer");
  members_.push_back(std::move(member));
}

void Set::join(const Set& other) {
  if (other.members_.empty()) throw InputError("each member of a family must be a particular set");
  if (maximizes_ && other.maximizes_ && maximizes_ != other.maximizes_) {
    throw InputError("some models of the family maximise and others minimise");
  }
  if (other.maximizes_) maximizes_ = other.maximizes_;
  if (detour_costs_.empty()) detour_costs_ = other.detour_costs_;
  members_.insert(members_.end(), other.members_.begin(), other.members_.end());
}

Family::Family(const std::vector<Set>& sets) {
  if (sets.empty()) throw InputError("a family needs a member");
  for (const Set& set : sets) join(set);
}

}  // namespace suffice
