#include "solve_outputs.hpp"

#include "io/model_writer.hpp"
#include "io/tables/table_writer.hpp"

namespace suffice::cli {

std::string decisions_content(const std::string& path, const Table& table,
                              const Solutions& result) {
  std::vector<double> amounts;
  std::vector<std::string> labels;
  for (const Solution& solution : result.solutions) {
    if (!solution.decision) continue;
    const std::size_t first = amounts.size();
    amounts.resize(first + table.columns());
    for (const auto& [column, amount] : *solution.decision) amounts[first + column] = amount;
    std::string label;
    for (const std::string& node : solution.nodes) label += (label.empty() ? "" : " > ") + node;
    labels.push_back(label.empty()
                         ? "member " + std::to_string(&solution - result.solutions.data() + 1)
                         : label);
  }
  if (amounts.empty()) return "";
  if (result.solutions.size() == 1 && result.solutions[0].nodes.empty()) labels.clear();
  return table_content(path,
                       {table.columns(), std::move(amounts), table.names(), std::move(labels)});
}

std::vector<std::string> model_paths(const Inputs& inputs) {
  if (inputs.arguments.write_model.empty()) return {};
  return suffice::model_paths(inputs.arguments.write_model, inputs.chosen.set.members().size());
}

WrittenModels models_for(const Inputs& inputs, const Table& rows) {
  WrittenModels models{.scenarios = rows.rows()};
  for (const std::string& path : model_paths(inputs)) {
    const Program program =
        robust_counterpart(rows, inputs.chosen.set, models.files.size(), inputs.arguments.maximize);
    ModelText model = model_text(program, model_format(path));
    models.renamed = std::max(models.renamed, model.renamed);
    models.files.emplace_back(path, std::move(model.text));
  }
  return models;
}

}  // namespace suffice::cli
