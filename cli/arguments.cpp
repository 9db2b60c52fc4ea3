#include "arguments.hpp"

#include <CLI/CLI.hpp>

#include "core/text.hpp"
#include "io/numbers.hpp"
#include "suffice/errors.hpp"

namespace suffice::cli {
namespace {

/// Also strips leading zeros, which the parser would take for octal.
CLI::Validator whole_number() {
  return {[](std::string& text) -> std::string {
            if (text.empty() || text.find_first_not_of("0123456789") != std::string::npos) {
              return in_quotes(text) + " is not a whole number of 0 or more";
            }
            text.erase(0, std::min(text.find_first_not_of('0'), text.size() - 1));
            return text.size() > 19 ? in_quotes(text) + " is too large" : "";
          },
          ""};
}

CLI::Validator at_least(double least) {
  return {[least](const std::string& text) -> std::string {
            const std::optional<double> number = parse_number(text);
            if (number && *number >= least) return "";
            return in_quotes(text) + " is not a number of " + shortest(least) + " or more";
          },
          ""};
}

CLI::Option* add_file(CLI::App& command, const std::string& name, std::string& path,
                      const std::string& help) {
  return command.add_option(name, path, help)
      ->type_name("FILE")
      ->check([](const std::string& text) { return text.empty() ? "the file name is empty" : ""; });
}

void add_set_options(CLI::App& command, SetArguments& set) {
  const std::string group = "Feasible set (without one: every x >= 0)";
  command.option_defaults()->group(group);
  CLI::Option* select = command.add_option("--select", set.select, "Exactly P of the columns")
                            ->type_name("P")
                            ->transform(whole_number());
  CLI::Option* paths = add_file(command, "--paths", set.paths, "Simple paths along these arcs");
  CLI::Option* from = command.add_option("--from", set.from, "Where the paths start");
  CLI::Option* to = command.add_option("--to", set.to, "Where the paths end");
  paths->excludes(select)->needs(from, to);
  from->type_name("NODE")->needs(paths);
  to->type_name("NODE")->needs(paths);
}

void add_common_options(CLI::App& command, Arguments& arguments) {
  add_set_options(command, arguments.set);
  command.option_defaults()->group("General");
  command.add_flag("--maximize", arguments.maximize, "The table holds profits, not costs");
  command.add_flag("--json", arguments.json, "Print one JSON object");
  command.add_flag("--quiet", arguments.quiet, "Print no summary and no progress");
  command.add_option("--threads", arguments.run.threads, "Threads to use (default: every core)")
      ->type_name("N")
      ->transform(whole_number());
  command
      .add_option("--time-limit", arguments.run.time_limit,
                  "Seconds until it returns what is proven (default 60; 0 is none)")
      ->type_name("S")
      ->check(at_least(0));
  command.add_option("--seed", arguments.run.seed, "For randomised searches (default 0)")
      ->type_name("N")
      ->transform(whole_number());
}

CLI::App& add_verb(CLI::App& app, const std::string& name, const std::string& help,
                   Arguments& arguments) {
  CLI::App& command = *app.add_subcommand(name, help);
  add_file(command, "TABLE", arguments.table, "Costs, one scenario a row; - is standard input")
      ->required();
  return command;
}

}  // namespace

std::optional<Arguments> parse_arguments(int count, char** words) {
  Arguments arguments;
  CLI::App app("Finds the few scenarios that matter in robust optimisation, with proof.",
               "suffice");
  app.set_version_flag("--version", "suffice " SUFFICE_VERSION);
  app.require_subcommand(0, 1);

  CLI::App& reduce =
      add_verb(app, "reduce", "Keep the fewest rows that give every decision its true worst case",
               arguments);
  reduce
      .add_option("--criterion", arguments.criterion,
                  "pareto, convex, pairwise, hull or exact (default)")
      ->type_name("C");
  add_file(reduce, "--certificate", arguments.certificate, "Write the proof, for `suffice verify`");
  add_file(reduce, "-o,--output", arguments.output, "Write the kept rows as a table");
  add_common_options(reduce, arguments);

  CLI::App& verify =
      add_verb(app, "verify", "Check a certificate against a table and a feasible set", arguments);
  add_file(verify, "CERTIFICATE", arguments.certificate, "From `suffice reduce --certificate`")
      ->required();
  add_common_options(verify, arguments);

  try {
    app.parse(count, words);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw InputError(printable(error.what()) + " (see --help)");
  }
  if (app.get_subcommands().empty())
    throw InputError("give a command: reduce or verify (see --help)");
  arguments.command = app.get_subcommands().front()->get_name();
  return arguments;
}

}  // namespace suffice::cli
