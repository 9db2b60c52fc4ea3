#include "main_table.hpp"

#include "core/text.hpp"
#include "sets/names.hpp"
#include "terminal.hpp"

namespace suffice::cli {
namespace {

ReadOptions options_of(const Arguments& arguments) {
  ReadOptions options = arguments.reading;
  options.threads = arguments.run.threads;
  options.warn = warn;
  return options;
}

}  // namespace

MainTable::MainTable(const Arguments& arguments)
    : options_(options_of(arguments)),
      file_(arguments.table, options_,
            {.needs_header = !arguments.set.models.empty() && !options_.transpose}) {
  if (arguments.command != "reduce" || arguments.output.empty()) file_.forget_text();
}

Table MainTable::read_costs(const std::string& path) const { return read_matching(path, options_); }

Table MainTable::read_decisions(const std::string& path) const {
  // A number that marks a missing cost is an ordinary amount in a decision.
  ReadOptions options = options_;
  options.missing.clear();
  return read_matching(path, options);
}

Table MainTable::read_matching(const std::string& path, const ReadOptions& options) const {
  const Table other = read_companion(
      path, options, {false, table().names(), table().columns(), file_.label_columns()});
  return in_place(display_name(path), [&] { return in_columns_of(table(), other); });
}

}  // namespace suffice::cli
