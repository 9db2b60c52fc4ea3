#pragma once

#include <atomic>
#include <mutex>
#include <set>
#include <string>

#include "suffice/run.hpp"

namespace suffice::internal {

/// What a result must say about the way in which it was reached. Any thread may add to it.
class Caveats {
 public:
  void rest_on_solver() { proof_ = ProofKind::solver; }

  void warn(std::string message) {
    const std::scoped_lock lock(mutex_);
    warnings_.insert(std::move(message));
  }

  /// A warning about why some question stayed open. It is of no interest if the result is settled
  /// anyway.
  void note_obstacle(std::string message) {
    const std::scoped_lock lock(mutex_);
    obstacles_.insert(std::move(message));
  }

  template <class Result>
  Result attached_to(Result result, bool is_settled = false) {
    const std::scoped_lock lock(mutex_);
    if (!is_settled) warnings_.merge(obstacles_);
    result.proof = proof_;
    result.warnings.assign(warnings_.begin(), warnings_.end());
    return result;
  }

  ProofKind proof() const { return proof_; }

 private:
  std::atomic<ProofKind> proof_ = ProofKind::checked;
  std::mutex mutex_;
  /// Sorted, so that their order does not depend on the threads.
  std::set<std::string> warnings_;
  std::set<std::string> obstacles_;
};

}  // namespace suffice::internal
