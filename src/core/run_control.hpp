#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>

#include "core/caveats.hpp"
#include "suffice/run.hpp"

namespace suffice::internal {

class Workers;

/// The clock, threads and progress of one call of a verb.
class RunControl final : public Deadline {
 public:
  /// Starts the clock. Throws InputError for a negative time limit.
  explicit RunControl(RunOptions options);
  /// For a part of the work of `whole`, to whose caveats it adds.
  RunControl(RunOptions options, const RunControl& whole);

  bool passed() const override;
  double seconds_left() const override;
  double seconds() const;

  /// `complete` unless some work has asked `passed` and been told to give up.
  Status status() const { return status_; }

  /// Options for a part of the work that may take this share of the time left.
  RunOptions part(double share) const;

  Caveats& caveats() const { return *caveats_; }

  std::size_t threads() const { return threads_; }
  std::uint64_t seed() const { return options_.seed; }

  bool is_verbose() const { return options_.verbose; }
  /// If verbose, prints a line with the time since the last one. Not from the loops that threads
  /// share.
  void log(std::string_view stage, const std::string& effect) const;

  /// Sets what the next progress report will say. `stage` must be a literal.
  void note_progress(std::string_view stage, std::size_t done, std::size_t total) const;

  /// Calls `work(index, worker)` for each index below `count`, with `worker < threads()`.
  /// `steps` is a rough operation count per index, by which small loops stay on one thread.
  /// If calls throw, the exception of the lowest index is rethrown. A loop within a loop that
  /// threads share runs on its caller's thread, with `worker` 0.
  void for_each(std::size_t count, double steps,
                const std::function<void(std::size_t, std::size_t)>& work) const;

 private:
  void report_if_due(double now) const;

  RunOptions options_;
  std::size_t threads_;
  std::shared_ptr<Caveats> caveats_ = std::make_shared<Caveats>();
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  mutable std::atomic<Status> status_ = Status::complete;
  std::shared_ptr<std::chrono::steady_clock::time_point> logged_ =
      std::make_shared<decltype(start_)>(start_);
  mutable std::mutex progress_mutex_;
  mutable Progress progress_;
  mutable std::atomic<double> next_report_;
  /// Started by the first loop that is worth it.
  mutable std::shared_ptr<Workers> workers_;
  /// Changes only while no helper works.
  mutable bool is_sharing_ = false;
};

/// An oracle gets its run as a deadline. With a deadline of another kind, nobody hears its caveats.
Caveats& caveats_of(const Deadline& deadline);

}  // namespace suffice::internal
