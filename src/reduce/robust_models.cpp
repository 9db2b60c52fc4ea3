#include "core/text.hpp"
#include "io/models/model_writer.hpp"
#include "reduce/stages.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;

RobustModels front_end::robust_models(const std::string& path, const Table& table, const Set& set,
                                      const SolveOptions& options, const Solutions& solved) {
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
