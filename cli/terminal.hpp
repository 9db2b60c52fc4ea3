#pragma once

#include "arguments.hpp"

namespace suffice::cli {

/// From its creation on, Ctrl-C ends the computation instead of the process. While it lives,
/// progress shows on standard error if that is a terminal.
class Terminal {
 public:
  explicit Terminal(const Arguments& arguments);
  ~Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;

  const RunOptions& run_options() const { return options_; }

 private:
  void show(const Progress& progress);

  RunOptions options_;
  bool shows_progress_ = false;
};

/// Prints it on standard error, and keeps it for the JSON.
void warn(const std::string& message);
const std::vector<std::string>& warnings();

}  // namespace suffice::cli
