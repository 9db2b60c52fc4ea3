#include <nlohmann/json.hpp>

#include "io/limits.hpp"
#include "suffice/front_end.hpp"

namespace suffice::front_end {
namespace {

using Json = nlohmann::ordered_json;

template <class Result>
Json common_fields(std::string_view verb, const Result& result, const Table& table) {
  return {{"format", internal::json_format},    {"command", verb},
          {"status", to_string(result.status)}, {"scenarios", table.rows()},
          {"columns", table.columns()},         {"seconds", result.seconds},
          {"proof", to_string(result.proof)},   {"warnings", result.warnings}};
}

void add_guarantee(Json& object, double guarantee, bool absolute) {
  object["guarantee"] = guarantee;
  object["measure"] = absolute ? "difference" : "ratio";
}

Json by_name(const Table& table, const Decision& decision) {
  Json amounts = Json::object();
  for (const auto& [column, amount] : decision) {
    // Columns of the same name must not hide each other.
    const std::string name = table.names().empty() ? std::to_string(column) : table.names()[column];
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

std::string to_json(const Reduction& result, const Table& table, const ReduceOptions& options) {
  Json object = common_fields("reduce", result, table);
  object["criterion"] = to_string(result.criterion);
  for (const std::size_t row : result.kept) object["kept"].push_back(table.number_of(row));
  object["labels"] = table.labels().empty() ? table.labels() : table.subset(result.kept).labels();
  add_guarantee(object, result.guarantee, options.absolute);
  object["minimum"] = result.minimum;
  object["needed"] = result.needed;
  if (!result.criterion_reason.empty()) object["criterion_reason"] = result.criterion_reason;
  if (result.risk) object["risk"] = *result.risk;
  if (options.within) object["levels"] = result.levels;
  return text_of(object);
}

std::string to_json(const Verdict& result, const Table& table, const Certificate& certificate) {
  Json object = common_fields("verify", result, table);
  object["valid"] = result.valid;
  object["maximize"] = result.maximize;
  object["minimum"] = result.minimum;
  object["solver_rows"] = result.solver_rows;
  if (result.valid) {
    if (!result.minimum) object["minimum_reason"] = result.minimum_reason;
    object["tie"] = Verdict::tie;
    add_guarantee(object, certificate.guarantee(), certificate.absolute);
    for (const ServedLevel& served : certificate.levels) object["levels"].push_back(served.level);
  } else {
    object["row"] = result.row ? Json(file_row(*result.row, table)) : Json();
    object["reason"] = result.reason;
    object["undecided"] = result.undecided;
  }
  return text_of(object);
}

std::string to_json(const Approximation& result, const Table& table,
                    const ApproximateOptions& options) {
  Json object = common_fields("approximate", result, table);
  object["criterion"] = to_string(result.criterion);
  object["method"] = to_string(options.method);
  add_guarantee(object, result.guarantee, options.absolute);
  for (std::size_t at = 0; at < result.weights.size(); ++at) {
    const std::span<const double> costs = result.representatives.row(at);
    object["representatives"].push_back(std::vector<double>(costs.begin(), costs.end()));
    Json& weights = object["weights"].emplace_back();
    for (const auto& [row, weight] : result.weights[at])
      weights.push_back({table.number_of(row), weight});
  }
  object["bound"] = result.bound;
  object["optimal"] = result.is_optimal();
  for (const auto& [k, guarantee, bound] : result.curve)
    object["curve"].push_back({{"k", k}, {"guarantee", guarantee}, {"bound", bound}});
  return text_of(object);
}

std::string to_json(const Evaluation& result, const Table& table, const EvaluateOptions& options) {
  Json object = common_fields("evaluate", result, table);
  object["criterion"] = to_string(result.criterion);
  object["optimism"] = result.optimism;
  object["pessimism"] = result.pessimism;
  add_guarantee(object, result.guarantee, options.absolute);
  object["worst_scenario"] = table.number_of(result.worst_scenario);
  object["worst_decision"] = by_name(table, result.worst_decision);
  return text_of(object);
}

std::string to_json(const Solutions& result, const Table& table, const RobustModels& models) {
  Json object = common_fields("solve", result, table);
  for (const Solution& solution : result.solutions) {
    Json& entry = object["solutions"].emplace_back();
    entry["decision"] = solution.decision ? by_name(table, *solution.decision) : Json();
    if (solution.decision && solution.is_mapped) entry["decision"] = Json::object();
    for (const auto& [name, value] : solution.variables)
      entry[solution.is_mapped ? "decision" : "variables"][name] = value;
    if (!solution.nodes.empty()) entry["nodes"] = solution.nodes;
    entry["objective"] = solution.objective;
    entry["bound"] = solution.bound;
    entry["gap"] = solution.gap;
    entry["worst_scenario"] =
        solution.decision ? Json(table.number_of(solution.worst_scenario)) : Json();
    for (const std::size_t row : solution.support) entry["support"].push_back(table.number_of(row));
  }
  for (const auto& [path, text] : models.files) object["models"].push_back(path);
  return text_of(object);
}

}  // namespace suffice::front_end
