#include "arguments.hpp"

#include <CLI/CLI.hpp>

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
            if (double number = 0; CLI::detail::lexical_cast(text, number) && number >= least)
              return "";
            return in_quotes(text) + " is not a number of " + shortest(least) + " or more";
          },
          ""};
}

template <class Path>
CLI::Option* add_file(CLI::App& command, const std::string& name, Path& path,
                      const std::string& help) {
  return command.add_option(name, path, help)
      ->type_name("FILE")
      ->check([](const std::string& text) { return text.empty() ? "the file name is empty" : ""; });
}

CLI::Option* add_count(CLI::App& command, const std::string& name,
                       std::optional<std::size_t>& count, const std::string& help) {
  return command.add_option(name, count, help)->type_name("P")->transform(whole_number());
}

CLI::Option* add_list(CLI::App& command, const std::string& name, std::vector<std::string>& list,
                      const std::string& help) {
  // Taken as it is: the parser would split a value in brackets.
  const auto read = [&list](const CLI::results_t& values) {
    list = values;
    return true;
  };
  return command.add_option(name, read, help)->take_all();
}

void exclude_each_other(const std::vector<CLI::Option*>& options) {
  for (std::size_t at = 0; at < options.size(); ++at) {
    for (std::size_t earlier = 0; earlier < at; ++earlier) options[at]->excludes(options[earlier]);
  }
}

void add_path_options(CLI::App& command, SetArguments& set, CLI::Option* paths) {
  command.option_defaults()->group("With --paths");
  CLI::Option* from =
      command.add_option("--from", set.from, "Where the paths start")->type_name("NODE");
  CLI::Option* to = command.add_option("--to", set.to, "Where the paths end")->type_name("NODE");
  CLI::Option* pairs = add_file(command, "--pairs", set.pairs, "Serve each of these from-to pairs");
  CLI::Option* all =
      command.add_flag("--all-pairs", set.all_pairs, "Serve every pair that has a path");
  CLI::Option* undirected =
      command.add_flag("--undirected", set.undirected, "Arcs can be used both ways");
  CLI::Option* detour = command
                            .add_option("--detour", set.detour,
                                        "Only paths of at most R times the shortest mean cost")
                            ->type_name("R")
                            ->check(at_least(1));
  add_file(command, "--detour-costs", set.detour_costs, "Take those means from this table")
      ->needs(detour);
  from->needs(to);
  to->needs(from);
  exclude_each_other({from, pairs, all});
  for (CLI::Option* option : {from, pairs, all, undirected, detour}) option->needs(paths);
}

void add_set_options(CLI::App& command, SetArguments& set) {
  command.option_defaults()->group("Feasible set, at most one kind (without one: every x >= 0)");
  const std::vector<CLI::Option*> kinds{
      add_file(command, "--paths", set.paths, "Simple paths along these arcs"),
      add_count(command, "--select", set.select, "Exactly P of the columns"),
      add_count(command, "--at-least", set.at_least, "At least P of the columns"),
      add_file(command, "--spanning-tree", set.spanning_tree, "Spanning trees of these edges"),
      command.add_flag("--assignment", set.assignment,
                       "Perfect matchings; columns in row-major order"),
      add_file(command, "--decisions", set.decisions, "A table with one decision a row"),
      add_file(command, "--model", set.models, "An MPS or LP model; repeat it for a family")
          ->allow_extra_args(false)};
  exclude_each_other(kinds);
  add_file(command, "--map", set.map, "With --model: where the columns go in it")
      ->needs(kinds.back());
  add_list(command, "--recourse", set.recourse,
           "With --model: the variables that wait for the scenario, by name or pattern")
      ->type_name("LIST")
      ->needs(kinds.back());
  add_path_options(command, set, kinds.front());
}

/// A flag that gives one letter, as itself or by its name.
void add_letter(CLI::App& command, const std::string& name, std::optional<char>& letter,
                const std::string& help) {
  const auto read = [&letter, name](const std::string& text) {
    letter = in_place(name, [&] { return parse_letter(text); });
  };
  command.add_option_function<std::string>(name, read, help)->type_name("C");
}

void add_reading_options(CLI::App& command, ReadOptions& reading) {
  command.option_defaults()->group("Reading TABLE");
  const auto add_number = [&](const std::string& name, auto& number, const std::string& help) {
    command.add_option(name, number, help)->type_name("N")->transform(whole_number());
  };
  command
      .add_option_function<std::string>(
          "--long", [&](const std::string& list) { reading.long_form = {list}; },
          "The file has one value a line, named by the first two of these columns")
      ->type_name("ROW,COLUMN,VALUE");
  add_list(command, "--columns", reading.columns,
           "Cost columns by name, number, range or pattern; !NAME leaves one out")
      ->type_name("LIST");
  command.add_flag("--transpose", reading.transpose, "The file has one scenario a column");
  const auto set_period = [&](std::size_t rows) {
    if (rows == 0) throw InputError("--period must be at least 1");
    reading.period = rows;
  };
  command
      .add_option_function<std::size_t>("--period", set_period,
                                        "Join each P consecutive rows into one scenario")
      ->type_name("P")
      ->transform(whole_number());
  command.add_flag("--drop-incomplete", reading.drop_incomplete,
                   "Drop scenarios that lack a value, and periods with a gap or repeat");
  add_list(command, "--missing", reading.missing,
           "This number or word is a missing value; repeatable")
      ->type_name("VALUE");

  command.option_defaults()->group("Overruling what is guessed about TABLE");
  command.add_flag_function(
      "--header,!--no-header", [&](std::int64_t count) { reading.header = count > 0; },
      "The first line names the columns");
  add_number("--label-columns", reading.label_columns, "So many leading columns are labels");
  add_number("--first-line", reading.first_line, "The table begins on this line, with its header");
  add_number("--last-line", reading.last_line, "The table ends on this line");
  add_letter(command, "--separator", reading.separator, "comma, semicolon, tab, bar or space");
  add_letter(command, "--decimal", reading.decimal, "point or comma");
  command
      .add_option("--encoding", reading.encoding,
                  "For text that is not Unicode (default windows-1252)")
      ->type_name("NAME");
}

/// Without the lists of what each option needs and excludes, which would bury the rest.
class BriefHelp final : public CLI::Formatter {
  std::string make_option_opts(const CLI::Option* option) const override {
    const bool has_value = option->get_items_expected_max() > 0 && !option->get_positional();
    return has_value ? " " + option->get_type_name() : "";
  }
};

void add_common_options(CLI::App& command, Arguments& arguments) {
  add_set_options(command, arguments.set);
  add_reading_options(command, arguments.reading);
  command.option_defaults()->group("General");
  command.add_flag("--maximize", arguments.maximize, "The table holds profits, not costs");
  command.add_flag("--json", arguments.json, "Print one JSON object");
  command.add_flag("--quiet", arguments.quiet, "Print no summary and no progress");
  command.add_flag("--verbose", arguments.run.verbose,
                   "Print each stage's effect and time on standard error");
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

template <class Options>
void add_criterion(CLI::App& command, Options& options, const std::string& choices) {
  const auto read = [&](const std::string& text) {
    if (text.empty()) return;
    options.criterion = parse_criterion(text);
    if constexpr (std::is_same_v<Options, ReduceOptions>) options.is_criterion_firm = true;
  };
  command.add_option_function<std::string>("--criterion", read, choices)->type_name("C");
  command.add_flag("--absolute", options.absolute,
                   "Measure by differences, not ratios; suits any signs");
}

/// "5" or "1..10".
void read_k(const std::string& text, ApproximateOptions& options) {
  const std::size_t dots = text.find("..");
  std::string first = text.substr(0, dots);
  std::string last = dots == std::string::npos ? text : text.substr(dots + 2);
  if (whole_number()(first).empty() && whole_number()(last).empty()) {
    options.smallest_k = std::stoull(first);
    options.k = std::stoull(last);
  }
  if (options.smallest_k == 0 || options.k < options.smallest_k) {
    throw InputError("-k: " + in_quotes(text) +
                     " is not a number of 1 or more, or a range such as 1..10");
  }
}

void add_verbs(CLI::App& app, Arguments& arguments) {
  CLI::App& reduce =
      add_verb(app, "reduce", "Keep the fewest rows that give every decision its true worst case",
               arguments);
  add_criterion(reduce, arguments.reduce, "pareto, convex, pairwise, hull or exact (default)");
  reduce
      .add_option("--tolerance", arguments.reduce.tolerance,
                  "Allow a guarantee of 1 + E, or with --absolute of E")
      ->type_name("E")
      ->check(at_least(0));
  reduce
      .add_option(
          "--within", arguments.reduce.within,
          "Serve only decisions within this share of the optimum, or with --absolute this amount")
      ->type_name("D")
      ->check(at_least(0));
  reduce
      .add_option("--confidence", arguments.reduce.confidence,
                  "Also bound the chance that a new row matters, with a confidence such as 0.99")
      ->type_name("C");
  add_file(reduce, "--certificate", arguments.certificate, "Write the proof, for `suffice verify`");
  add_file(reduce, "-o,--output", arguments.output, "Write the kept rows as a table");

  CLI::App& verify =
      add_verb(app, "verify", "Check a certificate against a table and a feasible set", arguments);
  add_file(verify, "CERTIFICATE", arguments.certificate, "From `suffice reduce --certificate`")
      ->required();

  CLI::App& approximate =
      add_verb(app, "approximate", "Build K scenarios with a proven guarantee", arguments);
  approximate
      .add_option_function<std::string>(
          "-k", [&](const std::string& text) { read_k(text, arguments.approximate); },
          "How many scenarios; a range such as 1..10 gives the curve")
      ->type_name("K")
      ->required();
  add_criterion(approximate, arguments.approximate, "convex, hull (default) or exact");
  approximate
      .add_option_function<std::string>(
          "--method",
          [&](const std::string& text) { arguments.approximate.method = parse_method(text); },
          "optimize (default), cluster, subset or kmeans")
      ->type_name("M");
  approximate
      .add_option("--effort", arguments.approximate.effort,
                  "Scales the work of optimize (default 1)")
      ->type_name("F")
      ->check(at_least(0));
  add_file(approximate, "-o,--output", arguments.output, "Write the scenarios as a table");

  CLI::App& evaluate =
      add_verb(app, "evaluate", "Prove a guarantee for any small table", arguments);
  add_file(evaluate, "SMALL", arguments.small, "The scenarios to use in place of TABLE")
      ->required();
  add_criterion(evaluate, arguments.evaluate, "convex, hull (default) or exact");

  CLI::App& solve = add_verb(app, "solve", "Find the decision with the best worst case", arguments);
  add_file(solve, "--using", arguments.small,
           "Optimise over this small table; results are still for TABLE");
  solve
      .add_option("--gap", arguments.solve.gap,
                  "Stop within this share of the optimum (default 1e-6)")
      ->type_name("G")
      ->check(at_least(0));
  CLI::Option* model = add_file(solve, "--write-model", arguments.write_model,
                                "Write the reduced robust model, as .lp or .mps");
  CLI::Option* within =
      solve
          .add_option("--within", arguments.solve.within,
                      "Write only the rows for decisions within this share of the optimum")
          ->type_name("D")
          ->check(at_least(0))
          ->needs(model);
  solve.add_flag("--absolute", arguments.solve.absolute, "D is a difference, not a share")
      ->needs(within);
  add_file(solve, "--support", arguments.support,
           "Write a few rows that alone have the same optimum");
  add_file(solve, "-o,--output", arguments.output, "Write the decisions as a table");

  for (CLI::App* verb : {&reduce, &verify, &approximate, &evaluate, &solve})
    add_common_options(*verb, arguments);
}

}  // namespace

std::optional<Arguments> parse_arguments(int count, char** words) {
  Arguments arguments;
  CLI::App app("Finds the few scenarios that matter in robust optimisation, with proof.",
               "suffice");
  app.set_version_flag("--version", "suffice " SUFFICE_VERSION);
  app.require_subcommand(0, 1);
  app.formatter(std::make_shared<BriefHelp>());
  add_verbs(app, arguments);
  try {
    app.parse(count, words);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw InputError(printable(error.what()) + " (see --help)");
  }
  if (app.get_subcommands().empty())
    throw InputError("give a command: reduce, verify, approximate, evaluate or solve (see --help)");
  arguments.command = app.get_subcommands().front()->get_name();
  return arguments;
}

}  // namespace suffice::cli
