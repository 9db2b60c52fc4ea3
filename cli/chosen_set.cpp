#include "chosen_set.hpp"

#include "core/text.hpp"
#include "io/files.hpp"
#include "suffice/errors.hpp"
#include "suffice/io.hpp"

namespace suffice::cli {
namespace {

/// The set that `build` returns. Its errors are put down to `place`.
template <class Build>
Set built_at(const std::string& place, const Build& build) {
  try {
    return build();
  } catch (const InputError& error) {
    throw InputError(place + ": " + error.what());
  } catch (const EmptySetError& error) {
    throw EmptySetError(place + ": " + error.what());
  }
}

}  // namespace

ChosenSet choose_set(const SetArguments& arguments, const Table& table) {
  if (arguments.select) {
    return {built_at("--select", [&] { return Select(table, *arguments.select); }),
            "selection of " + count_of(*arguments.select, "column")};
  }
  if (!arguments.paths.empty()) {
    const std::vector<Arc> arcs = read_arcs(arguments.paths);
    return {built_at(display_name(arguments.paths),
                     [&] { return Paths(table, arcs, *arguments.from, *arguments.to); }),
            "path from " + in_quotes(*arguments.from) + " to " + in_quotes(*arguments.to)};
  }
  return {Set(), "decision x >= 0"};
}

std::vector<std::string> files_of(const SetArguments& arguments) { return {arguments.paths}; }

}  // namespace suffice::cli
