#include "solve_outputs.hpp"

#include <filesystem>

#include "io/model_writer.hpp"
#include "suffice/reduce.hpp"

namespace suffice::cli {

std::string decisions_text(const Table& table, const Solutions& result) {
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
  return table_text({table.columns(), std::move(amounts), table.names(), std::move(labels)});
}

std::vector<std::string> model_paths(const Inputs& inputs) {
  const std::filesystem::path path = inputs.arguments.write_model;
  if (path.empty()) return {};
  model_format(path);
  const std::size_t members = inputs.chosen.set.members().size();
  if (members == 1) return {path};
  std::vector<std::string> paths;
  while (paths.size() < members) {
    std::string number = std::to_string(paths.size() + 1);
    number.insert(0, std::to_string(members).size() - number.size(), '0');
    paths.push_back(path.parent_path() /
                    (path.stem().string() + "-" + number + path.extension().string()));
  }
  return paths;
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

Table reduced_rows(const Inputs& inputs, const RunOptions& run) {
  // On a set that is too large to list, `exact` can take far longer than solving.
  double decisions = 0;
  for (const Set::Member& member : inputs.chosen.set.members())
    decisions += member->traits().decisions.value_or(infinity);
  const Criterion criterion = decisions <= 1e7 ? Criterion::exact : Criterion::hull;
  return inputs.table().subset(
      reduce(inputs.table(), inputs.chosen.set, {criterion, inputs.arguments.maximize, false, run})
          .kept);
}

}  // namespace suffice::cli
