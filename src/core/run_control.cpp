#include "core/run_control.hpp"

#include <algorithm>
#include <cstdio>
#include <utility>

#include "core/workers.hpp"
#include "suffice/errors.hpp"
#include "suffice/linear_model.hpp"

namespace suffice {
using namespace internal;
namespace {

constexpr double seconds_between_reports = 0.25;

/// Below this many steps, waking other threads costs more than it saves.
constexpr double fewest_parallel_steps = 1e5;

}  // namespace

std::string_view to_string(Status status) {
  if (status == Status::complete) return "complete";
  return status == Status::time_limit ? "time_limit" : "interrupted";
}

std::string_view to_string(ProofKind proof) {
  return proof == ProofKind::checked ? "checked" : "solver";
}

Caveats& internal::caveats_of(const Deadline& deadline) {
  static Caveats unheard;
  const auto* run = dynamic_cast<const RunControl*>(&deadline);
  return run != nullptr ? run->caveats() : unheard;
}

RunControl::RunControl(RunOptions options, const RunControl& whole)
    : RunControl(std::move(options)) {
  caveats_ = whole.caveats_;
  logged_ = whole.logged_;
}

RunControl::RunControl(RunOptions options)
    : options_(std::move(options)),
      threads_(thread_count(options_.threads)),
      next_report_(options_.progress ? seconds_between_reports : infinity) {
  if (!(options_.time_limit >= 0)) throw InputError("the time limit must be 0 or more seconds");
  if (options_.time_limit == 0) options_.time_limit = infinity;
}

double RunControl::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

double RunControl::seconds_left() const { return std::max(0.0, options_.time_limit - seconds()); }

bool RunControl::passed() const {
  if (options_.interrupt != nullptr && *options_.interrupt) status_ = Status::interrupted;
  if (status_ != Status::complete) return true;
  const double now = seconds();
  if (now >= options_.time_limit) status_ = Status::time_limit;
  if (now >= next_report_) report_if_due(now);
  return status_ != Status::complete;
}

RunOptions RunControl::part(double share) const {
  RunOptions options = options_;
  options.time_limit = std::max(share * seconds_left(), 1e-9);
  if (!options_.progress) return options;
  options.progress = [this](Progress progress) {
    progress.seconds = seconds();
    options_.progress(progress);
  };
  return options;
}

void RunControl::log(std::string_view stage, const std::string& effect) const {
  if (!options_.verbose) return;
  const auto now = std::chrono::steady_clock::now();
  const std::chrono::duration<double, std::milli> time = now - std::exchange(*logged_, now);
  std::fprintf(stderr, "suffice: %s: %s, in %.1f ms\n", std::string(stage).c_str(), effect.c_str(),
               time.count());
}

void RunControl::note_progress(std::string_view stage, std::size_t done, std::size_t total) const {
  const std::scoped_lock lock(progress_mutex_);
  progress_ = {stage, done, total};
}

void RunControl::report_if_due(double now) const {
  const std::scoped_lock lock(progress_mutex_);
  if (now < next_report_) return;
  next_report_ = now + seconds_between_reports;
  progress_.seconds = now;
  options_.progress(progress_);
}

void RunControl::for_each(std::size_t count, double steps,
                          const std::function<void(std::size_t, std::size_t)>& work) const {
  if (threads_ == 1 || count < 2 || is_sharing_ ||
      static_cast<double>(count) * steps < fewest_parallel_steps) {
    for (std::size_t index = 0; index < count; ++index) work(index, 0);
    return;
  }
  if (!workers_) workers_ = std::make_shared<Workers>(threads_ - 1);
  is_sharing_ = true;
  const std::unique_ptr<bool, void (*)(bool*)> reset(&is_sharing_,
                                                     [](bool* flag) { *flag = false; });
  workers_->run(count, static_cast<std::size_t>(1 + 1e4 / steps), work);
}

}  // namespace suffice
