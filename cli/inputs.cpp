#include "inputs.hpp"

#include <filesystem>
#include <list>

#include "core/text.hpp"
#include "io/files.hpp"
#include "suffice/errors.hpp"
#include "terminal.hpp"

namespace suffice::cli {
namespace {

bool is_same_file(const std::string& first, const std::string& second) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (first.empty() || first == "-" || fs::is_other(first, error)) return false;
  return fs::equivalent(first, second, error) ||
         fs::absolute(first).lexically_normal() == fs::absolute(second).lexically_normal();
}

/// Before any work, so that none is lost.
const Arguments& with_safe_outputs(const Arguments& arguments) {
  std::vector<std::string> taken = files_of(arguments.set);
  taken.insert(taken.end(), {arguments.table, arguments.small});
  const bool reads_certificate = arguments.command == "verify";
  for (const std::string& path :
       {arguments.output, reads_certificate ? "" : arguments.certificate}) {
    if (path.empty()) continue;
    if (path == "-") throw InputError("an output needs a file name, not '-'");
    OutputFile::require_writable(path);
    for (const std::string& other : taken) {
      if (!is_same_file(other, path)) continue;
      throw InputError(printable(path) + ": cannot write to a file that this command already uses");
    }
    taken.push_back(path);
  }
  return arguments;
}

}  // namespace

Inputs::Inputs(const Arguments& given)
    : arguments(with_safe_outputs(given)),
      file(given.table),
      chosen(choose_set(given.set, file.table())) {
  if (arguments.maximize && !arguments.set.models.empty() && !chosen.set.maximizes()) {
    warn("the model minimises, but --maximize overrules it");
  }
}

void write_files(const std::vector<std::pair<std::string, std::string>>& files) {
  std::list<OutputFile> outputs;
  for (const auto& [path, content] : files) {
    if (!path.empty()) outputs.emplace_back(path, content);
  }
  for (OutputFile& output : outputs) output.commit();
}

}  // namespace suffice::cli
