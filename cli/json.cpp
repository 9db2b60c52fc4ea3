#include <nlohmann/json.hpp>

#include "io/certificate_file.hpp"
#include "report.hpp"
#include "terminal.hpp"

// Infinite numbers come out as null.

namespace suffice::cli {
namespace {

using Json = nlohmann::ordered_json;

template <class Result>
Json common_fields(const Inputs& inputs, const Result& result) {
  return {{"format", json_format},
          {"command", inputs.arguments.command},
          {"status", to_string(result.status)},
          {"scenarios", inputs.table().rows()},
          {"columns", inputs.table().columns()},
          {"seconds", result.seconds},
          {"proof", to_string(result.proof)},
          {"warnings", warnings()}};
}

void add_guarantee(Json& object, double guarantee, bool absolute) {
  object["guarantee"] = guarantee;
  object["measure"] = absolute ? "difference" : "ratio";
}

Json by_name(const Table& table, const Decision& decision) {
  Json amounts = Json::object();
  for (const auto& [column, amount] : decision) {
    // Columns of the same name must not hide each other.
    const std::string name = name_of(table, column);
    amounts[amounts.contains(name) ? name + " #" + std::to_string(column) : name] = amount;
  }
  return amounts;
}

/// ASCII only, so that no label can hold a control character. Bytes that are not UTF-8 are
/// replaced.
std::string text_of(const Json& object) {
  return object.dump(-1, ' ', true, Json::error_handler_t::replace) + "\n";
}

}  // namespace

std::string json(const Inputs& inputs, const Reduction& reduction) {
  Json object = common_fields(inputs, reduction);
  object["criterion"] = to_string(reduction.criterion);
  for (const std::size_t row : reduction.kept)
    object["kept"].push_back(inputs.table().number_of(row));
  object["labels"] = inputs.table().subset(reduction.kept).labels();
  add_guarantee(object, reduction.guarantee, inputs.arguments.absolute);
  object["minimum"] = reduction.minimum;
  return text_of(object);
}

std::string json(const Inputs& inputs, const Checked& checked) {
  Json object = common_fields(inputs, checked);
  object["valid"] = checked.valid;
  object["maximize"] = checked.maximize;
  if (checked.valid) {
    const Certificate& certificate = checked.certificate;
    add_guarantee(object, certificate.guarantee(), certificate.absolute);
  } else {
    object["row"] = checked.row ? Json(*checked.row) : Json();
    object["reason"] = checked.reason;
    object["undecided"] = checked.undecided;
  }
  return text_of(object);
}

std::string json(const Inputs& inputs, const Approximation& approximation) {
  Json object = common_fields(inputs, approximation);
  object["criterion"] = to_string(approximation.criterion);
  object["method"] = to_string(parse_method(inputs.arguments.method));
  add_guarantee(object, approximation.guarantee, inputs.arguments.absolute);
  for (std::size_t at = 0; at < approximation.weights.size(); ++at) {
    const std::span<const double> costs = approximation.representatives.row(at);
    object["representatives"].push_back(std::vector<double>(costs.begin(), costs.end()));
    Json& weights = object["weights"].emplace_back();
    for (const auto& [row, weight] : approximation.weights[at])
      weights.push_back({inputs.table().number_of(row), weight});
  }
  for (const auto& [k, guarantee] : approximation.curve) {
    object["curve"].push_back({{"k", k}, {"guarantee", guarantee}});
  }
  return text_of(object);
}

std::string json(const Inputs& inputs, const Evaluation& evaluation) {
  Json object = common_fields(inputs, evaluation);
  object["criterion"] = to_string(evaluation.criterion);
  object["optimism"] = evaluation.optimism;
  object["pessimism"] = evaluation.pessimism;
  add_guarantee(object, evaluation.guarantee, inputs.arguments.absolute);
  object["worst_scenario"] = inputs.table().number_of(evaluation.worst_scenario);
  object["worst_decision"] = by_name(inputs.table(), evaluation.worst_decision);
  return text_of(object);
}

std::string json(const Inputs& inputs, const Solved& solved) {
  Json object = common_fields(inputs, solved);
  for (const Solution& solution : solved.solutions) {
    Json& entry = object["solutions"].emplace_back();
    entry["decision"] = solution.decision ? by_name(inputs.table(), *solution.decision) : Json();
    for (const auto& [name, value] : solution.variables) entry["variables"][name] = value;
    if (!solution.nodes.empty()) entry["nodes"] = solution.nodes;
    entry["objective"] = solution.objective;
    entry["bound"] = solution.bound;
    entry["gap"] = solution.gap;
    entry["worst_scenario"] =
        solution.decision ? Json(inputs.table().number_of(solution.worst_scenario)) : Json();
  }
  for (const auto& [path, text] : solved.models.files) object["models"].push_back(path);
  return text_of(object);
}

}  // namespace suffice::cli
