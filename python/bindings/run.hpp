#pragma once

#include <future>
#include <mutex>

#include "bindings.hpp"

namespace suffice::python {

/// Threads, time limit, seed, and a function for progress or None.
using RunArguments = std::tuple<std::size_t, double, std::uint64_t, nb::object>;

/// Calls `work(RunOptions)` on a thread of its own, without the GIL. This thread meanwhile watches
/// for Ctrl-C and reports progress. If either raises, the work is stopped and the error passed on.
template <class Work>
auto run_watched(const RunArguments& arguments, const Work& work) {
  const auto& [threads, time_limit, seed, show_progress] = arguments;
  std::atomic<bool> interrupt = false;
  std::mutex mutex;
  std::optional<Progress> latest;
  const RunOptions options{threads, time_limit, seed, &interrupt, [&](const Progress& progress) {
                             const std::scoped_lock lock(mutex);
                             latest = progress;
                           }};
  auto result = std::async(std::launch::async, work, std::cref(options));
  const auto is_done = [&] {
    const nb::gil_scoped_release others_may_run;
    return result.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
  };
  const auto take_progress = [&] {
    const std::scoped_lock lock(mutex);
    return std::exchange(latest, std::nullopt);
  };
  try {
    while (!is_done()) {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      const std::optional<Progress> progress = take_progress();
      if (progress && !show_progress.is_none())
        show_progress(progress->stage, progress->done, progress->total);
    }
  } catch (...) {
    interrupt = true;
    const nb::gil_scoped_release oracles_may_finish;
    result.wait();
    throw;
  }
  return result.get();
}

}  // namespace suffice::python
