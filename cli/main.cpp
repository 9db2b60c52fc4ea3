#include <algorithm>
#include <csignal>
#include <iostream>
#include <map>

#include "core/text.hpp"
#include "io/certificate_file.hpp"
#include "io/row_numbers.hpp"
#include "io/tables/table_writer.hpp"
#include "report.hpp"
#include "solve/model_rows.hpp"
#include "suffice/suffice.hpp"
#include "terminal.hpp"

namespace suffice::cli {
namespace {

enum ExitCode { success = 0, failure = 1, bad_input = 2, no_solution = 3, interrupted = 130 };

Criterion criterion_or(Criterion usual, const Arguments& arguments) {
  return arguments.criterion.empty() ? usual : parse_criterion(arguments.criterion);
}

template <class Result>
ExitCode report(const Inputs& inputs, const Result& result) {
  std::ranges::for_each(result.warnings, warn);
  if (inputs.arguments.json) {
    std::cout << json(inputs, result);
  } else if (!inputs.arguments.quiet) {
    std::cout << summary(inputs, result);
  }
  return result.status == Status::interrupted ? interrupted : success;
}

ExitCode run_reduce(const Inputs& inputs) {
  const Arguments& arguments = inputs.arguments;
  Reduction reduction = reduce(inputs.table(), inputs.chosen.set,
                               {criterion_or(Criterion::exact, arguments), arguments.maximize,
                                !arguments.certificate.empty(), Terminal(arguments).run_options(),
                                arguments.tolerance, arguments.absolute});
  std::vector<std::pair<std::string, std::string>> files;
  if (const std::string& path = arguments.output; !path.empty())
    files.emplace_back(path, table_content(path, inputs.main.file(), reduction.kept));
  if (reduction.certificate) {
    files.emplace_back(
        arguments.certificate,
        certificate_text(with_file_rows(std::move(*reduction.certificate), inputs.table())));
  }
  write_files(files);
  return report(inputs, reduction);
}

ExitCode run_verify(const Inputs& inputs) {
  const Arguments& arguments = inputs.arguments;
  const Set& set = inputs.chosen.set;
  Certificate certificate =
      with_table_rows(read_certificate(arguments.certificate), inputs.table());
  certificate.maximize = certificate.maximize || arguments.maximize;
  if (!set.detour_costs().empty() && !certificate.detour_costs.empty() &&
      set.detour_costs() != certificate.detour_costs) {
    warn(
        "the certificate was made with other detour costs, and so for other paths; see "
        "--detour-costs");
  }
  Verdict verdict = verify(inputs.table(), certificate, set, {Terminal(arguments).run_options()});
  if (verdict.row) verdict.row = file_row(*verdict.row, inputs.table());
  if (report(inputs, Checked{verdict, certificate}) == interrupted) return interrupted;
  return verdict.valid ? success : failure;
}

ExitCode run_approximate(const Inputs& inputs) {
  const Arguments& arguments = inputs.arguments;
  const Approximation approximation =
      approximate(inputs.table(), inputs.chosen.set,
                  {arguments.k, arguments.smallest_k, parse_method(arguments.method),
                   criterion_or(Criterion::hull, arguments), arguments.maximize, arguments.absolute,
                   Terminal(arguments).run_options(), arguments.effort});
  if (const std::string& path = arguments.output; !path.empty())
    write_files({{path, table_content(path, approximation.representatives)}});
  return report(inputs, approximation);
}

ExitCode run_evaluate(const Inputs& inputs) {
  const Arguments& arguments = inputs.arguments;
  const Table small = inputs.main.read_costs(arguments.small);
  return report(inputs, evaluate(inputs.table(), small, inputs.chosen.set,
                                 {criterion_or(Criterion::hull, arguments), arguments.maximize,
                                  arguments.absolute, Terminal(arguments).run_options()}));
}

ExitCode run_solve(const Inputs& inputs) {
  const Arguments& arguments = inputs.arguments;
  require_safe_outputs(arguments, model_paths(inputs));
  std::optional<Table> small;
  if (!arguments.small.empty()) small = inputs.main.read_costs(arguments.small);

  Solved solved;
  {
    const Terminal terminal(arguments);
    RunOptions run = terminal.run_options();
    solved = {solve(inputs.table(), inputs.chosen.set,
                    {arguments.maximize, arguments.gap, small ? &*small : nullptr, run})};
    // A solve that used up all the time still leaves a moment for reducing.
    if (run.time_limit > 0) run.time_limit = std::max(run.time_limit - solved.seconds, 1.0);
    if (!arguments.write_model.empty())
      solved.models =
          models_for(inputs, model_rows(inputs.table(), inputs.chosen.set,
                                        small ? &*small : nullptr, arguments.maximize, run));
  }
  auto files = solved.models.files;
  const std::string decisions =
      arguments.output.empty() ? "" : decisions_content(arguments.output, inputs.table(), solved);
  if (!decisions.empty()) files.emplace_back(arguments.output, decisions);
  if (decisions.empty() && !arguments.output.empty())
    warn("no decision was found, so -o wrote nothing");
  write_files(files);
  return report(inputs, solved);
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
    const std::map<std::string, ExitCode (*)(const Inputs&)> verbs{{"reduce", run_reduce},
                                                                   {"verify", run_verify},
                                                                   {"approximate", run_approximate},
                                                                   {"evaluate", run_evaluate},
                                                                   {"solve", run_solve}};
    require_safe_outputs(*arguments);
    const ExitCode code = verbs.at(arguments->command)(Inputs(*arguments));
    return std::cout.flush() ? code : complain("cannot write to standard output", failure);
  } catch (const InputError& error) {
    return complain(error.what(), bad_input);
  } catch (const EmptySetError& error) {
    return complain(error.what(), no_solution);
  } catch (const UnboundedError& error) {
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
