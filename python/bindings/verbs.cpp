#include "io/certificate_file.hpp"
#include "io/input_file.hpp"
#include "io/model_writer.hpp"
#include "io/output_file.hpp"
#include "io/row_numbers.hpp"
#include "run.hpp"
#include "solve/model_rows.hpp"

namespace suffice::python {
namespace {

template <class Result>
nb::dict common_fields(const Result& result) {
  nb::dict fields;
  fields["status"] = to_string(result.status);
  fields["seconds"] = result.seconds;
  fields["proof"] = to_string(result.proof);
  fields["warnings"] = result.warnings;
  return fields;
}

nb::dict fields_of(const Table& table, const Reduction& result) {
  nb::dict fields = common_fields(result);
  fields["criterion"] = to_string(result.criterion);
  fields["kept"] = result.kept;
  fields["guarantee"] = result.guarantee;
  fields["minimum"] = result.minimum;
  fields["certificate"] =
      result.certificate ? nb::cast(certificate_text(with_file_rows(*result.certificate, table)))
                         : nb::none();
  return fields;
}

nb::dict call_reduce(const Table& table, const Set& set, std::string_view criterion, bool maximize,
                     bool certificate, double tolerance, bool absolute, const RunArguments& run) {
  return fields_of(table, run_watched(run, [&](const RunOptions& options) {
                     return reduce(table, set,
                                   {parse_criterion(criterion), maximize, certificate, options,
                                    tolerance, absolute});
                   }));
}

/// `objective` gets the numbers of a decision and a row.
nb::dict call_reduce_nonlinear(const Table& table, const Table& decisions,
                               const nb::callable& objective, std::string_view criterion,
                               bool maximize, double tolerance, bool absolute,
                               const RunArguments& run) {
  const auto value = [&](std::span<const double> decision, std::span<const double> scenario) {
    const nb::gil_scoped_acquire interpreter;
    return nb::cast<double>(
        objective((decision.data() - decisions.row(0).data()) / std::ssize(decision),
                  (scenario.data() - table.row(0).data()) / std::ssize(scenario)));
  };
  return fields_of(table, run_watched(run, [&](const RunOptions& options) {
                     return reduce_nonlinear(table, decisions, value,
                                             {parse_criterion(criterion), maximize, false, options,
                                              tolerance, absolute});
                   }));
}

nb::dict call_verify(const Table& table, const std::string& text, const Set& set, bool maximize,
                     const RunArguments& run) {
  Certificate certificate;
  const Verdict result = run_watched(run, [&](const RunOptions& options) {
    certificate = with_table_rows(parse_certificate(text), table);
    certificate.maximize = certificate.maximize || maximize;
    return verify(table, certificate, set, {options});
  });
  nb::dict fields = common_fields(result);
  fields["valid"] = result.valid;
  fields["maximize"] = result.maximize;
  fields["row"] = result.row ? nb::cast(file_row(*result.row, table)) : nb::none();
  fields["reason"] = result.reason;
  fields["undecided"] = result.undecided;
  fields["guarantee"] = certificate.guarantee();
  fields["measure"] = certificate.absolute ? "difference" : "ratio";
  return fields;
}

nb::dict call_approximate(const Table& table, const Set& set, std::size_t smallest_k, std::size_t k,
                          std::string_view method, std::string_view criterion, bool maximize,
                          bool absolute, double effort, const RunArguments& run) {
  const Approximation result = run_watched(run, [&](const RunOptions& options) {
    return approximate(table, set,
                       {k, smallest_k, parse_method(method), parse_criterion(criterion), maximize,
                        absolute, options, effort});
  });
  nb::dict fields = common_fields(result);
  fields["criterion"] = to_string(result.criterion);
  fields["method"] = to_string(parse_method(method));
  fields["guarantee"] = result.guarantee;
  fields["representatives"] = result.representatives;
  nb::list weights;
  for (const Mixture& mixture : result.weights) weights.append(pairs_of(mixture));
  fields["weights"] = weights;
  nb::dict curve;
  for (const auto& [count, guarantee] : result.curve) curve[nb::int_(count)] = guarantee;
  fields["curve"] = curve;
  return fields;
}

nb::dict call_evaluate(const Table& table, const Table& small, const Set& set,
                       std::string_view criterion, bool maximize, bool absolute,
                       const RunArguments& run) {
  const Evaluation result = run_watched(run, [&](const RunOptions& options) {
    return evaluate(table, small, set, {parse_criterion(criterion), maximize, absolute, options});
  });
  nb::dict fields = common_fields(result);
  fields["criterion"] = to_string(result.criterion);
  fields["optimism"] = result.optimism;
  fields["pessimism"] = result.pessimism;
  fields["guarantee"] = result.guarantee;
  fields["worst_scenario"] = result.worst_scenario;
  fields["worst_decision"] = pairs_of(result.worst_decision);
  return fields;
}

nb::dict call_solve(const Table& table, const Set& set, const Table* small, bool maximize,
                    double gap, const RunArguments& run) {
  const Solutions result = run_watched(run, [&](const RunOptions& options) {
    return solve(table, set, {maximize, gap, small, options});
  });
  nb::list solutions;
  for (const Solution& solution : result.solutions) {
    nb::dict entry;
    entry["decision"] = solution.decision ? nb::cast(pairs_of(*solution.decision)) : nb::none();
    entry["variables"] = solution.variables;
    entry["nodes"] = solution.nodes;
    entry["objective"] = solution.objective;
    entry["bound"] = solution.bound;
    entry["gap"] = solution.gap;
    entry["worst_scenario"] = solution.decision ? nb::cast(solution.worst_scenario) : nb::none();
    solutions.append(entry);
  }
  nb::dict fields = common_fields(result);
  fields["solutions"] = solutions;
  return fields;
}

void write_models(const std::vector<std::string>& paths, const Table& table, const Set& set,
                  const Table* small, bool maximize, const RunArguments& run) {
  const Table rows = run_watched(run, [&](const RunOptions& options) {
    return model_rows(table, set, small, maximize, options);
  });
  for (std::size_t member = 0; member < paths.size(); ++member) {
    write_model(paths[member], robust_counterpart(rows, set, member, maximize));
  }
}

}  // namespace

void bind_verbs(nb::module_& module) {
  const nb::arg given;
  module.def("reduce", call_reduce);
  module.def("reduce_nonlinear", call_reduce_nonlinear);
  module.def("verify", call_verify);
  module.def("approximate", call_approximate);
  module.def("evaluate", call_evaluate);
  module.def("solve", call_solve, given, given, nb::arg().none(), given, given, given);
  module.def("model_paths", model_paths);
  module.def("write_models", write_models, given, given, given, nb::arg().none(), given, given);
  module.def("criterion_name",
             [](std::string_view name) { return to_string(parse_criterion(name)); });
  module.def("read_text", [](const std::string& path) { return InputFile(path).text(); });
  module.def("write_text", [](const std::string& path, std::string_view text) {
    OutputFile(path, text).commit();
  });
}

}  // namespace suffice::python
