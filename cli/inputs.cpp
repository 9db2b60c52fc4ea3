#include "inputs.hpp"

#include <algorithm>
#include <filesystem>
#include <list>

#include "core/text.hpp"
#include "io/output_file.hpp"
#include "suffice/errors.hpp"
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

}  // namespace

void require_safe_outputs(const Arguments& arguments, const std::vector<std::string>& models) {
  std::vector<std::string> taken = files_of(arguments.set);
  taken.insert(taken.end(), {arguments.table, arguments.small});
  const auto require_safe = [&](const std::string& path) {
    if (path.empty()) return;
    if (path == "-") throw InputError("an output needs a file name, not '-'");
    OutputFile::require_writable(path);
    if (std::ranges::any_of(taken,
                            [&](const std::string& other) { return is_same_file(other, path); })) {
      throw InputError(printable(path) + ": cannot write to a file that this command already uses");
    }
  };
  require_safe(arguments.output);
  taken.push_back(arguments.output);
  if (arguments.command == "reduce") require_safe(arguments.certificate);
  std::ranges::for_each(models, require_safe);
}

Inputs::Inputs(const Arguments& given)
    : arguments(given), main(given), chosen(choose_set(given.set, main)) {
  if (arguments.maximize && !arguments.set.models.empty() && !chosen.set.maximizes()) {
    warn("the model minimises, but --maximize overrules it");
  }
}

void write_files(const std::vector<std::pair<std::string, std::string>>& files) {
  std::list<OutputFile> outputs;
  for (const auto& [path, content] : files) outputs.emplace_back(path, content);
  for (OutputFile& output : outputs) output.commit();
}

}  // namespace suffice::cli
