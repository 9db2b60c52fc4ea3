#include "suffice/nonlinear.hpp"

#include <cmath>

#include "core/costs.hpp"
#include "core/run_control.hpp"
#include "core/text.hpp"
#include "suffice/errors.hpp"

namespace suffice {
using namespace internal;
namespace {

/// A row for each scenario and a column for each decision, or nothing if time runs out.
std::optional<Table> tabulate(const Table& table, const Table& decisions,
                              const Objective& objective, const RunControl& run) {
  std::vector<double> values;
  values.reserve(table.rows() * decisions.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    run.note_progress("objective", row, table.rows());
    for (std::size_t decision = 0; decision < decisions.rows(); ++decision) {
      if (run.passed()) return std::nullopt;
      values.push_back(objective(decisions.row(decision), table.row(row)));
      if (std::isfinite(values.back())) continue;
      throw InputError("the objective is " + shortest(values.back()) + " for decision " +
                       std::to_string(decision) + " under row " + std::to_string(row));
    }
  }
  return Table(decisions.rows(), std::move(values));
}

}  // namespace

Reduction reduce_nonlinear(const Table& table, const Table& decisions, const Objective& objective,
                           const ReduceOptions& options) {
  if (options.criterion != Criterion::pairwise && options.criterion != Criterion::exact) {
    throw InputError("a nonlinear objective needs the criterion pairwise or exact, not " +
                     std::string(to_string(options.criterion)));
  }
  if (options.certificate) throw InputError("there is no certificate for a nonlinear objective");

  if (options.within && options.criterion != Criterion::exact)
    throw InputError("--within needs the criterion exact here");

  const RunControl run(options.run);
  Reduction result;
  if (const std::optional<Table> values = tabulate(table, decisions, objective, run)) {
    // Choosing a decision is choosing one column of the values.
    ReduceOptions linear = options;
    if (options.criterion == Criterion::pairwise) linear.criterion = Criterion::pareto;
    linear.run = run.part(1);
    result = reduce(*values, Select(*values, 1), linear);
  } else {
    result.kept = row_numbers(0, table.rows());
    result.status = run.status();
  }
  result.criterion = options.criterion;
  result.seconds = run.seconds();
  return result;
}

}  // namespace suffice
