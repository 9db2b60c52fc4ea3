#include "core/workers.hpp"

#include <sched.h>

#include <algorithm>
#include <exception>
#include <system_error>

namespace suffice::internal {
namespace {

/// Loops follow each other closely, and waking a sleeping thread is slow, so it polls for a while.
template <class Number>
void wait_for_change(const std::atomic<Number>& value, Number old) {
  for (int polls = 0; polls < 1000 && value == old; ++polls) std::this_thread::yield();
  value.wait(old);
}

}  // namespace

struct Workers::Loop {
  Loop(std::size_t indices, std::size_t chunk_size, const Work& body)
      : count(indices), chunk(chunk_size), work(body), failed_index(indices) {}

  /// A helper that comes too late finds no index left, and so never touches `work`.
  void take_part(std::size_t worker) {
    for (std::size_t first = next.fetch_add(chunk); first < count; first = next.fetch_add(chunk)) {
      const std::size_t end = std::min(count, first + chunk);
      for (std::size_t index = first; index < end; ++index) attempt(index, worker);
      if (finished.fetch_add(end - first) + (end - first) == count) finished.notify_one();
    }
  }

  void attempt(std::size_t index, std::size_t worker) {
    try {
      work(index, worker);
    } catch (...) {
      const std::scoped_lock lock(failure_mutex);
      if (index > failed_index) return;
      failed_index = index;
      failure = std::current_exception();
    }
  }

  const std::size_t count;
  const std::size_t chunk;
  const Work& work;
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> finished = 0;
  std::mutex failure_mutex;
  std::size_t failed_index;
  std::exception_ptr failure;
};

Workers::Workers(std::size_t helpers) {
  helpers_.reserve(helpers);
  try {
    while (helpers_.size() < helpers)
      helpers_.emplace_back(&Workers::help, this, helpers_.size() + 1);
  } catch (const std::system_error&) {
    return;  // The threads that the system did allow get the same results.
  }
}

Workers::~Workers() { publish(nullptr); }

void Workers::publish(std::shared_ptr<Loop> loop) {
  {
    const std::scoped_lock lock(mutex_);
    loop_ = std::move(loop);
    ++published_;
  }
  published_.notify_all();
}

void Workers::help(std::size_t worker) {
  for (unsigned seen = 0;;) {
    wait_for_change(published_, seen);
    std::unique_lock lock(mutex_);
    const std::shared_ptr<Loop> loop = loop_;
    seen = published_;
    lock.unlock();
    if (!loop) return;
    loop->take_part(worker);
  }
}

void Workers::run(std::size_t count, std::size_t chunk, const Work& work) {
  const auto loop = std::make_shared<Loop>(count, chunk, work);
  publish(loop);
  loop->take_part(0);
  for (std::size_t finished = loop->finished; finished < count; finished = loop->finished) {
    wait_for_change(loop->finished, finished);
  }
  if (loop->failure) std::rethrow_exception(loop->failure);
}

namespace {

std::size_t available_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace

std::size_t thread_count(std::size_t requested) {
  constexpr std::size_t most_threads = 256;
  return std::min(requested == 0 ? available_cores() : requested, most_threads);
}

}  // namespace suffice::internal
