#include <csignal>
#include <filesystem>
#include <iostream>
#include <list>

#include "chosen_set.hpp"
#include "core/text.hpp"
#include "io/certificate_file.hpp"
#include "io/files.hpp"
#include "report.hpp"
#include "suffice/suffice.hpp"
#include "terminal.hpp"

namespace suffice::cli {
namespace {

enum ExitCode { success = 0, failure = 1, bad_input = 2, no_solution = 3, interrupted = 130 };

bool is_same_file(const std::string& first, const std::string& second) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (first.empty() || first == "-" || fs::is_other(first, error)) return false;
  return fs::equivalent(first, second, error) ||
         fs::absolute(first).lexically_normal() == fs::absolute(second).lexically_normal();
}

/// Before any work, so that none is lost.
void require_safe_outputs(const Arguments& arguments) {
  std::vector<std::string> taken = files_of(arguments.set);
  taken.push_back(arguments.table);
  for (const std::string& path : {arguments.output, arguments.certificate}) {
    if (path.empty()) continue;
    if (path == "-") throw InputError("an output needs a file name, not '-'");
    OutputFile::require_writable(path);
    for (const std::string& other : taken) {
      if (!is_same_file(other, path)) continue;
      throw InputError(printable(path) + ": cannot write to a file that this command already uses");
    }
    taken.push_back(path);
  }
}

void warn(const std::string& message) { std::cerr << "suffice: warning: " << message << '\n'; }

ChosenSet set_for(const Arguments& arguments, const Table& table) {
  ChosenSet chosen = choose_set(arguments.set, table);
  if (arguments.maximize && !arguments.set.models.empty() && !chosen.set.maximizes()) {
    warn("the model minimises, but --maximize overrules it");
  }
  return chosen;
}

ExitCode run_reduce(const Arguments& arguments) {
  const Criterion criterion = parse_criterion(arguments.criterion);
  require_safe_outputs(arguments);
  const TableFile file(arguments.table);
  const auto [set, decision] = set_for(arguments, file.table());
  const Reduction reduction = reduce(file.table(), set,
                                     {criterion, arguments.maximize, !arguments.certificate.empty(),
                                      Terminal(arguments).run_options()});

  // Neither file is replaced until both are written.
  std::list<OutputFile> outputs;
  if (!arguments.output.empty()) {
    outputs.emplace_back(arguments.output, file.text_of_rows(reduction.kept));
  }
  if (reduction.certificate) {
    outputs.emplace_back(arguments.certificate, certificate_text(*reduction.certificate));
  }
  for (OutputFile& output : outputs) output.commit();

  if (arguments.json) {
    std::cout << json(file.table(), reduction);
  } else if (!arguments.quiet) {
    std::cout << summary(file, decision, reduction);
    if (!arguments.output.empty() && arguments.set.detour && arguments.set.detour_costs.empty()) {
      std::cout
          << "To reuse the kept rows for the same paths, add --detour-costs with the full table.\n";
    }
  }
  return reduction.status == Status::interrupted ? interrupted : success;
}

ExitCode run_verify(const Arguments& arguments) {
  const TableFile file(arguments.table);
  Certificate certificate = read_certificate(arguments.certificate);
  certificate.maximize = certificate.maximize || arguments.maximize;
  const auto [set, decision] = set_for(arguments, file.table());
  if (!set.detour_costs().empty() && !certificate.detour_costs.empty() &&
      set.detour_costs() != certificate.detour_costs) {
    warn(
        "the certificate was made with other detour costs, and so for other paths; see "
        "--detour-costs");
  }
  const Verdict verdict =
      verify(file.table(), certificate, set, {Terminal(arguments).run_options()});

  if (arguments.json) {
    std::cout << json(file.table(), verdict);
  } else if (!arguments.quiet || !verdict.valid) {
    std::cout << summary(file, decision, certificate, verdict);
  }
  if (verdict.status == Status::interrupted) return interrupted;
  return verdict.valid ? success : failure;
}

ExitCode complain(const std::string& message, ExitCode code) {
  std::cerr << "suffice: " << message << '\n';
  return code;
}

ExitCode run(int count, char** words) {
  // A file size limit then fails the write, which leaves no temporary file behind.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const std::optional<Arguments> arguments = parse_arguments(count, words);
    if (!arguments) return success;
    const ExitCode code =
        arguments->command == "reduce" ? run_reduce(*arguments) : run_verify(*arguments);
    return std::cout.flush() ? code : complain("cannot write to standard output", failure);
  } catch (const InputError& error) {
    return complain(error.what(), bad_input);
  } catch (const EmptySetError& error) {
    return complain(error.what(), no_solution);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", failure);
  } catch (const std::exception& error) {
    return complain("internal fault: " + printable(error.what()), failure);
  }
}

}  // namespace
}  // namespace suffice::cli

int main(int count, char** words) { return suffice::cli::run(count, words); }
