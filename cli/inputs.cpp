#include "inputs.hpp"

#include <algorithm>
#include <filesystem>

#include "terminal.hpp"

namespace suffice::cli {
namespace {

bool is_same_file(const std::string& first, const std::string& second) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (first == "-")
    return fs::equivalent("/dev/stdin", second, error) && !fs::is_other(second, error);
  if (first.empty() || fs::is_other(first, error)) return false;
  return fs::equivalent(first, second, error) ||
         fs::absolute(first).lexically_normal() == fs::absolute(second).lexically_normal();
}

ReadOptions options_of(const Arguments& arguments) {
  ReadOptions options = arguments.reading;
  options.threads = arguments.run.threads;
  options.warn = warn;
  return options;
}

/// A set that fitted the table when a certificate was written may not fit it now.
ChosenSet set_for(const Arguments& arguments, const MainTable& main) {
  try {
    return choose_set(arguments.set, main);
  } catch (const InputError&) {
    if (arguments.command == "verify") main.warn_of_earlier_reading();
    throw;
  }
}

}  // namespace

MainTable::MainTable(const Arguments& arguments)
    : TableSource(arguments.table, options_of(arguments),
                  !arguments.set.models.empty() && arguments.set.map.empty() &&
                      !arguments.reading.transpose),
      options_(options_of(arguments)) {
  const bool writes_rows =
      arguments.command == "reduce" ? !arguments.output.empty() : !arguments.support.empty();
  if (!writes_rows) forget_text();
}

void MainTable::warn_of_earlier_reading() const {
  if (const std::string advice = earlier_reading(); !advice.empty()) warn(advice);
}

Table MainTable::read_matching(const std::string& path, bool holds_costs) const {
  // A number that marks a missing cost is an ordinary amount in a decision.
  ReadOptions options = options_;
  if (!holds_costs) options.missing.clear();
  const Table other = read_companion(path, options, table(), label_columns());
  return in_place(display_name(path), [&] { return in_columns_of(table(), other); });
}

void require_safe_outputs(const Arguments& arguments, const std::vector<std::string>& models) {
  const SetArguments& set = arguments.set;
  std::vector<std::string> taken = set.models;
  taken.insert(taken.end(), {set.paths, set.pairs, set.detour_costs, set.spanning_tree,
                             set.decisions, set.map, arguments.table, arguments.small});
  const auto require_safe = [&](const std::string& path) {
    if (path.empty()) return;
    if (path == "-") throw InputError("an output needs a file name, not '-'");
    require_writable(path);
    if (std::ranges::any_of(taken,
                            [&](const std::string& other) { return is_same_file(other, path); })) {
      throw InputError(printable(path) + ": cannot write to a file that this command already uses");
    }
  };
  require_safe(arguments.output);
  taken.push_back(arguments.output);
  if (arguments.command == "reduce") require_safe(arguments.certificate);
  require_safe(arguments.support);
  taken.push_back(arguments.support);
  std::ranges::for_each(models, require_safe);
}

Inputs::Inputs(const Arguments& given)
    : arguments(given), main(given), chosen(set_for(given, main)) {
  if (arguments.maximize && !arguments.set.models.empty() && !chosen.set.maximizes()) {
    warn("the model minimises, but --maximize overrules it");
  }
}

}  // namespace suffice::cli
