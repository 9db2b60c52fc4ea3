#include "summary.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <sstream>

namespace suffice::cli {
namespace {

std::string what_was_read(const Inputs& inputs) {
  const Table& table = inputs.table();
  return "Read " + count_of(table.rows(), "scenario") + " of " +
         count_of(table.columns(), "column") +
         (inputs.arguments.reading.transpose ? ", transposed from a table" : "") +
         inputs.main.description() + ".\n" + inputs.chosen.matched;
}

std::string duration(double seconds) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(1);
  text << (seconds < 1 ? 1000 * seconds : seconds) << (seconds < 1 ? " ms" : " s");
  return text.str();
}

std::string rounded(double number, int digits) {
  std::ostringstream text;
  text << std::setprecision(digits) << number;
  return text.str();
}

/// A bound is rounded up, so that it stays true. Only an excess within a tie is ignored.
std::string figure(double bound) {
  if (bound == infinity) return "infinite";
  if (bound == 0) return "0";
  const double step = std::pow(10.0, std::floor(std::log10(std::abs(bound))) - 4);
  return rounded(std::ceil(bound / step - 1e-6) * step, 6);
}

std::string figure_below(double bound) {
  if (bound <= 0 || bound == infinity) return figure(bound);
  return figure(-bound).substr(1);
}

/// A column's name, or its number from 0 if the table has no header.
std::string name_of(const Table& table, std::size_t column) {
  return table.names().empty() ? std::to_string(column) : table.names()[column];
}

std::string row_name(const Table& table, std::size_t row) {
  return std::to_string(table.number_of(row)) +
         (table.labels().empty() ? "" : " " + in_quotes(table.labels()[row]));
}

std::string within(double guarantee, bool absolute) {
  return (absolute ? "within " : "within a factor of ") + figure(guarantee);
}

std::string sufficiency(std::size_t kept, const Inputs& inputs, double guarantee, bool absolute) {
  const std::string gives = (kept == 1 ? "gives every " : "give every ") + inputs.chosen.decision;
  if (guarantee == (absolute ? 0 : 1)) return gives + " its true worst case";
  return gives + " a worst case " + within(guarantee, absolute) + " of the true one";
}

/// What `sufficiency` says for a claim with levels.
std::string service(std::size_t kept, const Inputs& inputs, std::span<const double> levels,
                    double within, bool absolute, bool maximize) {
  const std::string& decision = inputs.chosen.decision;
  if (levels.size() == 1 && !std::isfinite(levels[0])) return sufficiency(kept, inputs, 1, false);
  const std::string distance = absolute ? rounded(within, 9) : rounded(100 * within, 9) + "%";
  const std::string which = within == 0
                                ? "every optimal " + decision
                                : "every " + decision + " within " + distance + " of the optimum";
  const std::string level =
      levels.size() == 1 ? (maximize ? " (down to " : " (up to ") + rounded(levels[0], 9) + ")"
                         : "";
  return (kept == 1 ? "gives " : "give ") + which + level + " its true worst case and " +
         (kept == 1 ? "shows" : "show") + " the others to be worse";
}

/// Where to turn if the rows are too many.
std::string advice(const Reduction& reduction, const Inputs& inputs, const ReduceOptions& options) {
  if (options.within ||
      (reduction.criterion != Criterion::hull && reduction.criterion != Criterion::exact))
    return "";
  const bool needs_most = reduction.needed >= 100 && 2 * reduction.needed > inputs.table().rows();
  if (!needs_most && reduction.status != Status::time_limit) return "";
  return std::string(needs_most ? "Most rows are truly needed. " : "") +
         "For the best decision, use solve. To keep only the rows for decisions that come close to "
         "it, add --within, such as --within 0.05.\n";
}

std::string why_cut_short(Status status) {
  return status == Status::time_limit ? "the time limit was reached" : "the run was interrupted";
}

/// Follows "no fewer".
std::string meet_the(Criterion criterion, bool has_tolerance) {
  if (criterion != Criterion::exact)
    return "meet the " + std::string(to_string(criterion)) + " criterion";
  return has_tolerance ? "meet the tolerance" : "do";
}

std::string chance(double risk, double confidence) {
  const double step = std::pow(10.0, std::floor(std::log10(100 * risk)) - 2);
  return "If the rows were drawn independently from one distribution, which time series seldom "
         "are, then with " +
         rounded(100 * confidence, 9) +
         "% confidence a new row raises some decision's worst case with a chance of at most " +
         rounded(std::min(100.0, std::ceil(100 * risk / step) * step), 3) + "%.\n";
}

std::string minimality(const Reduction& reduction, bool has_tolerance) {
  if (reduction.minimum)
    return ", and no fewer " + meet_the(reduction.criterion, has_tolerance) + ".\n";
  const std::size_t undecided = reduction.kept.size() - reduction.needed;
  const std::string standing = ".\nAt least " + grouped(reduction.needed) +
                               (reduction.needed == 1 ? " is" : " are") + " needed, and " +
                               grouped(undecided) + (undecided == 1 ? " is" : " are") +
                               " undecided. Fewer may do";
  if (reduction.status != Status::complete)
    return standing + ": " + why_cut_short(reduction.status) + ".\n";
  return standing + (has_tolerance ? ".\n" : ": rows that could not be decided were kept.\n");
}

std::string reliance(ProofKind proof) {
  if (proof == ProofKind::checked) return "";
  return "This rests in part on the solver: a MIP was too hard to check, so HiGHS was believed.\n";
}

std::string promise(double guarantee, bool absolute, Status status) {
  std::string text = guarantee == infinity
                         ? "There is no finite guarantee.\n"
                         : "Proven: a decision that is best for these scenarios is " +
                               within(guarantee, absolute) + " of the robust optimum.\n";
  if (status != Status::complete)
    text += "A better guarantee may hold: " + why_cut_short(status) + ".\n";
  return text;
}

/// A path as its nodes, a selection as its names, and anything else with its amounts.
std::string in_words(const Inputs& inputs, const Solution& solution) {
  const Table& table = inputs.table();
  if (!solution.nodes.empty()) {
    std::string path;
    for (const std::string& node : solution.nodes)
      path += (path.empty() ? "" : " > ") + printable(node);
    return path;
  }
  std::vector<std::pair<std::string, double>> amounts;
  for (const auto& [column, amount] : solution.is_mapped ? Decision() : *solution.decision)
    amounts.emplace_back(name_of(table, column), amount);
  amounts.insert(amounts.end(), solution.variables.begin(), solution.variables.end());
  if (amounts.empty() && inputs.chosen.set.is_two_stage()) {
    const bool has_variables = !inputs.chosen.set.members()[0]->variable_names().empty();
    return has_variables ? "every amount is 0" : "none to take, since every variable is recourse";
  }
  if (amounts.empty()) return "nothing";
  const bool is_selection =
      inputs.arguments.set.models.empty() &&
      std::ranges::all_of(amounts, [](const auto& entry) { return entry.second == 1; });
  return listing(amounts, 50, [&](const auto& entry) {
    return printable(entry.first) + (is_selection ? "" : " = " + rounded(entry.second, 7));
  });
}

std::string support_in_words(const Table& table, const std::vector<std::size_t>& support) {
  if (support.empty()) return "";
  return "  Support: " + count_of(support.size(), "row") + ": " +
         listing(support, 10, [&](std::size_t row) { return row_name(table, row); }) + ".\n";
}

std::string outcome(const Inputs& inputs, const Solution& solution) {
  const std::string bound = std::isfinite(solution.bound)
                                ? "no decision is better than " + rounded(solution.bound, 9)
                                : "there is no bound";
  if (!solution.decision) return "No decision was found; " + bound + ".\n";
  return "Decision: " + in_words(inputs, solution) + "\n  Worst case " +
         rounded(solution.objective, 9) + ", in row " +
         row_name(inputs.table(), solution.worst_scenario) + "; " +
         (solution.gap == 0 ? "proven optimal"
                            : bound + " (gap " + rounded(100 * solution.gap, 3) + "%)") +
         ".\n" + support_in_words(inputs.table(), solution.support);
}

}  // namespace

std::string summary(const Reduction& reduction, const Inputs& inputs,
                    const ReduceOptions& options) {
  const Arguments& arguments = inputs.arguments;
  const std::size_t kept = reduction.kept.size();
  std::string text = what_was_read(inputs) + "Kept " + grouped(kept) + " of " +
                     count_of(inputs.table().rows(), "scenario") + " in " +
                     duration(reduction.seconds) + " (criterion " +
                     std::string(to_string(reduction.criterion)) + ").\n";
  text +=
      (kept == 1 ? "Row (counted from 0): " : "Rows (counted from 0): ") +
      listing(reduction.kept, 10, [&](std::size_t row) { return row_name(inputs.table(), row); }) +
      ".\n";
  text +=
      (kept == 1 ? "Proven: it " : "Proven: they ") +
      (options.within ? service(kept, inputs, reduction.levels, *options.within, options.absolute,
                                inputs.arguments.maximize || inputs.chosen.set.maximizes())
                      : sufficiency(kept, inputs, reduction.guarantee, options.absolute)) +
      minimality(reduction, options.tolerance > 0) + reliance(reduction.proof);
  if (!reduction.criterion_reason.empty()) {
    text += "This is the strongest criterion for the model: " + reduction.criterion_reason + ".\n";
  }
  if (reduction.risk) text += chance(*reduction.risk, *options.confidence);
  text += advice(reduction, inputs, options);
  if (!arguments.output.empty() && arguments.set.detour && arguments.set.detour_costs.empty()) {
    text += "To reuse the kept rows for the same paths, add --detour-costs with the full table.\n";
  }
  return text;
}

std::string summary(const Verdict& verdict, const Inputs& inputs, const Certificate& certificate) {
  if (!verdict.valid) {
    return what_was_read(inputs) + (verdict.undecided ? "Not verified: " : "Not valid: ") +
           (verdict.row ? "row " + std::to_string(file_row(*verdict.row, inputs.table())) + ": "
                        : "") +
           verdict.reason + ".\n";
  }
  const std::size_t kept = certificate.kept.size();
  std::vector<double> levels(certificate.levels.size());
  std::ranges::transform(certificate.levels, levels.begin(), &ServedLevel::level);
  return what_was_read(inputs) + "Valid: the " + count_of(kept, "kept scenario") + " " +
         (certificate.within
              ? service(kept, inputs, levels, *certificate.within, certificate.absolute,
                        certificate.maximize)
              : sufficiency(kept, inputs, certificate.guarantee(), certificate.absolute)) +
         (certificate.maximize && !certificate.within ? " (the smallest profit)" : "") +
         ", but for ties of " + rounded(Verdict::tie, 1) + " of the costs involved.\n" +
         (verdict.minimum
              ? "No fewer rows " + meet_the(certificate.criterion, certificate.tolerance > 0) +
                    ".\n"
              : "Whether fewer rows do was not checked: " + verdict.minimum_reason + ".\n") +
         "Every row was checked in " + duration(verdict.seconds) +
         (verdict.solver_rows == 0 ? ", without a solver.\n"
                                   : ". A solver was asked for hints on " +
                                         count_of(verdict.solver_rows, "row") + ".\n") +
         reliance(verdict.proof);
}

std::string summary(const Approximation& approximation, const Inputs& inputs,
                    const ApproximateOptions& options) {
  constexpr std::size_t most_shown = 10;
  const std::vector<Mixture>& weights = approximation.weights;
  std::string text = what_was_read(inputs) + "Built " + count_of(weights.size(), "scenario") +
                     " in " + duration(approximation.seconds) + " (method " +
                     std::string(to_string(options.method)) + ", criterion " +
                     std::string(to_string(approximation.criterion)) +
                     "), from these rows (counted from 0):\n";
  for (Mixture mixture : std::span(weights).first(std::min(weights.size(), most_shown))) {
    std::ranges::stable_sort(mixture, std::greater{}, &Term::value);
    text += "  " +
            listing(mixture, 3,
                    [&](const Term& term) {
                      return rounded(100 * term.value, 3) + "% of " +
                             row_name(inputs.table(), term.index);
                    }) +
            "\n";
  }
  if (weights.size() > most_shown)
    text += "  and " + grouped(weights.size() - most_shown) + " more; see --json\n";
  if (approximation.curve.size() > 1) {
    text += "Guarantee by K, and the bound that no K mixtures can beat:\n";
    for (const auto& [k, guarantee, bound] : approximation.curve)
      text +=
          "  " + std::to_string(k) + "\t" + figure(guarantee) + "\t" + figure_below(bound) + "\n";
  }
  const std::string mixtures =
      "no " + (weights.size() == 1 ? "other mixture" : count_of(weights.size(), "mixture")) +
      " of the rows can have a guarantee below " + figure_below(approximation.bound) + " under " +
      std::string(to_string(approximation.criterion)) + ".\n";
  return text + promise(approximation.guarantee, options.absolute, approximation.status) +
         (approximation.is_optimal() ? "That is optimal: " : "The bound: ") + mixtures +
         reliance(approximation.proof);
}

std::string summary(const Evaluation& evaluation, const Inputs& inputs,
                    const EvaluateOptions& options) {
  const Table& table = inputs.table();
  std::string text = what_was_read(inputs) + "Optimism " + figure(evaluation.optimism) +
                     ", pessimism " + figure(evaluation.pessimism) + ", in " +
                     duration(evaluation.seconds) + " (criterion " +
                     std::string(to_string(evaluation.criterion)) + ").\n";
  if (!evaluation.worst_decision.empty()) {
    text += "Most optimistic for row " + row_name(table, evaluation.worst_scenario) + ", at " +
            listing(evaluation.worst_decision, 8,
                    [&](const Term& term) {
                      return printable(name_of(table, term.index)) + " = " + rounded(term.value, 3);
                    }) +
            ".\n";
  }
  return text + promise(evaluation.guarantee, options.absolute, evaluation.status) +
         reliance(evaluation.proof);
}

std::string summary(const Solutions& solved, const Inputs& inputs, const RobustModels& models) {
  constexpr std::size_t most_shown = 10;
  const std::span<const Solution> solutions = solved.solutions;
  std::string text =
      what_was_read(inputs) + "Solved " + count_of(solutions.size(), "problem") + " in " +
      duration(solved.seconds) +
      (solved.status == Status::complete ? "" : ", but " + why_cut_short(solved.status)) + ".\n";
  for (const Solution& solution : solutions.first(std::min(solutions.size(), most_shown)))
    text += outcome(inputs, solution);
  if (solutions.size() > most_shown)
    text += "For the other " + grouped(solutions.size() - most_shown) + ", see --json or -o.\n";
  text += reliance(solved.proof);
  const auto& [files, scenarios, renamed, levels, is_on_support] = models;
  if (!inputs.arguments.support.empty() && !joint_support(solved).empty()) {
    text +=
        "A support's rows alone give the same optimal value. Solving on them may give another "
        "decision, which is worse on other rows.\n";
  }
  if (files.empty()) return text;
  text += "Wrote " + printable(files.front().path) +
          (files.size() > 1 ? " to " + printable(files.back().path) : "") + ", with " +
          count_of(scenarios, "scenario") + ".\n";
  if (is_on_support) {
    text +=
        "Warning: only the optimal value is preserved. Another decision may fail in rows that were "
        "left out.\n";
  } else if (levels.size() == 1 && std::isfinite(levels[0])) {
    text += "It is exact for the decisions whose worst case is " + rounded(levels[0], 9) +
            " or better, and shows every other one to be worse.\n";
  } else if (levels.size() > 1) {
    text +=
        "Each is exact for the decisions that --within names, and shows the others to be worse.\n";
  }
  if (renamed > 0)
    text +=
        "The format cannot hold " + count_of(renamed, "name") + "; comments at the top map them.\n";
  return text;
}

}  // namespace suffice::cli
