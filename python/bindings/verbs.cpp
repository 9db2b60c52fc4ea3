// Each verb takes its options by name, and returns the command's JSON.

#include "options.hpp"

namespace suffice::python {
namespace {

/// Those that say how worst cases are compared.
template <class Options>
Options comparing(const nb::dict& given) {
  Options options;
  take(given, "criterion", options.criterion, parse_criterion);
  take(given, "maximize", options.maximize);
  take(given, "absolute", options.absolute);
  return options;
}

/// With the kept rows' places in the table, and the certificate. An `objective` gets the numbers of
/// one of the `decisions` and of a row.
std::tuple<std::string, std::vector<std::size_t>, std::optional<std::string>> call_reduce(
    const Table& table, const Set& set, const nb::dict& given) {
  auto options = comparing<ReduceOptions>(given);
  take(given, "certificate", options.certificate);
  take(given, "tolerance", options.tolerance);
  take(given, "within", options.within);
  take(given, "confidence", options.confidence);
  options.is_criterion_firm = given.contains("criterion");
  const Table* decisions = nullptr;
  take(given, "decisions", decisions);
  const nb::object objective = given.attr("get")("objective");
  const auto value = [&](std::span<const double> decision, std::span<const double> scenario) {
    const nb::gil_scoped_acquire interpreter;
    return nb::cast<double>(
        objective((decision.data() - decisions->row(0).data()) / std::ssize(decision),
                  (scenario.data() - table.row(0).data()) / std::ssize(scenario)));
  };
  const Reduction result = run_watched(given, options.run, [&] {
    return decisions != nullptr ? reduce_nonlinear(table, *decisions, value, options)
                                : reduce(table, set, options);
  });
  std::optional<std::string> certificate;
  if (result.certificate)
    certificate = certificate_text(with_file_rows(*result.certificate, table));
  return {to_json(result, table, options), result.kept, certificate};
}

/// With the guarantee that is claimed, and whether it is a difference.
std::tuple<std::string, double, bool> call_verify(const Table& table, const std::string& source,
                                                  bool is_path, const Set& set,
                                                  const nb::dict& given) {
  bool maximize = false;
  take(given, "maximize", maximize);
  VerifyOptions options;
  return run_watched(given, options.run, [&] {
    Certificate certificate =
        with_table_rows(is_path ? read_certificate(source) : parse_certificate(source), table);
    certificate.maximize = certificate.maximize || maximize;
    return std::tuple(to_json(verify(table, certificate, set, options), table, certificate),
                      certificate.guarantee(), certificate.absolute);
  });
}

std::string call_approximate(const Table& table, const Set& set, const nb::dict& given) {
  auto options = comparing<ApproximateOptions>(given);
  take(given, "k", options.k);
  take(given, "smallest_k", options.smallest_k);
  take(given, "method", options.method, parse_method);
  take(given, "effort", options.effort);
  return run_watched(given, options.run,
                     [&] { return to_json(approximate(table, set, options), table, options); });
}

/// With the worst decision by column number, as the next has its decisions.
std::pair<std::string, Pairs> call_evaluate(const Table& table, const Table& small, const Set& set,
                                            const nb::dict& given) {
  auto options = comparing<EvaluateOptions>(given);
  const Evaluation result =
      run_watched(given, options.run, [&] { return evaluate(table, small, set, options); });
  return {to_json(result, table, options), pairs_of(result.worst_decision)};
}

/// With the places of each support's rows in the table, too.
std::tuple<std::string, std::vector<Pairs>, std::vector<std::vector<std::size_t>>> call_solve(
    const Table& table, const Set& set, const nb::dict& given) {
  SolveOptions options;
  std::optional<std::string> model_path;
  take(given, "maximize", options.maximize);
  take(given, "gap", options.gap);
  take(given, "within", options.within);
  take(given, "absolute", options.absolute);
  take(given, "using", options.small);
  take(given, "write_model", model_path);
  take(given, "support", options.support);
  options.support = options.support || (model_path && set.is_two_stage());
  if (model_path) model_paths(*model_path, 1);  // A bad name is refused before the work.
  return run_watched(given, options.run, [&] {
    const Solutions result = solve(table, set, options);
    if (model_path && result.status != Status::interrupted)
      write_files(robust_models(*model_path, table, set, options, result).files);
    std::vector<Pairs> decisions;
    std::vector<std::vector<std::size_t>> supports;
    for (const Solution& solution : result.solutions) {
      decisions.push_back(pairs_of(solution.decision.value_or(Decision())));
      supports.push_back(solution.support);
    }
    return std::tuple(to_json(result, table, {}), decisions, supports);
  });
}

}  // namespace

void bind_verbs(nb::module_& module) {
  module.def("reduce", call_reduce);
  module.def("verify", call_verify);
  module.def("approximate", call_approximate);
  module.def("evaluate", call_evaluate);
  module.def("solve", call_solve);
  module.def("risk_of", risk_of);
  module.def("criterion_name",
             [](std::string_view name) { return to_string(parse_criterion(name)); });
  module.def("write_text", [](const std::string& path, const std::string& text) {
    write_files({{{path, text}}});
  });
}

}  // namespace suffice::python
