#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

namespace suffice {

/// How a call ended. What a result claims is true under every status.
enum class Status { complete, time_limit, interrupted };

std::string_view to_string(Status status);

/// What a result's claims rest on.
enum class ProofKind {
  checked,  ///< suffice has recomputed every bound.
  solver,   ///< Some bound on a hard, well-scaled MIP is the word of HiGHS.
};

std::string_view to_string(ProofKind proof);

struct Progress {
  std::string_view stage;
  std::size_t done = 0;
  std::size_t total = 0;
  double seconds = 0;
};

/// Options that every verb takes.
struct RunOptions {
  /// 0 uses every core. Results do not depend on it.
  std::size_t threads = 0;
  /// In seconds; 0 is none. At the limit, the call returns what it has proven so far.
  double time_limit = 60;
  /// For randomised searches. It can change their speed, never the truth of a claim.
  std::uint64_t seed = 0;
  /// Set it from any thread or a signal handler to end the call as at a time limit.
  const std::atomic<bool>* interrupt = nullptr;
  /// Called a few times a second, from any of the working threads but never from two at once.
  std::function<void(const Progress&)> progress;
  /// Prints each stage's effect and time on standard error.
  bool verbose = false;
};

/// Tells long computations when to give up.
class Deadline {
 public:
  virtual ~Deadline() = default;
  /// True once time is up or the user has interrupted. Cheap, and safe from any thread.
  virtual bool passed() const = 0;
  /// Infinite without a time limit.
  virtual double seconds_left() const = 0;
};

}  // namespace suffice
