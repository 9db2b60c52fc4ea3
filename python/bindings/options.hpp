#pragma once

#include <future>
#include <mutex>

#include "bindings.hpp"

namespace suffice::python {

/// Sets `value` to the option of this name, if it was given.
template <class Value>
void take(const nb::dict& given, const char* name, Value& value) {
  if (given.contains(name) && !nb::try_cast(given[name], value))
    throw InputError(std::string(name) + " cannot be " + nb::repr(given[name]).c_str());
}

/// The same for one that is given as text.
template <class Value, class Parse>
void take(const nb::dict& given, const char* name, Value& value, const Parse& parse) {
  std::optional<std::string> text;
  take(given, name, text);
  if (text) value = parse(*text);
}

/// Fills in `options`, and calls `work()` on a thread of its own, without the GIL. This thread
/// meanwhile watches for Ctrl-C and reports progress. If either raises, the work is stopped and the
/// error passed on.
template <class Work>
auto run_watched(const nb::dict& given, RunOptions& options, const Work& work) {
  take(given, "threads", options.threads);
  take(given, "time_limit", options.time_limit);
  take(given, "seed", options.seed);
  take(given, "verbose", options.verbose);
  const nb::object show_progress = given.attr("get")("progress");
  std::atomic<bool> interrupt = false;
  std::mutex mutex;
  std::optional<Progress> latest;
  options.interrupt = &interrupt;
  options.progress = [&](const Progress& progress) {
    const std::scoped_lock lock(mutex);
    latest = progress;
  };
  auto result = std::async(std::launch::async, work);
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
