#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace suffice::internal {

/// Threads that help their owner with one loop after another.
///
/// The owner never waits for a helper to arrive, only for work that one has begun. OpenMP's barrier
/// waits for every thread, which can make millisecond loops ten times slower when a core is busy.
class Workers {
 public:
  /// Gets an index, and the number of the thread: 0 for the owner.
  using Work = std::function<void(std::size_t, std::size_t)>;

  explicit Workers(std::size_t helpers);
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  /// Hands out the indices below `count`, `chunk` at a time. If calls throw, the exception of the
  /// lowest index is rethrown.
  void run(std::size_t count, std::size_t chunk, const Work& work);

 private:
  struct Loop;

  void help(std::size_t worker);
  void publish(std::shared_ptr<Loop> loop);

  std::mutex mutex_;
  /// Null tells the helpers to end.
  std::shared_ptr<Loop> loop_;
  std::atomic<unsigned> published_ = 0;
  std::vector<std::jthread> helpers_;
};

/// For 0, the cores that this process may use.
std::size_t thread_count(std::size_t requested);

}  // namespace suffice::internal
