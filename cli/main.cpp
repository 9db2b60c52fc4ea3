#include <algorithm>
#include <csignal>
#include <iostream>
#include <map>
#include <set>

#include "summary.hpp"
#include "terminal.hpp"

namespace suffice::cli {
namespace {

enum ExitCode { success = 0, failure = 1, bad_input = 2, no_solution = 3, interrupted = 130 };

/// A verb's options, with those that all verbs share.
template <class Options>
Options completed(Options options, const Arguments& arguments, const Terminal& terminal) {
  options.maximize = arguments.maximize;
  options.run = terminal.run_options();
  return options;
}

/// `context` is what the result is to be read with.
template <class Result, class Context>
ExitCode report(Result& result, const Inputs& inputs, const Context& context) {
  std::ranges::for_each(result.warnings, warn);
  result.warnings = warnings();
  if (inputs.arguments.json) {
    std::cout << to_json(result, inputs.table(), context);
  } else if (!inputs.arguments.quiet) {
    std::cout << summary(result, inputs, context);
  }
  return result.status == Status::interrupted ? interrupted : success;
}

ExitCode run_reduce(const Inputs& inputs) {
  const Arguments& arguments = inputs.arguments;
  ReduceOptions options = arguments.reduce;
  options.certificate = !arguments.certificate.empty();
  Reduction reduction =
      reduce(inputs.table(), inputs.chosen.set, completed(options, arguments, Terminal(arguments)));
  std::vector<File> files;
  if (const std::string& path = arguments.output; !path.empty())
    files.push_back({path, inputs.main.rows_content(path, reduction.kept)});
  if (reduction.certificate) {
    files.push_back(
        {arguments.certificate,
         certificate_text(with_file_rows(std::move(*reduction.certificate), inputs.table()))});
  }
  write_files(files);
  return report(reduction, inputs, options);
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
  Verdict verdict =
      verify(inputs.table(), certificate, set, {.run = Terminal(arguments).run_options()});
  if (!verdict.valid) inputs.main.warn_of_earlier_reading();
  if (report(verdict, inputs, certificate) == interrupted) return interrupted;
  return verdict.valid ? success : failure;
}

ExitCode run_approximate(const Inputs& inputs) {
  const Arguments& arguments = inputs.arguments;
  Approximation approximation =
      approximate(inputs.table(), inputs.chosen.set,
                  completed(arguments.approximate, arguments, Terminal(arguments)));
  if (const std::string& path = arguments.output; !path.empty())
    write_files({{{path, table_content(path, approximation.representatives)}}});
  return report(approximation, inputs, arguments.approximate);
}

ExitCode run_evaluate(const Inputs& inputs) {
  const Arguments& arguments = inputs.arguments;
  const Table small = inputs.main.read_matching(arguments.small);
  Evaluation evaluation = evaluate(inputs.table(), small, inputs.chosen.set,
                                   completed(arguments.evaluate, arguments, Terminal(arguments)));
  return report(evaluation, inputs, arguments.evaluate);
}

/// The columns of a written decision: the table's, or the variables of two-stage models.
std::vector<std::string> decision_names(const Inputs& inputs) {
  if (!inputs.chosen.set.is_two_stage()) return inputs.table().names();
  std::vector<std::string> names;
  std::set<std::string> known;
  for (const Set::Member& member : inputs.chosen.set.members()) {
    std::ranges::copy_if(member->variable_names(), std::back_inserter(names),
                         [&](const std::string& name) { return known.insert(name).second; });
  }
  return names;
}

/// One decision a row, as --decisions reads them. Empty if none was found.
std::string decisions_content(const std::string& path, const Inputs& inputs,
                              const Solutions& result) {
  const bool is_two_stage = inputs.chosen.set.is_two_stage();
  const std::vector<std::string> names = decision_names(inputs);
  const std::size_t columns = is_two_stage ? names.size() : inputs.table().columns();
  std::vector<double> amounts;
  std::vector<std::string> labels;
  for (const Solution& solution : result.solutions) {
    if (!solution.decision) continue;
    const std::size_t first = amounts.size();
    amounts.resize(first + columns);
    for (const auto& [column, amount] : *solution.decision) amounts[first + column] = amount;
    const std::map<std::string, double> values(solution.variables.begin(),
                                               solution.variables.end());
    for (std::size_t at = 0; is_two_stage && at < columns; ++at)
      amounts[first + at] = values.contains(names[at]) ? values.at(names[at]) : 0;
    std::string label;
    for (const std::string& node : solution.nodes) label += (label.empty() ? "" : " > ") + node;
    labels.push_back(label.empty()
                         ? "member " + std::to_string(&solution - result.solutions.data() + 1)
                         : label);
  }
  if (amounts.empty()) return "";
  if (result.solutions.size() == 1 && result.solutions[0].nodes.empty()) labels.clear();
  return table_content(path, {columns, std::move(amounts), names, std::move(labels)});
}

ExitCode run_solve(const Inputs& inputs) {
  const Arguments& arguments = inputs.arguments;
  const Set& set = inputs.chosen.set;
  const std::string& model_path = arguments.write_model;
  if (!model_path.empty())
    require_safe_outputs(arguments, model_paths(model_path, set.members().size()));
  std::optional<Table> small;
  if (!arguments.small.empty()) small = inputs.main.read_matching(arguments.small);

  Solutions solved;
  RobustModels models;
  {
    const Terminal terminal(arguments);
    SolveOptions options = completed(arguments.solve, arguments, terminal);
    options.small = small ? &*small : nullptr;
    options.support = !arguments.support.empty() || (!model_path.empty() && set.is_two_stage());
    solved = solve(inputs.table(), set, options);
    if (!model_path.empty())
      models = robust_models(model_path, inputs.table(), set, options, solved);
  }
  std::vector<File> files = models.files;
  if (const std::string& path = arguments.output; !path.empty()) {
    std::string decisions = decisions_content(path, inputs, solved);
    if (decisions.empty()) {
      warn(solved.solutions[0].decision ? "every variable is recourse, so -o wrote nothing"
                                        : "no decision was found, so -o wrote nothing");
    }
    if (!decisions.empty()) files.push_back({path, std::move(decisions)});
  }
  if (!model_path.empty() && models.files.size() < set.members().size())
    warn("without a support, --write-model has no model to write");
  const auto has_support = [](const Solution& solution) { return !solution.support.empty(); };
  if (const std::string& path = arguments.support; !path.empty()) {
    if (std::ranges::all_of(solved.solutions, has_support)) {
      files.push_back({path, inputs.main.rows_content(path, joint_support(solved))});
    } else {
      warn("--support wrote nothing");
    }
  }
  write_files(files);
  return report(solved, inputs, models);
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
