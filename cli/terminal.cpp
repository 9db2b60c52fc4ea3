#include "terminal.hpp"

#include <unistd.h>

#include <csignal>
#include <iostream>

namespace suffice::cli {
namespace {

constexpr const char* erase_line = "\r\033[K";

std::atomic<bool> interrupted = false;
std::vector<std::string> given_warnings;

void note_interrupt(int /*signal*/) { interrupted = true; }

}  // namespace

Terminal::Terminal(const Arguments& arguments) : options_(arguments.run) {
  struct sigaction action{};
  action.sa_handler = note_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  options_.interrupt = &interrupted;
  if (!arguments.quiet && !options_.verbose && isatty(STDERR_FILENO) == 1) {
    options_.progress = [this](const Progress& progress) { show(progress); };
  }
}

Terminal::~Terminal() {
  if (shows_progress_) std::cerr << erase_line;
}

void Terminal::show(const Progress& progress) {
  shows_progress_ = true;
  std::string line = erase_line + std::to_string(static_cast<long>(progress.seconds)) + " s";
  if (progress.total > 0) {
    line += ", " + std::string(progress.stage) + ": " + grouped(progress.done) + " of " +
            grouped(progress.total);
  }
  std::cerr << line + " (Ctrl-C returns what is proven so far)";
}

void warn(const std::string& message) {
  std::cerr << "suffice: warning: " << message << '\n';
  given_warnings.push_back(message);
}

const std::vector<std::string>& warnings() { return given_warnings; }

}  // namespace suffice::cli
