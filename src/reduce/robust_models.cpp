#include "core/text.hpp"
#include "io/models/model_writer.hpp"
#include "recourse/extensive_form.hpp"
#include "reduce/stages.hpp"
#include "sets/two_stage.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

/// The members' own supports. A member that has none gets no file.
RobustModels models_on_supports(const std::string& path, const Table& table, const Set& set,
                                bool maximize, const Solutions& solved) {
  RobustModels models{.scenarios = joint_support(solved).size(), .is_on_support = true};
  const ModelFormat format = model_format(path);
  const std::vector<std::string> paths = model_paths(path, set.members().size());
  for (std::size_t member = 0; member < paths.size(); ++member) {
    const Rows& support = solved.solutions.at(member).support;
    if (support.empty()) continue;
    if (as_two_stage(*set.members()[member]) == nullptr) {
      throw InputError(
          "--write-model is not built for a family of which only some members have "
          "recourse or uncertain constraints");
    }
    const TwoStageProblem problem{*as_two_stage(*set.members()[member]), table,
                                  maximize || set.maximizes() ? -1.0 : 1.0};
    const ModelText model = model_text(ExtensiveForm(problem, support).program(), format);
    models.renamed = std::max(models.renamed, model.renamed);
    models.files.push_back(
        {paths[member],
         model_comment("Warning: this model preserves only the optimal value. It has " +
                           grouped(support.size()) + " of " + count_of(table.rows(), "row") + ".",
                       format) +
             model_comment("If it has several optimal decisions, some may fail in other rows.",
                           format) +
             model.text});
  }
  return models;
}

}  // namespace

RobustModels front_end::robust_models(const std::string& path, const Table& table, const Set& set,
                                      const SolveOptions& options, const Solutions& solved) {
  if (set.is_two_stage()) return models_on_supports(path, table, set, options.maximize, solved);
  std::vector<double> levels;
  const auto reduced = [&] {
    RunOptions rest = options.run;
    if (rest.time_limit > 0) rest.time_limit = std::max(rest.time_limit - solved.seconds, 1.0);
    const RunControl run(rest);
    const Problem problem(
        table, set,
        {.maximize = options.maximize, .absolute = options.absolute, .within = options.within},
        run);
    // On a set that is too large to list, `exact` can take far longer than solving, unless a level
    // leaves few decisions.
    const Criterion criterion =
        problem.plan.decisions <= 1e7 || options.within ? Criterion::exact : Criterion::hull;
    Reduction reduction = reduce_rows(problem.under(criterion, run), false, run);
    levels = std::move(reduction.levels);
    return table.subset(reduction.kept);
  };
  const Table rows = options.small != nullptr ? in_columns_of(table, *options.small) : reduced();
  RobustModels models{.scenarios = rows.rows(), .levels = std::move(levels)};
  for (const std::string& own_path : model_paths(path, set.members().size())) {
    ModelText model = model_text(
        robust_counterpart(rows, set, models.files.size(), options.maximize), model_format(path));
    models.renamed = std::max(models.renamed, model.renamed);
    models.files.push_back({own_path, std::move(model.text)});
  }
  return models;
}

}  // namespace suffice
